"""Waiting for a search: its progress, Ctrl-C, and losing no answer."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

from . import _native
from ._errors import Interrupted, keep
from ._progress import Watcher, observing

Answer = TypeVar("Answer")

# The time between two looks at signals and progress.
_TICK_MS = 50
# After Ctrl-C, the caller waits this long. A solver that needs longer ends in the background.
_GRACE_MS = 600
# For this long, a repeated Ctrl-C does not give up the files. `timeout` signals twice.
_PATIENCE_SECONDS = 2.0


def watch(
    solving: _native.Solving,
    progress: Watcher,
    conclude: Callable[[Any], Answer],
    write: Callable[[Answer], None] | None,
) -> Answer:
    """Wait for the search, make its answer by `conclude`, and `write` that even after Ctrl-C."""

    @cache
    def answer() -> Answer:
        while not solving.wait(_TICK_MS):
            pass
        return conclude(solving.outcome())

    try:
        _follow(solving, progress)
    except BaseException as error:
        solving.cancel()
        keep(answer)
        _wind_down(solving, is_needed=write is not None)
        if write is not None:
            write(answer())
        if isinstance(error, KeyboardInterrupt):
            raise Interrupted(answer) from None
        raise
    result = answer()
    try:
        if write is not None:
            write(result)
    except BaseException:
        keep(answer)
        raise
    return result


def _follow(solving: _native.Solving, progress: Watcher) -> None:
    with observing(progress) as observer:
        while not solving.wait(_TICK_MS):
            observer(solving.moment())
        observer(solving.moment())


def _wind_down(solving: _native.Solving, is_needed: bool) -> None:
    patient_until = time.monotonic() + (_PATIENCE_SECONDS if is_needed else 0)
    while True:
        with suppress(KeyboardInterrupt):
            if solving.wait(_GRACE_MS):
                return
        if time.monotonic() >= patient_until:
            return
