"""Hypergraphs from data frames."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set, Sized
from typing import Any

from . import _columns
from ._arguments import flags_of
from ._arrays import times_as_texts
from ._build import Columns, Parts, doubt_marks
from ._columns import Column, Place
from ._dtypes import ColorType
from ._errors import InputError

_NAMES_SHOWN = 20


class Frame:
    """The columns of a pandas or Polars frame, an Arrow table, or a dict of sequences."""

    def __init__(self, source: Any) -> None:
        self._source = _with_columns(source)
        if isinstance(self._source, Mapping):
            self.names: list[Hashable] = list(self._source)
        else:
            self.names = list(getattr(self._source, "column_names", None) or self._source.columns)
        self.index = self._source.index if hasattr(self._source, "iloc") else None

    def __getitem__(self, name: Hashable) -> Any:
        if self.names.count(name) > 1:
            raise InputError(f"the frame has more than one column {name!r}")
        if name in self.names:
            return self._source[name]
        if self.index is not None and name is not None and name in self.index.names:
            return self.index.get_level_values(name).to_series()
        shown = ", ".join(map(repr, self.names[:_NAMES_SHOWN]))
        more = ", …" if len(self.names) > _NAMES_SHOWN else ""
        raise InputError(f"the frame has no column {name!r}; it has {shown}{more}")

    def values(self, name: Hashable, *, are_weights: bool = False) -> Column:
        return _columns.of_values(self[name], self.place(name), are_weights=are_weights)

    def place(self, name: Hashable) -> Place:
        def place(row: int) -> str:
            label = row if self.index is None else self.index[row : row + 1].tolist()[0]
            index = "" if repr(label) == repr(row) else f" (index {label!r})"
            return f"row {row}{index}, column {name!r}"

        return place


def _with_columns(source: Any) -> Any:
    if hasattr(source, "collect_schema") and hasattr(source, "collect"):
        return source.collect()
    if isinstance(source, Mapping) or hasattr(source, "iloc") and source.ndim == 2:
        return source
    if hasattr(source, "get_column") or hasattr(source, "column_names"):
        return source
    if not hasattr(source, "__arrow_c_stream__") or hasattr(source, "dtype"):
        raise TypeError(f"expected a data frame, and found a {type(source).__name__}")
    try:
        import pyarrow
    except ImportError:
        import polars

        return polars.DataFrame(source)
    return pyarrow.table(source)


def from_frame(
    source: Any,
    nodes: Hashable | Iterable[Hashable],
    color: Hashable,
    weight: Hashable | None,
    edge: Hashable | None,
    node_separator: str | Sequence[str] | None,
    brackets: str | None,
    skip_missing_nodes: bool,
    prefix_nodes: bool,
    binning: list[str],
) -> Parts:
    frame = Frame(source)
    names = _node_columns(frame, nodes)
    used = [*names, color, *(name for name in (weight, edge) if name is not None)]
    _require_distinct(used)
    if isinstance(source, Mapping):
        _require_rows({name: frame[name] for name in used})
    is_alone = len(names) == 1 and edge is None
    pins = [_columns.of_nodes(frame[n], frame.place(n), tuples_are_lists=is_alone) for n in names]
    colors = times_as_texts(frame[color]) if binning else frame[color]
    columns = Columns(pins, _columns.of_values(colors, frame.place(color)), binning=binning)
    columns.skip_missing_nodes = skip_missing_nodes
    if weight is not None:
        columns.weight = frame.values(weight, are_weights=True)
    if edge is not None:
        columns.edge = frame.values(edge)
    division = flags_of({"node_separator": node_separator, "brackets": brackets})
    is_whole = node_separator == "none" and brackets != "list"
    has_lists = all(column.native.is_list for column in pins)
    if not has_lists and not is_whole and (division or is_alone and pins[0].is_text()):
        columns.division = division
    if prefix_nodes:
        if columns.division is not None:
            raise ValueError("prefix_nodes needs lists, or one node a cell (node_separator='none')")
        columns.nodes = [pin.prefixed(f"{name}=") for name, pin in zip(names, pins, strict=True)]
    parts = columns.build()
    parts.color_type = ColorType.of(colors)
    parts.index = frame.index if edge is None else None
    doubt_marks(parts)
    if weight is None and "weight" in frame.names and "weight" not in used:
        parts.notes.append(
            "every edge weighs 1, though the frame has a column 'weight'; weight='weight' uses it"
        )
    return parts


def _node_columns(frame: Frame, nodes: Any) -> list[Hashable]:
    is_name = isinstance(nodes, tuple) and nodes in frame.names
    if is_name or isinstance(nodes, str | bytes) or not hasattr(nodes, "__iter__"):
        return [nodes]
    if len(names := list(nodes)) == 0:
        raise ValueError("nodes names no column")
    return names


def _require_distinct(names: list[Hashable]) -> None:
    if not all(isinstance(name, Hashable) for name in names):
        raise TypeError("color, weight and edge must each be the name of one column")
    for name, uses in Counter(names).items():
        if uses > 1:
            raise ValueError(f"the column {name!r} is named twice")


def _require_rows(columns: dict[Hashable, Any]) -> None:
    """Unlike a frame's, the columns of a dict need not be in step."""
    for name, column in columns.items():
        if isinstance(column, Mapping | Set | str | bytes) or not isinstance(column, Sized):
            kind = type(column).__name__
            raise InputError(
                f"column {name!r} is a {kind}; it must be a list, an array or a series"
            )
    lengths = {name: len(column) for name, column in columns.items()}
    if len(set(lengths.values())) > 1:
        raise InputError(f"the columns differ in length: {lengths}")
    indexes = [column.index for column in columns.values() if hasattr(column, "iloc")]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError("the series have different indexes; make one data frame of them first")
