"""Any sequence of values, or of lists of them, as a numbered column.

Texts and numbers pass to Rust whole. Other objects are numbered by a dict, so that Python's own
equality decides which are the same.
"""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from dataclasses import dataclass
from itertools import accumulate, chain, count
from typing import Any, TypeAlias

from . import _native
from ._errors import InputError
from ._naming import Naming, is_missing, name_all, spell

# Says where a row's cell is, such as "row 3, column 'weight'".
Place: TypeAlias = Callable[[int], str]


@dataclass
class Column:
    """A column's values, and what messages call its cells."""

    native: _native.Column
    place: Place
    # If set, the native column holds places in this.
    objects: Sequence[Hashable] | None = None

    def distinct(self) -> list[Any]:
        """The values, each once, beside the native column's names."""
        names = self.native.names()
        if self.objects is None:
            return list(map(self.native.kind or str, names))
        return list(map(self.objects.__getitem__, map(int, names)))

    def has_text(self) -> bool:
        if self.objects is None:
            return self.native.kind is str
        return any(isinstance(value, str) for value in self.objects)

    def spell_out(self) -> None:
        """Name each value by its spelling alone, for a column that is parsed further."""
        if self.objects is not None:
            self.native.rename(list(map(spell, self.distinct())))


def name_together(columns: Sequence[Column]) -> Naming:
    """Give equal values of these columns one name, and unequal ones two."""
    kinds = {column.native.kind for column in columns} - {None}
    if len(kinds) <= 1 and not any(c.objects or c.native.has_empty_name for c in columns):
        return next(iter(kinds), None) or str
    # Of equal values the first is kept, and a float is often an int that pandas has converted.
    columns = sorted(columns, key=lambda column: column.native.kind is float)
    values = [column.distinct() for column in columns]
    named = name_all(dict.fromkeys(chain.from_iterable(values)))
    names = {value: name for name, value in named.items()}
    for column, own in zip(columns, values, strict=True):
        column.native.rename(list(map(names.__getitem__, own)))
    return named.__getitem__


def of_values(source: Any, place: Place, *, are_weights: bool = False) -> Column:
    """A column with one value in each row."""
    native = _through_arrow(source, are_weights)
    if native is not None and not native.is_list:
        return Column(native, place)
    if are_weights and str(getattr(source, "dtype", "")) in ("float16", "float32"):
        # As Python's floats, these would have digits that nobody wrote.
        source = source.astype(str)
    return _of_objects(as_list(source), place, lambda row: row)


def of_lists(source: Any, place: Place) -> Column:
    """A column with a list of nodes in each row."""
    native = _through_arrow(source, are_weights=False)
    if native is not None and native.is_list:
        return Column(native, place)
    return _of_cells(as_list(source), place)


def of_nodes(source: Any, place: Place, *, tuples_are_lists: bool) -> Column:
    """A frame's column, which has either nodes or lists of them."""
    native = _through_arrow(source, are_weights=False)
    if native is not None:
        return Column(native, place)
    cells = as_list(source)
    lists = (tuple, frozenset, range) if tuples_are_lists else ()
    for kind in set(map(type, cells)):
        if issubclass(kind, lists) or issubclass(kind, Iterable) and not issubclass(kind, Hashable):
            return _of_cells(cells, place)
    return _of_objects(cells, place, lambda row: row)


def as_list(source: Any) -> list[Any]:
    """The items of an array, a series or any iterable, as Python's own objects if possible."""
    if isinstance(source, list):
        return source
    # NumPy would turn times into bare numbers.
    is_time = getattr(getattr(source, "dtype", None), "kind", None) in ("m", "M")
    for method in () if is_time else ("tolist", "to_list", "to_pylist"):
        if hasattr(source, method):
            return list(getattr(source, method)())
    return list(source)


def _through_arrow(source: Any, are_weights: bool) -> _native.Column | None:
    # PyArrow would convert an object column, and give back other objects.
    holds_objects = str(getattr(source, "dtype", "")) == "object"
    if holds_objects or not hasattr(source, "__arrow_c_stream__"):
        return None
    try:
        stream = source.__arrow_c_stream__()
    except (ImportError, NotImplementedError, OverflowError, TypeError, ValueError):
        return None
    return _native.Column.from_arrow(stream, are_weights)


def _of_cells(cells: list[Any], place: Place) -> Column:
    if not set(map(type, cells)) <= {list, tuple}:
        cells = [_nodes_in(cell, place, row) for row, cell in enumerate(cells)]
    ends = array("Q", accumulate(map(len, cells)))
    column = _of_objects(list(chain.from_iterable(cells)), place, lambda i: bisect_right(ends, i))
    column.native.cut(ends.tobytes())
    return column


def _nodes_in(cell: Any, place: Place, row: int) -> list[Any]:
    if is_missing(cell):
        return [None]
    is_scalar = not isinstance(cell, Iterable) or getattr(cell, "ndim", 1) == 0
    if is_scalar or isinstance(cell, str | bytes):
        raise InputError(f"{place(row)}: expected a list of nodes, and found {cell!r:.60}")
    if isinstance(cell, Set):
        # A set's own order differs from run to run, and the answer may depend on the order.
        try:
            return sorted(cell)
        except TypeError:
            return sorted(cell, key=repr)
    return as_list(cell)


def _of_objects(values: list[Any], place: Place, row_of: Callable[[int], int]) -> Column:
    native = _native.Column.from_objects(values)
    if native is not None:
        return Column(native, place)
    try:
        distinct = dict.fromkeys(values)
    except TypeError:
        _refuse_unhashable(values, place, row_of)
        raise
    objects = [value for value in distinct if not is_missing(value)]
    distinct.update(zip(objects, count()))
    native = _native.Column.from_objects(list(map(distinct.__getitem__, values)))
    assert native is not None, "the places are all int"
    return Column(native, place, objects)


def _refuse_unhashable(values: list[Any], place: Place, row_of: Callable[[int], int]) -> None:
    for position, value in enumerate(values):
        try:
            hash(value)
        except TypeError:
            cause = f"expected one hashable value, and found {value!r:.60}"
            raise InputError(f"{place(row_of(position))}: {cause}") from None
