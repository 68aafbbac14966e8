"""`python -m tools.release` keeps this version's templates, add-ins and public names, for later versions to honour."""

import inspect
import json
import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import openpyxl
import typer

import relxl
from relxl._calc.basic import module_source
from relxl._calc.inside.client import SETTINGS
from relxl._calc.profile import Profile
from relxl._cli import app
from relxl._core.prediction.mil217 import STRESS_MODELS
from relxl._core.prediction.nswc import MODELS
from relxl._excel import addin
from relxl._excel.stubs import ADDIN_NAME
from relxl._functions.registry import functions
from tools.regenerate import ROOT

RELEASED = ROOT / "tests" / "released"


def public_names() -> list[str]:
    """A line for each thing that a user may have written down. A later version may only add lines."""
    return [*_calls(), *_model_inputs(), *_flags(), *_python(), *_defined_names()]


def _calls() -> Iterator[str]:
    for function in functions().values():
        names = [argument.name for argument in function.arguments]
        required = sum(not argument.optional for argument in function.arguments)
        yield from (f"={function.name}({', '.join(names[:count])})" for count in range(required, len(names) + 1))


def _model_inputs() -> Iterator[str]:
    return (f"model {name}: {given}" for name, model in (MODELS | STRESS_MODELS).items() for given in model.inputs)


def _flags() -> Iterator[str]:
    for name, command in typer.main.get_command(app).commands.items():
        yield f"relxl {name}"
        yield from (f"relxl {name} {flag}" for option in command.params for flag in option.opts if flag[0] == "-")


def _python() -> Iterator[str]:
    for name in relxl.__all__:
        public = getattr(relxl, name)
        yield f"relxl.{name}"
        if inspect.isfunction(public):
            yield from (f"relxl.{name}({parameter}=)" for parameter in inspect.signature(public).parameters)


def _defined_names() -> Iterator[str]:
    for file in sorted((ROOT / "workbooks").glob("*.xlsx")):
        book = openpyxl.load_workbook(file)
        yield from (f"{file.stem}: {name}" for name in book.defined_names)
        yield from (f"{file.stem}: {sheet.title}!{name}" for sheet in book for name in sheet.defined_names)


def keep(folder: Path) -> None:
    shutil.copytree(ROOT / "workbooks", folder)
    (folder / "names.txt").write_text("".join(f"{line}\n" for line in public_names()), "utf-8")
    (folder / ADDIN_NAME).write_bytes(addin.build(addin.Settings(r"C:\relxl\Scripts\pythonw.exe", r"C:\relxl")))
    _keep_calc_profile(folder / "calc-profile.zip")


def _keep_calc_profile(file: Path) -> None:
    """What `relxl install calc --to` writes on Debian, less this machine's paths."""
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(file, "w") as archive:
        profile = Profile(Path(folder))
        profile.add_relxl(module_source("/usr/bin/python3"))
        settings = profile.package / SETTINGS
        nowhere = {"python": "", "environment": {"PYTHONPATH": ""}}
        settings.write_text(json.dumps(json.loads(settings.read_bytes()) | nowhere, indent=1), "utf-8")
        for path in sorted(filter(Path.is_file, profile.folder.rglob("*"))):
            undated = zipfile.ZipInfo(path.relative_to(profile.folder).as_posix())
            archive.writestr(undated, path.read_bytes(), zipfile.ZIP_DEFLATED)


def main() -> None:
    folder = RELEASED / relxl.__version__
    if folder.exists():
        raise SystemExit(f"{relxl.__version__} is released already; raise __version__ first")
    keep(folder)


if __name__ == "__main__":
    main()
