"""What the readers of labels know of a coloring: its rows, and the mark of a wildcard."""

import enum
from abc import ABC, abstractmethod
from typing import Any, Final


# Pickles name this class by its module, so it cannot move.
class _Wildcard(enum.Enum):
    WILDCARD = 1

    def __repr__(self) -> str:
        return "minecc.WILDCARD"


WILDCARD: Final = _Wildcard.WILDCARD
"""In place of a color, this makes a node match every color."""


class ColoringRows(ABC):
    """A coloring as a table, whichever hypergraph it is of."""

    @abstractmethod
    def _columns(self, evidence: bool = False) -> dict[str, list[Any]]:
        """A row for each color of each node."""
