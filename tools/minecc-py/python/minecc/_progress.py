"""Showing where a long solve or read stands."""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TextIO, TypeAlias

from . import _figures, _native

# Shorter solves show nothing unless they are asked to.
_QUIET_SECONDS = 1.0
# A line that is rewritten changes this often, and a log gets a new line this often.
_LIVE_SECONDS = 0.2
_LOG_SECONDS = 5.0


@dataclass(frozen=True)
class Progress:
    """Where a solve or a read stands.

    Attributes:
        phase: The phase that is running.
        seconds: The time since the solve began.
        cost: The cost of the best coloring so far, once there is one.
        lower_bound: The best bound so far, once there is one.
        text: All of it in one line.
        worst_loss: Under `fair`, the least worst loss so far. `cost` is then None.
        worst_loss_bound: Under `fair`, its best bound so far. `lower_bound` is then None.
    """

    phase: str
    seconds: float
    cost: int | float | None
    lower_bound: int | float | None
    text: str
    worst_loss: int | float | None = None
    worst_loss_bound: int | float | None = None


Watcher: TypeAlias = bool | Callable[[Progress], object] | None


@contextmanager
def observing(watcher: Watcher) -> Iterator[Callable[[_native.Moment], None]]:
    """The observer for the keyword `progress`."""
    if callable(watcher):
        yield lambda moment: _call(watcher, moment)
        return
    stream = sys.stderr
    is_live = _is_live(stream)
    if stream is None or not (is_live and not _is_worker() if watcher is None else watcher):
        yield lambda moment: None
        return
    line = _Line(is_live, first=0.0 if watcher else _QUIET_SECONDS)
    try:
        yield line.show
    finally:
        line.clear()


def _is_live(stream: TextIO | None) -> bool:
    """Whether it is a terminal's or a notebook's."""
    is_notebook = type(stream).__module__.startswith("ipykernel")
    return is_notebook or stream is not None and stream.isatty()


def _is_worker() -> bool:
    """The lines of several workers would overwrite each other."""
    multiprocessing = sys.modules.get("multiprocessing")
    return multiprocessing is not None and multiprocessing.parent_process() is not None


def _call(watcher: Callable[[Progress], object], moment: _native.Moment) -> None:
    watcher(Progress(**_figures.plain(dict(moment))))


class _Line:
    """A line on standard error, which is rewritten in place if it is `is_live`."""

    def __init__(self, is_live: bool, first: float) -> None:
        self._is_live = is_live
        self._due = first
        self._width = 0

    def show(self, moment: _native.Moment) -> None:
        if moment["seconds"] < self._due:
            return
        self._due = moment["seconds"] + (_LIVE_SECONDS if self._is_live else _LOG_SECONDS)
        text = f"{moment['seconds']:5.1f} s  {moment['text']}"
        if self._is_live:
            self._rewrite(text[: shutil.get_terminal_size((200, 0)).columns - 1])
        else:
            print(text, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            self._rewrite("")
            print(end="\r", file=sys.stderr, flush=True)

    def _rewrite(self, text: str) -> None:
        print(end="\r" + text.ljust(self._width), file=sys.stderr, flush=True)
        self._width = len(text)
