"""From columns to the parts of a hypergraph."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._columns import Column, name_together
from ._dtypes import ColorType
from ._errors import InputError
from ._naming import Naming


@dataclass
class Parts:
    """All that a Hypergraph keeps, and so all that its pickle holds."""

    graph: _native.Graph
    node_naming: Naming = str
    color_naming: Naming = str
    edge_naming: Naming = str
    notes: list[str] = field(default_factory=list)
    # The one note that is no warning.
    announcement: str | None = None
    # The flags that it was read with. They hold for its colorings' files too.
    flags: list[str] = field(default_factory=list)
    # The files that it was read from, which nothing may replace.
    files: list[str] = field(default_factory=list)
    title: str = "hypergraph"
    # The stored form of a generated hypergraph's planted coloring.
    planted: dict[str, object] | None = None
    color_type: ColorType = ColorType()
    # The index of the pandas frame or series that had a row for each edge.
    index: Any = None


def doubt_marks(parts: Parts) -> None:
    """Warn if the cells look like the marks of an incidence matrix, and not like nodes."""
    if parts.graph.node_count == 2:
        nodes = set(parts.graph.node_names())
        if nodes in ({"0", "1"}, {"False", "True"}):
            parts.notes.append(
                f"the only nodes are {' and '.join(sorted(nodes))}; if each column is a node, and "
                "a cell says whether the edge holds it, use Hypergraph.from_incidence"
            )


@dataclass
class Columns:
    """A table's columns, by their roles."""

    nodes: list[Column]
    color: Column
    weight: Column | None = None
    # Rows with one id make one edge.
    edge: Column | None = None
    # Nodes that exist whether or not an edge holds them.
    declared: Column | None = None
    skip_missing_nodes: bool = False
    # If set, the nodes are texts to cut into names, under these flags.
    division: list[str] | None = None
    # The flags that put the colors into bins, if any.
    binning: list[str] = field(default_factory=list)

    def build(self) -> Parts:
        """Make the hypergraph, which uses up the columns."""
        node_naming = self._name_nodes()
        color_naming = self._name_colors()
        edge_naming = name_together([self.edge] if self.edge else [])
        if self.weight:
            self.weight.spell_out()
        graph, remarks, announcement = _native.build(self._for_rust())
        notes = [self._locate(remark) for remark in remarks]
        if graph is None:
            raise InputError(notes[0])
        notes = [announcement, *notes] if announcement else notes
        return Parts(graph, node_naming, color_naming, edge_naming, notes, announcement)

    def _name_colors(self) -> Naming:
        if not self.binning:
            return name_together([self.color])
        self.color.spell_out()
        return str

    def _name_nodes(self) -> Naming:
        if self.division is None:
            return name_together([self.declared, *self.nodes] if self.declared else self.nodes)
        for column in self.nodes:
            column.spell_out()
        return str

    def _for_rust(self) -> _native.Columns:
        return {
            "nodes": [column.native for column in self.nodes],
            "color": self.color.native,
            "weight": self.weight.native if self.weight else None,
            "edge": self.edge.native if self.edge else None,
            "declared": self.declared.native if self.declared else None,
            "skip_missing_nodes": self.skip_missing_nodes,
            "division": self.division,
            "binning": self.binning,
        }

    def _locate(self, remark: _native.Remark) -> str:
        if remark["column"] is None or remark["row"] is None:
            return remark["cause"]
        role, position = remark["column"]
        column: Column = self.nodes[position] if role == "nodes" else getattr(self, role)
        return f"{column.place(remark['row'])}: {remark['cause']}"
