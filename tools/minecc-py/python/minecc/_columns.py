"""Any sequence of values, or of lists of them, as a numbered column.

Texts and numbers pass to Rust whole. Other objects are numbered by a dict, so that Python's own
equality decides which are the same.
"""

from __future__ import annotations

from array import array
from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate, chain, count
from typing import Any, TypeAlias

from . import _native
from ._arrays import as_list, joined_arrays, read_whole, rereadable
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

    def is_text(self) -> bool:
        if self.objects is None:
            return self.native.kind is str
        return all(isinstance(value, str) for value in self.objects)

    def prefixed(self, prefix: str) -> Column:
        """The column of texts that have `prefix` before each value. It uses up this one."""
        texts = [prefix + spell(value) for value in self.distinct()]
        self.native.rename(list(map(str, range(len(texts)))))
        return Column(self.native, self.place, texts)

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
    source = rereadable(source)
    native = read_whole(source, are_weights)
    if native is not None and not native.is_list:
        return Column(native, place)
    if are_weights and str(getattr(source, "dtype", "")) in ("float16", "float32"):
        # As Python's floats, these would have digits that nobody wrote.
        source = source.astype(str)
    return _of_objects(as_list(source), place, lambda row: row)


def of_lists(source: Any, place: Place) -> Column:
    """A column with a list of nodes in each row."""
    source = rereadable(source)
    native = read_whole(source, are_weights=False)
    if native is not None and native.is_list:
        return Column(native, place)
    return _of_cells(as_list(source), place)


def of_nodes(source: Any, place: Place, *, tuples_are_lists: bool) -> Column:
    """A frame's column, which has either nodes or lists of them."""
    source = rereadable(source)
    native = read_whole(source, are_weights=False)
    if native is not None:
        return Column(native, place)
    cells = as_list(source)
    lists = (tuple, frozenset, range) if tuples_are_lists else ()
    for kind in set(map(type, cells)):
        if issubclass(kind, lists) or issubclass(kind, Iterable) and not issubclass(kind, Hashable):
            return _of_cells(cells, place)
    return _of_objects(cells, place, lambda row: row)


def _of_cells(cells: list[Any], place: Place) -> Column:
    kinds = set(map(type, cells))
    joined = joined_arrays(cells, kinds)
    if joined is None and not kinds <= {list, tuple}:
        cells = _as_lists(cells, kinds, place)
    ends = array("Q", accumulate(map(len, cells)))
    items = list(chain.from_iterable(cells)) if joined is None else joined
    native = None if joined is None else read_whole(joined, are_weights=False)
    if native is None:
        column = _of_objects(as_list(items), place, lambda item: bisect_right(ends, item))
    else:
        column = Column(native, place)
    column.native.cut(ends.tobytes())
    return column


def _as_lists(cells: list[Any], kinds: set[type], place: Place) -> list[list[Any]]:
    if kinds <= {set, frozenset}:
        with suppress(TypeError):
            return list(map(sorted, cells))
    return [_nodes_in(cell, place, row) for row, cell in enumerate(cells)]


def _nodes_in(cell: Any, place: Place, row: int) -> list[Any]:
    if is_missing(cell):
        return [None]
    is_scalar = not isinstance(cell, Iterable) or getattr(cell, "ndim", 1) == 0
    if is_scalar or isinstance(cell, str | bytes):
        raise InputError(f"{place(row)}: expected a list of nodes, and found {cell!r:.60}")
    if isinstance(cell, Mapping):
        raise InputError(
            f"{place(row)}: expected a list of nodes, and found the mapping {cell!r:.60}; "
            "the edges of a graph are read by from_networkx and from_xgi"
        )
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
