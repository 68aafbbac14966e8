"""A workbook asks for several views of one long calculation, so the last one is kept."""

import io
import pickle
from collections.abc import Callable
from functools import wraps
from typing import TypeVar, TypeVarTuple

Arguments = TypeVarTuple("Arguments")
T = TypeVar("T")


def last_result(calculate: Callable[[*Arguments], T]) -> Callable[[*Arguments], T]:
    """For a function of cells that gives no warning, and whose result nobody changes."""
    kept: dict[bytes, T] = {}

    @wraps(calculate)
    def remembering(*arguments: *Arguments) -> T:
        key = _fingerprint([list(each) if isinstance(each, list) else each for each in arguments])
        if (result := kept.get(key)) is None:
            result = calculate(*arguments)
            kept.clear()
            kept[key] = result
        return result

    return remembering


def _fingerprint(values: object) -> bytes:
    """Unlike ==, it tells TRUE from 1."""
    content = io.BytesIO()
    pickler = pickle.Pickler(content)
    pickler.fast = True  # so that equal cells give equal bytes, whether or not they are one object
    pickler.dump(values)
    return content.getvalue()
