"""The package's exceptions and its warning, and the answer that an exception would lose."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._result import Result
    from ._sweep import Sweep


class InputError(ValueError):
    """The data cannot be read. The message names the place and the cause."""

    __module__ = "minecc"


class DataWarning(UserWarning):
    """Something about the data or the answer that may not be what was meant."""

    __module__ = "minecc"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve or a sweep.

    Attributes:
        result: The best answer so far, with a true bound. `last_result` gives it too.
    """

    __module__ = "minecc"

    def __init__(self, result: Result | Sweep) -> None:
        super().__init__("minecc.last_result() has the best answer so far")
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.result,)


_last: Result | Sweep | None = None


def last_result() -> Result | Sweep | None:
    """The answer of the latest solve or sweep that ended in an exception; None if none has.

    After Ctrl-C or a failed write, `result = minecc.solve(...)` assigns nothing.
    """
    return _last


@contextmanager
def keeping(result: Result | Sweep, interruption: BaseException | None) -> Iterator[None]:
    """Run the block, raise the exception that stopped the search, and lose no answer to either."""
    global _last
    try:
        yield
        if isinstance(interruption, KeyboardInterrupt):
            raise Interrupted(result) from None
        if interruption is not None:
            raise interruption
    except BaseException:
        _last = result
        raise
