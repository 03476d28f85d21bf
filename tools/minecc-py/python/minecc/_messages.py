"""The libraries' messages, which name the tool's flags, in Python's words."""

import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from types import FrameType

from ._errors import DataWarning

_SWITCHES = {
    "exact": "exact=True",
    "header": "header=True",
    "no-header": "header=False",
    "matrix": "matrix=True",
    "no-matrix": "matrix=False",
    "join-numbers": "join_numbers=True",
    "prefix-nodes": "prefix_nodes=True",
    "proof": "proof=True",
    "skip-bad-rows": "skip_bad_rows=True",
    "skip-missing-nodes": "skip_missing_nodes=True",
}
_WITH_VALUE = (
    "algorithm|brackets|colors?|comment|decimal-mark|edge|encoding|extra-colors|from|max-colors"
    "|missing|node-separator|nodes|quote|separator|sheet|skip-lines|to|weight|wildcards"
)
# The values that messages suggest. Any other word after a flag belongs to the sentence.
_VALUE = r"'[^']+'|''|,|\d+(?:,\d+)*[%-]?|auto|edges|initials|lines|list|name|none|rest|weight"
# What stands in backticks is the user's own text.
_FLAG = re.compile(
    rf"`[^`]*`|(?<![^\s('])--(?:(?P<switch>{'|'.join(_SWITCHES)})"
    rf"|(?P<flag>{_WITH_VALUE})(?: <[A-Z]+>| (?P<value>{_VALUE}))?)(?![\w-])"
)


def in_keywords(message: str) -> str:
    """The message with `--skip-lines 1` as `skip_lines=1`, and so on."""
    return _FLAG.sub(_keyword, message)


def _keyword(found: re.Match[str]) -> str:
    if found["switch"]:
        return _SWITCHES[found["switch"]]
    if not found["flag"]:
        return found[0]
    name = "from_" if found["flag"] == "from" else found["flag"].replace("-", "_")
    value = found["value"] or ""
    is_literal = not value or value.isdigit() or value.startswith("'")
    return f"{name}={value if is_literal else repr(value)}"


@contextmanager
def errors_in_keywords() -> Iterator[None]:
    """Reword the errors of the block's native calls."""
    try:
        yield
    except ValueError as error:
        if len(error.args) == 1:
            error.args = (in_keywords(str(error)),)
        raise


def reword(note: str) -> str:
    """A line that the tool would print, as the text of a warning."""
    return in_keywords(note.replace("warning: ", "", 1).replace("`minecc sweep`", "minecc.sweep"))


def warn(notes: Iterable[str]) -> None:
    """Issue each note as a warning about the line that called the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    for note in notes:
        warnings.warn(reword(note), DataWarning, stacklevel=level)
