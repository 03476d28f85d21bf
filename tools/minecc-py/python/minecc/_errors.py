"""The package's exceptions and its warning, and the answer that an exception would lose."""

import os
from collections.abc import Callable
from typing import Any


class InputError(ValueError):
    """The data cannot be read. The message names the place and the cause."""

    __module__ = "minecc"


class InfeasibleError(ValueError):
    """No coloring keeps the limit on the colors. The message says why, and which limit would do."""

    __module__ = "minecc"


class DataWarning(UserWarning):
    """Something about the data or the answer that may not be what was meant."""

    __module__ = "minecc"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve or a sweep."""

    __module__ = "minecc"

    def __init__(self, answer: Callable[[], Any]) -> None:
        super().__init__("minecc.last_result() has the best answer so far")
        self._answer = answer

    @property
    def result(self) -> Any:
        """The best `Result` or `Sweep` so far, with true bounds. `last_result` gives it too.

        On a large input, this waits for the solver to finish the step that it was in.
        """
        return self._answer()

    def __reduce__(self) -> tuple[Any, ...]:
        return _interrupted_with, (self.result,)


def _interrupted_with(result: Any) -> Interrupted:
    return Interrupted(lambda: result)


_last: Callable[[], Any] | None = None


def last_result() -> Any:
    """The `Result` or `Sweep` of the latest search that ended in an exception; None if none has.

    After Ctrl-C or a failed write, `result = minecc.solve(...)` assigns nothing.
    """
    return None if _last is None else _last()


def keep(answer: Callable[[], Any] | None) -> None:
    """Make `last_result` give this answer."""
    global _last
    _last = answer


if hasattr(os, "register_at_fork"):
    # A child has none of the threads that the answer may wait for.
    os.register_at_fork(after_in_child=lambda: keep(None))
