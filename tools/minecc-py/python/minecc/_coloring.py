"""The class Coloring: what can be told of any coloring, wherever it comes from."""

from __future__ import annotations

import enum
from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Final

from . import _figures, _native, _table
from ._arguments import PLAIN, FilePath, Model, path_of
from ._hypergraph import Hypergraph
from ._table import Table

if TYPE_CHECKING:
    import numpy
    import pandas
    import polars
    from numpy.typing import NDArray

    from ._labels import Labels


class _Wildcard(enum.Enum):
    WILDCARD = 1

    def __repr__(self) -> str:
        return "minecc.WILDCARD"


WILDCARD: Final = _Wildcard.WILDCARD
"""In place of a color, this makes a node match every color."""


class Coloring:
    """The colors of a hypergraph's nodes. `solve`, `verify` and `Hypergraph.planted` give one.

    Attributes:
        hypergraph: The hypergraph that is colored.
    """

    __module__ = "minecc"

    def __init__(
        self,
        hypergraph: Hypergraph,
        native: _native.Coloring,
        other_colors: dict[str, Hashable] | None = None,
        model: Model = PLAIN,
    ) -> None:
        self.hypergraph = hypergraph
        self._native = native
        # The objects of the colors that no edge has, by their names.
        self._other_colors = other_colors or {}
        self._model = model

    def __getstate__(self) -> dict[str, Any]:
        def is_cached(name: str) -> bool:
            return isinstance(getattr(type(self), name, None), cached_property)

        state = {name: value for name, value in vars(self).items() if not is_cached(name)}
        return state | {"_native": self._native.stored()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._native = _native.Coloring(self.hypergraph._parts.graph, state["_native"])

    @cached_property
    def coloring(self) -> dict[Any, Any]:
        """Each node's main color, in the input's order. It is None for a node that has no color.

        An edit changes only this dict, which `verify` and `start` then take as any other.
        """
        columns = self._columns()
        if len(columns["node"]) == len(self.hypergraph.nodes):
            return dict(zip(columns["node"], columns["color"], strict=True))
        return {node: colors[0] if colors else None for node, colors in self.colors.items()}

    @cached_property
    def colors(self) -> dict[Any, tuple[Any, ...]]:
        """All colors of each node, its main color first."""
        columns = self._columns()
        colors: dict[Any, tuple[Any, ...]] = dict.fromkeys(self.hypergraph.nodes, ())
        for node, color in zip(columns["node"], columns["color"], strict=True):
            if color is not None:
                colors[node] += (color,)
        return colors

    @cached_property
    def wildcards(self) -> Sequence[Any]:
        """The nodes that match every color, in the input's order."""
        columns = self._columns()
        marks = zip(columns["node"], columns.get("wildcard", ()), strict=False)
        return list(dict.fromkeys(node for node, is_wildcard in marks if is_wildcard))

    @cached_property
    def satisfied(self) -> NDArray[numpy.bool_]:
        """Whether each edge is satisfied, beside `Hypergraph.edge_ids`. Without NumPy, a list."""
        marks = self._native.satisfied()
        try:
            import numpy
        except ImportError:
            return list(map(bool, marks))  # type: ignore[return-value]
        return numpy.frombuffer(marks, dtype=bool).copy()

    def to_pandas(self, evidence: bool = False) -> pandas.DataFrame:
        """A row for each color of each node, with `node`, `color` and, if any can be, `wildcard`.

        Args:
            evidence: Add `satisfied_edges`. With none behind it, a node's color is only a guess.
        """
        return _table.to_pandas(self._columns(evidence))

    def to_polars(self, evidence: bool = False) -> polars.DataFrame:
        """As `to_pandas`, for Polars."""
        return _table.to_polars(self._columns(evidence))

    def by_color(self) -> Table:
        """A row for each color, the heaviest first: its nodes, edges and share satisfied."""
        told = self._native.by_color()
        naming = self.hypergraph._parts.color_naming
        rows = (row | {"color": naming(row["color"])} for row in told["keys"]["by_color"])
        return Table(rows, told["text"])

    def agreement(self, truth: Labels) -> dict[str, Any]:
        """Compare with known labels: `accuracy`, `adjusted_rand_index` and more.

        Args:
            truth: The labels of some nodes, in any form that `fixed` takes.
        """
        from ._labels import truth_of

        return _figures.plain(self._native.agreement(truth_of(self.hypergraph, truth))["keys"])

    def save(self, path: FilePath, evidence: bool = False) -> None:
        """Write the coloring as TSV, or as `.csv`, `.parquet`, `.json`, `.jsonl` or `.hif`.

        Args:
            path: The file.
            evidence: Add each node's number of satisfied edges.
        """
        _native.check_names([path_of(path)], [], [])
        self._native.save(self.hypergraph._output(path), self._model, evidence)

    def save_unsatisfied(self, path: FilePath) -> None:
        """Write the unsatisfied edges as a table. Without ids, they count from 1."""
        _native.check_names([], [path_of(path)], [])
        self._native.save_unsatisfied(self.hypergraph._output(path))

    def _columns(self, evidence: bool = False) -> dict[str, list[Any]]:
        rows = self._native.rows(evidence)
        others = (self._other_colors.get(name, name) for name in self._native.other_colors)
        colors: dict[int | None, Any] = dict(enumerate([*self.hypergraph.colors, *others]))
        columns: dict[str, list[Any]] = {
            "node": list(map(self.hypergraph.nodes.__getitem__, rows["node"])),
            "color": list(map(colors.get, rows["color"])),
        }
        if self._model[0] == "wildcards" or any(rows["wildcard"]):
            columns["wildcard"] = rows["wildcard"]
        if evidence:
            columns["satisfied_edges"] = rows["satisfied_edges"]
        return columns

    def __repr__(self) -> str:
        return f"Coloring of {self.hypergraph!r}"

    def _repr_html_(self) -> str:
        return self._native.card(repr(self))
