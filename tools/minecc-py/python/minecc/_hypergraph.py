"""The classes Hypergraph and Coloring, each of which has an attribute of the other's type."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from . import _explain, _figures, _from_frames, _from_libraries, _from_lists, _native, _table
from ._arguments import PLAIN, Bins, FilePath, Model, binning_of, path_of
from ._build import Parts
from ._coloring import ColoringRows
from ._dtypes import ColorType
from ._from_libraries import USUAL_WEIGHT
from ._labels import Labels, read_coloring, truth_of
from ._messages import reword, warn
from ._table import Table

if TYPE_CHECKING:
    import numpy
    import pandas
    import polars
    from numpy.typing import NDArray


class Hypergraph:
    """A hypergraph whose edges have colors and weights. It cannot be changed.

    Nodes and colors are any hashable objects, and come back as they went in. Two are the same if
    they would be one key of a dict, so `1` and `"1"` stay apart.

    Args:
        edges: The nodes of each edge, or a mapping from the edges' ids to their nodes.
        colors: The color of each edge, in the same order or as a mapping.
        weights: Likewise the weights, which may not be negative. Without them, each edge weighs 1.
        nodes: Nodes that exist even if no edge holds them. They come first, in this order.
        skip_missing_nodes: Leave out None and NaN in an edge, which are otherwise errors.
        bins: As in `from_frame`.
        date_order: As in `from_frame`.

    Raises:
        InputError: A value is missing, or a weight is bad. Rows are counted from 0.
    """

    __module__ = "minecc"

    def __init__(
        self,
        edges: Iterable[Iterable[Hashable]] | Mapping[Any, Iterable[Hashable]],
        colors: Iterable[Hashable] | Mapping[Any, Hashable],
        weights: Iterable[Any] | Mapping[Any, Any] | None = None,
        *,
        nodes: Iterable[Hashable] | None = None,
        skip_missing_nodes: bool = False,
        bins: Bins | None = None,
        date_order: Literal["dmy", "mdy"] | None = None,
    ) -> None:
        options = nodes, skip_missing_nodes, binning_of(bins, date_order)
        self._adopt(_from_lists.from_lists(edges, colors, weights, *options))

    @classmethod
    def from_frame(
        cls,
        frame: Any,
        nodes: Hashable | Iterable[Hashable],
        color: Hashable,
        weight: Hashable | None = None,
        edge: Hashable | None = None,
        *,
        node_separator: str | Sequence[str] | None = None,
        brackets: Literal["list", "name"] | None = None,
        skip_missing_nodes: bool = False,
        prefix_nodes: bool = False,
        bins: Bins | None = None,
        date_order: Literal["dmy", "mdy"] | None = None,
    ) -> Hypergraph:
        """Build from a pandas or Polars frame, an Arrow table, or a dict of columns.

        Args:
            frame: The table, with a row for each edge, or with `edge` for each pin.
            nodes: The column with each edge's list of nodes, several columns with one node each,
                or with `edge` the column with the pin's node. A single column of texts such as
                "a, b" is cut into nodes as a file's is.
            color: The column with the color.
            weight: The column with the weight. Without it, each edge weighs 1.
            edge: The column with the edge's id. Rows with one id make one edge, and must agree on
                its color and its weight.
            node_separator: What divides the nodes in a text, or "none".
            brackets: Whether the brackets around a text are a list, or a part of a name.
            skip_missing_nodes: Leave out missing nodes. Otherwise they are errors, unless they
                pad the short rows of three or more columns.
            prefix_nodes: Make each node the text `column=value`, so that equal values in two
                columns stay apart.
            bins: The colors are numbers or times: make this many bins of about equal size, or one
                for each "day", "week", "month", "quarter" or "year". Bins are named by their range.
            date_order: Whether a text such as 03/04/2021 is "dmy" or "mdy".

        Raises:
            InputError: A value is missing, or a weight is bad. It names the row and the column.
        """
        options = node_separator, brackets, skip_missing_nodes, prefix_nodes
        binning = binning_of(bins, date_order)
        return cls._of(
            _from_frames.from_frame(frame, nodes, color, weight, edge, *options, binning)
        )

    @classmethod
    def from_incidence(
        cls,
        matrix: Any,
        colors: Iterable[Hashable],
        weights: Iterable[Any] | None = None,
        *,
        nodes: Iterable[Hashable] | None = None,
    ) -> Hypergraph:
        """Build from an incidence matrix. This needs SciPy.

        Args:
            matrix: Sparse or dense, with a row for each edge and a column for each node. An entry
                that is not zero is a pin.
            colors: The color of each row.
            weights: The weight of each row. Without them, each edge weighs 1.
            nodes: A label for each column. Without them, the nodes are 0, 1 and so on.
        """
        return cls._of(_from_lists.from_incidence(matrix, colors, weights, nodes))

    @classmethod
    def from_xgi(
        cls, hypergraph: Any, color: Hashable = "color", weight: Hashable | None = USUAL_WEIGHT
    ) -> Hypergraph:
        """Build from an XGI hypergraph.

        Args:
            hypergraph: The hypergraph. Directions are ignored.
            color: The edge attribute with the color.
            weight: The one with the weight. An edge that lacks it weighs 1; with None, all do.
        """
        return cls._of(_from_libraries.from_xgi(hypergraph, color, weight))

    @classmethod
    def from_hypernetx(
        cls, hypergraph: Any, color: Hashable = "color", weight: Hashable | None = USUAL_WEIGHT
    ) -> Hypergraph:
        """Build from a HyperNetX hypergraph.

        Args:
            hypergraph: The hypergraph.
            color: The property with the color, of the edges or else of their incidences.
            weight: The one with the weight, found likewise. With None, each edge weighs 1.
        """
        return cls._of(_from_libraries.from_hypernetx(hypergraph, color, weight))

    @classmethod
    def from_networkx(
        cls, graph: Any, color: Hashable = "color", weight: Hashable | None = USUAL_WEIGHT
    ) -> Hypergraph:
        """Build from a NetworkX graph or multigraph.

        Args:
            graph: The graph. Directions are ignored.
            color: The edge attribute with the color.
            weight: The one with the weight. An edge that lacks it weighs 1; with None, all do.
        """
        return cls._of(_from_libraries.from_networkx(graph, color, weight))

    @classmethod
    def _of(cls, parts: Parts) -> Hypergraph:
        hypergraph = cls.__new__(cls)
        hypergraph._adopt(parts)
        return hypergraph

    def _adopt(self, parts: Parts) -> None:
        self._parts = parts
        warn(note for note in parts.notes if note != parts.announcement)

    def __getstate__(self) -> dict[str, Any]:
        return {"_parts": self._parts}

    @cached_property
    def nodes(self) -> Sequence[Any]:
        """The nodes, in the order in which they first came."""
        return tuple(map(self._parts.node_naming, self._parts.graph.node_names()))

    @cached_property
    def colors(self) -> Sequence[Any]:
        """The distinct colors."""
        return tuple(map(self._parts.color_naming, self._parts.graph.color_names()))

    @cached_property
    def edge_ids(self) -> Sequence[Any]:
        """The edges' ids in the order in which they first came; without ids, 0, 1 and so on."""
        names = self._parts.graph.edge_names()
        if names is None:
            return range(self._counts["edges"])
        return tuple(map(self._parts.edge_naming, names))

    @property
    def notes(self) -> list[str]:
        """How the input was read, and the warnings about it."""
        return list(map(reword, self._parts.notes))

    @cached_property
    def planted(self) -> Coloring:
        """The coloring that `generate` drew the hypergraph around. Other hypergraphs lack it."""
        if self._parts.planted is None:
            raise AttributeError("only a hypergraph from minecc.generate has a planted coloring")
        return Coloring(self, _native.Coloring(self._parts.graph, self._parts.planted))

    @cached_property
    def _counts(self) -> dict[str, Any]:
        return self.stats()

    def stats(self, bad_pairs: bool = False) -> dict[str, Any]:
        """Count nodes, edges, colors and pins, under the keys of `minecc stats --json`.

        Args:
            bad_pairs: Also count the pairs of edges that differ in color and share a node, and the
                constraints of the paper's linear programs.
        """
        return _figures.plain(self._parts.graph.stats(bad_pairs)["keys"])

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each edge, in the input's order: `edge`, `nodes`, `color` and `weight`.

        Edges with no ids also get `key`, on which all tables of edges join. It is the index of the
        frame that they came from, or else their position from 0.
        """
        return _table.to_pandas(self._columns(), self._color_type)

    def to_polars(self) -> polars.DataFrame:
        """As `to_pandas`, for Polars."""
        return _table.to_polars(self._columns(), self._color_type)

    @property
    def _color_type(self) -> ColorType:
        if self._parts.graph.has_ordered_colors:
            return ColorType(categories=self.colors, is_ordered=True)
        return self._parts.color_type

    def _keys(self) -> list[Any] | None:
        """The column `key`, unless the edges have ids. An index with repeats would not join."""
        if not isinstance(self.edge_ids, range):
            return None
        index = self._parts.index
        return list(index if index is not None and index.is_unique else self.edge_ids)

    def _with_keys(self, columns: dict[str, list[Any]]) -> dict[str, list[Any]]:
        keys = self._keys()
        return columns if keys is None else columns | {"key": keys}

    def _columns(self) -> dict[str, list[Any]]:
        edges = self._parts.graph.edges()
        pins = list(map(self.nodes.__getitem__, edges["nodes"]))
        spans = map(slice, [0, *edges["ends"]], edges["ends"])
        weights = {text: _figures.number(Decimal(text)) for text in set(edges["weights"])}
        columns = {
            "edge": list(self.edge_ids),
            "nodes": list(map(pins.__getitem__, spans)),
            "color": list(map(self.colors.__getitem__, edges["colors"])),
            "weight": list(map(weights.__getitem__, edges["weights"])),
        }
        return self._with_keys(columns)

    def save(self, path: FilePath, to: str | None = None) -> None:
        """Write the hypergraph. A file keeps the names of nodes and colors, and not their types.

        Args:
            path: The file: `.ecc`, which opens fastest, `.parquet`, `.txt`, `.csv`, `.tsv`, `.hif`
                or `.jsonl`. With `.gz`, `.zst`, `.bz2` or `.xz` after that, it is compressed.
            to: The format, if the extension does not tell.
        """
        warn(self._parts.graph.save(self._output(path), to))

    def _output(self, path: FilePath) -> str:
        """The path, if it can be written and is none that the hypergraph was read from."""
        _native.check_outputs(self._parts.files, [path_of(path)])
        return path_of(path)

    def __repr__(self) -> str:
        counts = (f"{self._counts[key]:,} {key}" for key in ("nodes", "edges", "colors", "pins"))
        return f"<Hypergraph of {', '.join(counts)}>"


class Coloring(ColoringRows):
    """The colors of a hypergraph's nodes. `solve`, `verify` and `Hypergraph.planted` give one.

    Attributes:
        hypergraph: The hypergraph that is colored.
    """

    __module__ = "minecc"
    _limit: _native.Limit | None = None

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
        return _table.to_pandas(self._columns(evidence), self.hypergraph._color_type)

    def to_polars(self, evidence: bool = False) -> polars.DataFrame:
        """As `to_pandas`, for Polars."""
        return _table.to_polars(self._columns(evidence), self.hypergraph._color_type)

    def by_color(self) -> Table:
        """A row for each color, the heaviest first or bins in order, with what it satisfies."""
        told = self._native.by_color(self._limit)
        naming = self.hypergraph._parts.color_naming
        rows = (row | {"color": naming(row["color"])} for row in told["keys"]["by_color"])
        table = Table(rows, told["text"])
        table._color_type = self.hypergraph._color_type
        return table

    def explain_nodes(self, library: Literal["pandas", "polars"] = "pandas") -> Any:
        """A frame that says why each node has its color, and how firmly.

        `weight` is that of the node's edges, and `share` the part of it in its `color`. `margin` is
        what the cost would rise by if this node alone took `runner_up` in place of that color.
        Under a limit on the colors, `barred` says whether the limit forbids that move.

        Args:
            library: "pandas" or "polars".
        """
        numbered = self._native.explain_nodes(self._model, self._limit)
        columns = _explain.node_columns(numbered, self.hypergraph.nodes, self._color_of())
        return _table.to_frame(library, columns, self.hypergraph._color_type)

    def explain_edges(self, library: Literal["pandas", "polars"] = "pandas") -> Any:
        """A frame with each edge's `failing_nodes`, and the `rival` color that most of them have.

        `edge` and `key` are as in `Hypergraph.to_pandas`. Under a limit on the colors, `at_limit`
        says whether the edge's color has reached it.

        Args:
            library: "pandas" or "polars".
        """
        hypergraph = self.hypergraph
        numbered = self._native.explain_edges(self._limit)
        columns = _explain.edge_columns(
            numbered, hypergraph.edge_ids, hypergraph.nodes, self._color_of()
        )
        return _table.to_frame(library, hypergraph._with_keys(columns), hypergraph._color_type)

    def agreement(self, truth: Labels) -> dict[str, Any]:
        """Compare with known labels: `accuracy`, `adjusted_rand_index` and more.

        Args:
            truth: The labels of some nodes, in any form that `fixed` takes.
        """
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
        """Write the unsatisfied edges. Without ids, `edge` counts from 1, and `key` joins."""
        keys = _explain.keys_for_file(self.hypergraph._keys())
        self._native.save_unsatisfied(self._table_output(path), keys)

    def save_explain_nodes(self, path: FilePath) -> None:
        """Write `explain_nodes` as TSV, or as `.csv`, `.parquet`, `.json` or `.jsonl`."""
        self._native.save_explain_nodes(self._table_output(path), self._model, self._limit)

    def save_explain_edges(self, path: FilePath) -> None:
        """Write `explain_edges` likewise. Without ids, `edge` counts from 1, and `key` joins."""
        keys = _explain.keys_for_file(self.hypergraph._keys())
        self._native.save_explain_edges(self._table_output(path), keys, self._limit)

    def _table_output(self, path: FilePath) -> str:
        _native.check_names([], [path_of(path)], [])
        return self.hypergraph._output(path)

    def _color_of(self) -> _explain.ColorOf:
        others = (self._other_colors.get(name, name) for name in self._native.other_colors)
        colors: dict[int | None, Any] = dict(enumerate([*self.hypergraph.colors, *others]))
        return colors.get

    def _columns(self, evidence: bool = False) -> dict[str, list[Any]]:
        rows = self._native.rows(evidence)
        columns: dict[str, list[Any]] = {
            "node": list(map(self.hypergraph.nodes.__getitem__, rows["node"])),
            "color": list(map(self._color_of(), rows["color"])),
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


def parts_of(hypergraph: Hypergraph) -> Parts:
    """The parts of a public function's first argument."""
    if not isinstance(hypergraph, Hypergraph):
        raise TypeError(
            f"expected a minecc.Hypergraph, and found a {type(hypergraph).__name__}; make one with "
            "minecc.read, minecc.Hypergraph or one of its from_ methods"
        )
    return hypergraph._parts


def coloring_of(hypergraph: Hypergraph, given: Labels, title: str, *, is_partial: bool) -> Coloring:
    """The coloring that was `given` for the keyword `title`."""
    if isinstance(given, Coloring) and given.hypergraph is hypergraph:
        return given
    native, other_colors = read_coloring(hypergraph, given, title, is_partial=is_partial)
    return Coloring(hypergraph, native, other_colors)


def partial_coloring(hypergraph: Hypergraph, given: Labels | None, title: str) -> Coloring | None:
    if given is None or isinstance(given, Mapping) and not given:
        return None
    return coloring_of(hypergraph, given, title, is_partial=True)
