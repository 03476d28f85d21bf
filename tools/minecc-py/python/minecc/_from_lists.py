"""Hypergraphs from lists, and from incidence matrices."""

from collections.abc import Mapping, Sequence
from typing import Any

from . import _columns
from ._arrays import as_list, of_integers, times_as_texts
from ._build import Columns, Parts, doubt_marks
from ._columns import Column, Place
from ._dtypes import ColorType
from ._errors import InputError
from ._naming import is_missing


def from_lists(
    edges: Any, colors: Any, weights: Any, nodes: Any, skip_missing_nodes: bool, binning: list[str]
) -> Parts:
    if hasattr(edges, "columns"):
        raise TypeError("edges is a data frame; use Hypergraph.from_frame")
    if hasattr(edges, "tocsr"):
        raise TypeError("edges is a sparse matrix; use Hypergraph.from_incidence")
    _require_order("edges", edges)
    ids = list(edges) if isinstance(edges, Mapping) else None
    pins = _columns.of_lists(edges if ids is None else edges.values(), _place("edges", ids))
    along = _Along(pins.native.rows, ids, index=edges.index if _is_series(edges) else None)
    columns = along.columns(pins, times_as_texts(colors) if binning else colors, weights)
    columns.binning = binning
    columns.skip_missing_nodes = skip_missing_nodes
    if ids is not None:
        columns.edge = _columns.of_values(ids, _place("edges", None))
    if nodes is not None:
        if isinstance(nodes, str | bytes):
            raise TypeError("nodes must be a list of nodes, not a text")
        columns.declared = _columns.of_values(nodes, _place("nodes", None))
    parts = columns.build()
    parts.color_type = ColorType.of(colors)
    parts.index = along.index
    doubt_marks(parts)
    return parts


def from_incidence(matrix: Any, colors: Any, weights: Any, nodes: Any) -> Parts:
    rows = _sparse_rows(matrix)
    height, width = rows.shape
    pins = Column(of_integers(rows.indices), _place("matrix", None))
    pins.native.cut(rows.indptr[1:].astype("uint64").tobytes())
    hint = "; the matrix must have a row for each edge, so it may need transposing"
    columns = _Along(height, hint=hint).columns(pins, colors, weights)
    declared: Sequence[Any] = range(width)
    if isinstance(nodes, Mapping):
        raise TypeError("nodes must be a list of labels in the columns' order, not a mapping")
    if nodes is not None:
        _require_order("nodes", nodes)
        declared = pins.objects = as_list(_flat(nodes))
    columns.declared = _columns.of_values(declared, _place("nodes", None))
    if not len(declared) == len(columns.declared.distinct()) == width:
        raise InputError(f"nodes must be {width} distinct labels, one for each column")
    parts = columns.build()
    if (abs(rows.data) != 1).any():
        parts.notes.append("each nonzero entry of the matrix was read as one pin, not as a weight")
    return parts


def _sparse_rows(matrix: Any) -> Any:
    """A copy in CSR form whose entries are exactly the pins."""
    from scipy import sparse

    if hasattr(matrix, "columns"):
        raise TypeError("matrix is a data frame; give its to_numpy(), and its columns as nodes")
    rows = sparse.csr_matrix(matrix if hasattr(matrix, "tocsr") else _dense(matrix), copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    for entry in (rows.data != rows.data).nonzero()[0][:1]:
        row = rows.indptr.searchsorted(entry, side="right") - 1
        raise InputError(f"row {row}, column {rows.indices[entry]}: the entry is missing")
    return rows


def _dense(matrix: Any) -> Any:
    """An array of numbers, with NaN for whatever is missing."""
    import numpy

    array = numpy.ma.asarray(matrix)
    if array.ndim != 2:
        raise InputError(f"the matrix must have two dimensions, and has {array.ndim}")
    if array.dtype == object:
        array = numpy.ma.masked_where(numpy.vectorize(is_missing, otypes=[bool])(array), array)
    if array.dtype == object or numpy.ma.is_masked(array):
        return numpy.where(array.mask, numpy.nan, array.filled(0).astype(float))
    return array.data


class _Along:
    """The edges, for the sequences that have a value for each of them."""

    def __init__(
        self, count: int, ids: list[Any] | None = None, index: Any = None, hint: str = ""
    ) -> None:
        self.count = count
        self.ids = ids
        self.index = index
        self.hint = hint

    def columns(self, pins: Column, colors: Any, weights: Any) -> Columns:
        color = self._column("colors", colors)
        return Columns([pins], color, None if weights is None else self._column("weights", weights))

    def _column(self, name: str, values: Any) -> Column:
        _require_order(name, values)
        if isinstance(values, Mapping) or self.ids is not None and _is_series(values):
            values = list(map(values.get, self._keys()))
        elif _is_series(values):
            self._require_same_index(name, values.index)
        place = _place(name, self.ids)
        column = _columns.of_values(_flat(values), place, are_weights=name == "weights")
        if column.native.rows != self.count:
            counts = f"{column.native.rows} {name} for {self.count} edges"
            raise InputError(f"there are {counts}{self.hint}")
        return column

    def _keys(self) -> Any:
        """What a mapping calls the edges."""
        if self.ids is not None:
            return self.ids
        return range(self.count) if self.index is None else self.index

    def _require_same_index(self, name: str, index: Any) -> None:
        """pandas would pair two series by their labels, and a list by position."""
        if self.index is None:
            self.index = index
        elif not self.index.equals(index):
            raise InputError(f"the series of {name} has another index than the one before it")


def _is_series(values: Any) -> bool:
    return hasattr(values, "iloc") and values.ndim == 1


def _flat(values: Any) -> Any:
    """MATLAB has no vectors, only matrices of one row or one column."""
    if getattr(values, "ndim", 1) == 2 and 1 in values.shape:
        import numpy

        return numpy.ravel(values.toarray() if hasattr(values, "toarray") else values)
    return values


def _require_order(name: str, values: Any) -> None:
    is_unordered = isinstance(values, set | frozenset)
    if is_unordered or isinstance(values, str | bytes) or hasattr(values, "columns"):
        raise TypeError(f"{name} must be a sequence or a mapping, not a {type(values).__name__}")


def _place(name: str, ids: list[Any] | None) -> Place:
    return lambda row: f"row {row} of {name}" if ids is None else f"edge {ids[row]!r} of {name}"
