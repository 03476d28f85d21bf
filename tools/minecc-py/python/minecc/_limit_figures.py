"""The attributes of a result that speak of its limit on the colors."""

from __future__ import annotations

from typing import Any

from . import _figures
from ._hypergraph import Coloring


class LimitFigures(Coloring):
    """A coloring with the tool's keys. An attribute is None unless its limit holds."""

    _keys: dict[str, Any]

    @property
    def limit(self) -> str | None:
        """The limit on the colors: "max-size", "protect" or "fair"."""
        return self._keys.get("limit")

    @property
    def max_size(self) -> int | None:
        """Under `max_size`, the most nodes that a color may have, as a count."""
        return self._keys.get("max_size")

    @property
    def largest_size(self) -> int | None:
        """Under `max_size`, the nodes of the largest color."""
        return self._keys.get("largest_size")

    @property
    def largest_color(self) -> Any:
        """Under `max_size`, that color; of equals, the first."""
        return self._color_under("largest_color")

    @property
    def protected_color(self) -> Any:
        """Under `protect`, the color."""
        return self._color_under("protected_color")

    @property
    def max_loss(self) -> int | float | None:
        """Under `protect`, the most that the color may lose, as a weight."""
        return self._number_under("max_loss")

    @property
    def protected_loss(self) -> int | float | None:
        """Under `protect`, the weight of the color's unsatisfied edges."""
        return self._number_under("protected_loss")

    @property
    def fair(self) -> str | None:
        """Under `fair`, how losses are compared: "weight" or "share"."""
        return self._keys.get("fair")

    @property
    def worst_loss(self) -> int | float | None:
        """Under `fair`, the largest loss of a color. `gap` and `optimal` then speak of this."""
        return self._number_under("worst_loss")

    @property
    def worst_loss_bound(self) -> int | float | None:
        """Under `fair`, no coloring has a smaller worst loss. `verify` needs evidence for it."""
        return self._number_under("worst_loss_bound")

    @property
    def worst_color(self) -> Any:
        """Under `fair`, the color with the worst loss; of equals, the first."""
        return self._color_under("worst_color")

    def _number_under(self, key: str) -> int | float | None:
        return _figures.plain(self._keys).get(key)

    def _color_under(self, key: str) -> Any:
        names = self.hypergraph._parts.graph.color_names()
        objects = self._other_colors | dict(zip(names, self.hypergraph.colors, strict=True))
        name = self._keys.get(key)
        return None if name is None else objects.get(name, name)
