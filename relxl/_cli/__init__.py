"""The `relxl` command. Each command imports what it needs when it runs, so that `--help` is instant."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from relxl._cells.memory import collecting_seldom
from relxl._cli import batch, new, recalc, reference, setup
from relxl._cli.terminal import NOTHING_DONE, complain, tolerate_any_text, with_home
from relxl._core.problems import FileError, InputError
from relxl._core.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command()(new.new)
app.command(cls=recalc.RecalcCommand)(recalc.recalc)
app.command(cls=batch.GetCommand)(batch.batch)
app.command(cls=batch.GetCommand)(batch.collect)
app.command("eval", context_settings={"ignore_unknown_options": True})(recalc.eval_formula)
app.command()(reference.functions)
app.command()(setup.install)
app.command()(setup.uninstall)
app.command()(setup.doctor)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"relxl {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Mechanical reliability engineering as spreadsheet formulas.

    Exit code 0: all well. 1: done, but some cells hold errors. 2: nothing done, with the reason.
    """


def main(arguments: list[str] | None = None) -> None:
    """Without `arguments`, the process is this one command."""
    if arguments is None:
        arguments = sys.argv[1:]
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and its idle threads spin
        atexit.register(gc.freeze)  # or Python would end by searching every module for garbage
    tolerate_any_text()
    try:
        with collecting_seldom():
            # On Windows typer would take out[1].xlsx for a pattern, and write over out1.xlsx.
            app(with_home(arguments), prog_name="relxl", windows_expand_args=False)
    except (FileError, InputError) as error:
        complain(str(error))
        sys.exit(NOTHING_DONE)
