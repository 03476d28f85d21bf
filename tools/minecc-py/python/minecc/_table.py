"""Tables on their way out."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from datetime import date
from itertools import chain
from typing import TYPE_CHECKING, Any

from ._dtypes import ColorType

if TYPE_CHECKING:
    import pandas
    import polars


class Table(list[dict[str, Any]]):
    """A list with a dict for each row. It prints as the tool's table does."""

    __module__ = "minecc"
    _color_type = ColorType()

    def __init__(self, rows: Iterable[dict[str, Any]] = (), text: str = "") -> None:
        super().__init__(rows)
        self._text = text
        self._printed = [dict(row) for row in self]

    def to_pandas(self) -> pandas.DataFrame:
        """The table as a pandas frame."""
        return to_pandas(self._columns(), self._color_type)

    def to_polars(self) -> polars.DataFrame:
        """The table as a Polars frame."""
        return to_polars(self._columns(), self._color_type)

    def _columns(self) -> dict[str, list[Any]]:
        return {key: [row[key] for row in self] for key in (self[0] if self else ())}

    def __repr__(self) -> str:
        return self._text.rstrip("\n") if self == self._printed else super().__repr__()


def to_frame(library: str, columns: dict[str, list[Any]], color_type: ColorType) -> Any:
    if library not in ("pandas", "polars"):
        raise ValueError(f"library must be 'pandas' or 'polars', not {library!r}")
    return (to_pandas if library == "pandas" else to_polars)(columns, color_type)


def to_pandas(columns: dict[str, list[Any]], color_type: ColorType) -> pandas.DataFrame:
    import pandas

    def series(name: str, values: list[Any]) -> pandas.Series[Any]:
        if name in _COLORS and (typed := color_type.to_pandas(values)) is not None:
            return typed
        if name not in _OBJECTS:
            return pandas.Series(values, dtype=float if name == "share" else None)
        types = set(map(type, values))
        is_period = types - {type(None)} in ({pandas.Period}, {pandas.Interval})
        return pandas.Series(values, dtype=None if is_period or _is_plain(types) else object)

    return pandas.DataFrame({name: series(name, values) for name, values in columns.items()})


def to_polars(columns: dict[str, list[Any]], color_type: ColorType) -> polars.DataFrame:
    import polars

    def series(name: str, values: list[Any]) -> polars.Series:
        if name in _COLORS and (typed := color_type.to_polars(name, values)) is not None:
            return typed
        if name not in _OBJECTS:
            return polars.Series(name, values, strict=False)
        items = chain.from_iterable(values) if name in _LISTS else values
        if _is_plain(set(map(type, items)) - {type(None)}):
            return polars.Series(name, values)
        # Polars would take an enum or a dataclass in the first place for a request to convert.
        return polars.Series(name, [object(), *values], dtype=polars.Object)[1:]

    return polars.DataFrame([series(name, values) for name, values in columns.items()])


_COLORS = ("color", "runner_up", "rival")
_LISTS = ("nodes", "failing_nodes", "other_colors")
# The columns that hold the user's objects, which a frame must not convert.
_OBJECTS = ("node", "edge", "key", *_COLORS, *_LISTS)


def _is_plain(types: set[type]) -> bool:
    """Whether a frame has a column type that gives such values back."""
    return len(types) <= 1 and all(
        issubclass(kind, str | numbers.Integral | float | date) for kind in types
    )
