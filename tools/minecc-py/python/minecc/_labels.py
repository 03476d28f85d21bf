"""Colorings and known labels on their way in."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from itertools import count, repeat
from typing import Any, NamedTuple, Protocol, TypeAlias

from . import _native
from ._arguments import FilePath, is_path, path_of
from ._arrays import as_list
from ._build import Parts
from ._coloring import WILDCARD, ColoringRows
from ._errors import InputError
from ._from_frames import Frame
from ._messages import warn
from ._naming import free_name, is_missing, spell


class _Named(Protocol):
    """A hypergraph, as far as labels refer to it."""

    _parts: Parts

    @property
    def nodes(self) -> Sequence[Any]: ...
    @property
    def colors(self) -> Sequence[Any]: ...


class _HasItems(Protocol):
    def items(self) -> Iterable[tuple[Any, Any]]: ...


class _HasColumns(Protocol):
    @property
    def columns(self) -> Any: ...


# The forms of a coloring or of known labels: a mapping or a series, a frame, a result, or a file.
Labels: TypeAlias = _HasItems | _HasColumns | ColoringRows | FilePath


def read_coloring(
    hypergraph: _Named, given: Labels, title: str, *, is_partial: bool
) -> tuple[_native.Coloring, dict[str, Hashable]]:
    """The coloring given for the keyword `title`, and the objects of its colors on no edge."""
    source, other_colors = _source(hypergraph, given, title)
    native, notes = _native.Coloring.read(hypergraph._parts.graph, source, is_partial)
    warn(notes)
    return native, other_colors


def truth_of(hypergraph: _Named, given: Labels) -> _native.Truth:
    source, _ = _source(hypergraph, given, "truth")
    truth, notes = _native.Truth.read(hypergraph._parts.graph, source)
    warn(notes)
    return truth


class _Row(NamedTuple):
    number: int
    node: Any
    color: Any
    is_wildcard: Any


class _Names:
    """The names of a hypergraph's nodes or colors, and new ones for objects that it lacks."""

    def __init__(self, title: str, objects: Sequence[Hashable], names: list[str]) -> None:
        self._title = title
        self._names = dict(zip(objects, names, strict=True))
        self._known = dict(zip(names, objects, strict=True))
        self._taken = set(names)
        self._has_warned = False
        self.others: dict[str, Hashable] = {}

    def __contains__(self, value: object) -> bool:
        return isinstance(value, Hashable) and value in self._names

    def of(self, value: Hashable) -> str:
        """The empty name stands for no value."""
        if value not in self._names:
            if is_missing(value):
                return ""
            self._add(value)
        return self._names[value]

    def _add(self, value: Hashable) -> None:
        name = free_name(value, self._taken, f" ({type(value).__name__})")
        self._names[value] = name
        self._taken.add(name)
        self.others[name] = value
        if spell(value) in self._known and not self._has_warned:
            self._has_warned = True
            twin = self._known[spell(value)]
            warn([f"{self._title}: {value!r} is not the hypergraph's {twin!r}; the types differ"])


def _source(
    hypergraph: _Named, given: Any, title: str
) -> tuple[_native.File | _native.Rows, dict[str, Hashable]]:
    """What the libraries read, and the objects of the colors that no edge has."""
    parts = hypergraph._parts
    if is_path(given):
        return {"path": path_of(given), "flags": parts.flags}, {}
    nodes = _Names(title, hypergraph.nodes, parts.graph.node_names())
    colors = _Names(title, hypergraph.colors, parts.graph.color_names())
    rows = []
    for number, node, color, is_wildcard in _rows(given, title, colors):
        if color is WILDCARD:
            color, is_wildcard = None, True
        mark = "" if is_missing(is_wildcard) else spell(is_wildcard)
        try:
            rows.append((number, nodes.of(node), colors.of(color), mark))
        except TypeError as error:
            raise InputError(f"{title}: row {number}: {error}") from None
    return {"title": title, "rows": rows}, colors.others


def _rows(given: Any, title: str, colors: _Names) -> Iterable[_Row]:
    if isinstance(given, ColoringRows):
        rows = _rows_of_frame(Frame(given._columns()))
        return (row for row in rows if row.color is not None or row.is_wildcard)
    if hasattr(given, "columns"):
        return _rows_of_frame(Frame(given))
    if hasattr(given, "items"):
        return _rows_of_mapping(given.items(), colors)
    raise TypeError(
        f"{title} must be a mapping from nodes to colors, a pandas series, a frame, a result or a "
        f"path, not a {type(given).__name__}"
    )


def _rows_of_frame(frame: Frame) -> Iterable[_Row]:
    marks = as_list(frame["wildcard"]) if "wildcard" in frame.names else repeat(None)
    return map(_Row, count(), as_list(frame["node"]), as_list(frame["color"]), marks)


def _rows_of_mapping(items: Iterable[tuple[Any, Any]], known: _Names) -> Iterator[_Row]:
    for number, (node, value) in enumerate(items):
        for color in _colors_in(value, known) or [None]:
            yield _Row(number, node, color, None)


def _colors_in(value: Any, known: _Names) -> list[Any]:
    """A tuple is one color if an edge has it, and otherwise several."""
    is_collection = isinstance(value, list | tuple | Set) or getattr(value, "ndim", 0) == 1
    if not is_collection or value in known:
        return [value]
    return sorted(value, key=repr) if isinstance(value, Set) else as_list(value)
