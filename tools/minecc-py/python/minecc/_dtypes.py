"""The type of a frame's column of colors, so that the colors come back in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas
    import polars


@dataclass(frozen=True)
class ColorType:
    """What the values alone do not tell of their column."""

    # The dtype of pandas or Polars, for times and categories.
    dtype: Any = None
    # Set if the colors are categories. They are in order if `is_ordered`.
    categories: Sequence[Any] | None = None
    is_ordered: bool = False

    @classmethod
    def of(cls, column: Any) -> ColorType:
        """The type of a series or an array."""
        dtype: Any = getattr(column, "dtype", getattr(column, "type", None))
        kind = type(dtype).__name__
        if kind == "CategoricalDtype":
            return cls(dtype, dtype.categories.tolist(), bool(dtype.ordered))
        if kind == "Enum":
            return cls(dtype, dtype.categories.to_list(), is_ordered=True)
        if kind in ("Categorical", "DictionaryType"):
            return cls(categories=())
        is_time = getattr(dtype, "kind", None) in ("m", "M") and hasattr(column, "iloc")
        if is_time or kind in ("PeriodDtype", "IntervalDtype", "Date", "Datetime", "Duration"):
            return cls(dtype)
        return cls()

    def to_pandas(self, values: list[Any]) -> pandas.Series[Any] | None:
        """The series, or None if this type has nothing to add or cannot hold the values."""
        import pandas

        if self.categories is not None:
            dtype = pandas.CategoricalDtype(self._categories_with(values), self.is_ordered)
            is_own = isinstance(self.dtype, pandas.CategoricalDtype) and self.dtype == dtype
            return pandas.Series(values, dtype=object).astype(self.dtype if is_own else dtype)
        if self.dtype is None or self._is_of_polars() or _has_text(values):
            return None
        try:
            return pandas.Series(values, dtype=self.dtype)
        except (TypeError, ValueError):
            return None

    def to_polars(self, name: str, values: list[Any]) -> polars.Series | None:
        """As `to_pandas`. In Polars, only texts can be categories."""
        import polars

        if self.categories is not None:
            categories = self._categories_with(values)
            if not all(isinstance(category, str) for category in categories):
                return None
            dtype = polars.Enum(categories) if self.is_ordered else polars.Categorical()
            return polars.Series(name, values, dtype=dtype)
        if not self._is_of_polars() or _has_text(values):
            return None
        return polars.Series(name, values, dtype=self.dtype)

    def _is_of_polars(self) -> bool:
        return type(self.dtype).__module__.startswith("polars")

    def _categories_with(self, values: list[Any]) -> list[Any]:
        """A fixed node may have a color that is none of the categories."""
        known = dict.fromkeys([*(self.categories or ()), *values])
        return [value for value in known if value is not None]


def _has_text(values: list[Any]) -> bool:
    """A fixed node's color may be a text among times, and must not be parsed as one."""
    return any(issubclass(kind, str) for kind in set(map(type, values)))
