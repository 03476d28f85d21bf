"""The libraries' notes, as Python's warnings."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from ._errors import DataWarning


def reword(note: str) -> str:
    """A line that the tool would print, as the text of a warning."""
    return note.replace("warning: ", "", 1)


def warn(notes: Iterable[str]) -> None:
    """Issue each note as a warning about the line that called the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for note in notes:
        warnings.warn(reword(note), DataWarning, stacklevel=level)
