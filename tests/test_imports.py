"""The circles that import-linter cannot see: those through a package's own `__init__`."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import relxl

ROOT = Path(relxl.__file__).parents[1]
FILES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): file
    for file in (ROOT / "relxl").rglob("*.py")
}


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in names)


def test_no_module_needs_the_top_package_or_one_that_needs_it():
    imports = {module: FILES.keys() & imported_by(file) for module, file in FILES.items()}
    assert [module for module, needs in imports.items() if "relxl" in needs] == []
    assert set(TopologicalSorter(imports).static_order()) == set(FILES)  # a circle raises, and names its modules
