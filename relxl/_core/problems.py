"""How every layer says that something is wrong: one sentence, as an error or as a warning."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class InputError(ValueError):
    """The input cannot be used. The message says what is wrong and what to do about it.

    The mathematics knows no rows, so it gives `item`, an index into its own arrays,
    and `Items.naming_rows` turns that into a place.
    """

    def __init__(self, sentence: str, *, item: int | None = None) -> None:
        super().__init__(sentence)
        self.item = item

    def at(self, place: str) -> "InputError":
        """The same error, with the place put before its sentence."""
        return type(self)(f"{place}: {self}")


class NumberError(InputError):
    """A number is out of range, or no answer exists for these numbers."""


class NotFoundError(InputError):
    """A look-up has no such entry."""


class FileError(ValueError):
    """A file cannot be read or written, so nothing was done. The message names the file and the reason."""


class RelxlWarning(UserWarning):
    """The number stands, but there is something to know about it."""


@contextmanager
def placed_at(place: str) -> Iterator[None]:
    """Put this place before the sentence of any error in the block."""
    try:
        yield
    except InputError as error:
        raise error.at(place) from None


_collected: ContextVar[list[str] | None] = ContextVar("collected warnings", default=None)


def warn(sentence: str) -> None:
    """Keep the result, and attach a sentence to it."""
    collected = _collected.get()
    if collected is None:
        warnings.warn(sentence, RelxlWarning, stacklevel=3)
    else:
        collected.append(sentence)


@contextmanager
def collecting_warnings() -> Iterator[list[str]]:
    """Gather the sentences that `warn` is given inside the block."""
    collected: list[str] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)
