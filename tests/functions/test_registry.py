import subprocess
import sys
from pathlib import Path

import pytest

from relxl._functions import registry
from relxl._functions.registry import _TOPICS, functions
from tests.support import assert_gives_example, outcome

each_function = pytest.mark.parametrize("function", functions().values(), ids=functions())


@each_function
def test_example_gives_what_the_help_says(function):
    result = outcome(function.name, *function.example.arguments)
    assert result.error is None
    assert_gives_example(function, result.grid)


@each_function
def test_help_fits_the_function_wizard(function):
    assert 0 < len(function.summary) <= 255
    assert all(0 < len(argument.help) <= 255 for argument in function.arguments)


def test_declaring_the_functions_loads_nothing_slow():
    script = "import sys; from relxl._functions.registry import functions; functions(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    slow = {"scipy.special", "scipy.optimize", "scipy.stats", "scipy.integrate", "scipy.linalg", "pint", "formulon"}
    assert not slow.intersection(loaded)


def test_every_module_that_declares_a_function_is_loaded():
    package = Path(registry.__file__).parent
    declaring = {path for path in package.rglob("*.py") if "@worksheet_function" in path.read_text(encoding="utf-8")}
    script = (
        "from relxl._functions.registry import functions; print(*(f.body.__module__ for f in functions().values()))"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, text=True).stdout.split()
    assert declaring <= {package.joinpath(*module.split(".")[2:]).with_suffix(".py") for module in loaded}


def test_the_first_word_of_each_name_leads_to_its_topic():
    modules = {name: each.body.__module__.removeprefix("relxl._functions.") for name, each in functions().items()}
    topics = {name: module if module in _TOPICS else module.partition(".")[0] for name, module in modules.items()}
    assert [name for name, topic in topics.items() if name.partition("_")[0] not in _TOPICS[topic]] == []


@pytest.mark.parametrize(
    ("formula", "needless"),
    [
        ("NSWC_RIVET()", "relxl._functions.life"),
        ("WEIBULL_FIT({5,9,14})", "relxl._functions.prediction"),
        ("EXP_RATE(0.9,20)", "relxl._functions.allocation.ids"),
    ],
)
def test_a_first_formula_loads_no_other_topic(formula, needless):
    script = f"import sys; from relxl._cli import app; app(['eval', '{formula}'], standalone_mode=False); "
    run = subprocess.run([sys.executable, "-c", f"{script}print(*sys.modules)"], capture_output=True, check=True)
    assert not {needless, "ssl"}.intersection(run.stdout.decode().split())
