"""Getting the values out of other packages' arrays and series, with none changed on the way."""

import sys
from importlib import import_module
from importlib.util import find_spec
from operator import attrgetter
from typing import Any

from . import _native
from ._errors import InputError


def as_list(source: Any) -> list[Any]:
    """The items of an array, a series or any iterable, as Python's own objects if possible."""
    if isinstance(source, list):
        return source
    # NumPy would turn times into bare numbers.
    is_time = getattr(getattr(source, "dtype", None), "kind", None) in ("m", "M")
    for method in () if is_time else ("tolist", "to_list", "to_pylist"):
        if hasattr(source, method):
            items: list[Any] = getattr(source, method)()
            return _unmerged(items, source)
    return list(source)


def _unmerged(items: list[Any], source: Any) -> list[Any]:
    """Polars cuts nanoseconds off when it makes Python's times."""
    has_nanoseconds = getattr(getattr(source, "dtype", None), "time_unit", None) == "ns"
    if has_nanoseconds and len(set(items)) != source.n_unique():
        raise InputError(f"column {source.name!r}: times differ by nanoseconds; cast it to Int64")
    return items


def rereadable(source: Any) -> Any:
    """A column that is only an Arrow stream may run out, so it is read here, once."""
    if not hasattr(source, "__arrow_c_stream__") or hasattr(source, "__len__"):
        return source
    if find_spec("pyarrow"):
        return import_module("pyarrow").chunked_array(source)
    return import_module("polars").Series(source) if find_spec("polars") else source


def times_as_texts(source: Any) -> Any:
    """Times on their way into bins. As texts, those of Polars are quick, and keep every digit."""
    is_polars = type(source).__module__.startswith("polars")
    return source.cast(str) if is_polars and source.dtype.is_temporal() else source


def read_whole(source: Any, are_weights: bool) -> _native.Column | None:
    """Pass an array or a series to Rust in one piece, if its values are texts or numbers."""
    dtype = getattr(source, "dtype", None)
    # A masked array has a fill value, and its buffer does not show what is missing.
    is_numpy = type(dtype).__module__.startswith("numpy") and not hasattr(source, "fill_value")
    if is_numpy and source.ndim != 1:
        return None
    if is_numpy and dtype == "object":
        # PyArrow would convert these, and give back other objects.
        return _native.Column.from_objects(source.__array__())
    stream = None if _has_odd_categories(dtype) else _arrow_stream(source)
    if stream is not None:
        return _native.Column.from_arrow(stream, are_weights)
    if is_numpy and source.dtype.kind == "i":
        return of_integers(source.__array__())
    return None


def _has_odd_categories(dtype: Any) -> bool:
    """Arrow's stream does not tell that a category such as a month is more than its number."""
    inferred = getattr(getattr(dtype, "categories", None), "inferred_type", "string")
    return inferred not in ("string", "integer", "floating")


def of_integers(values: Any) -> _native.Column:
    return _native.Column.from_integers(values.astype("int64", copy=False).tobytes())


def _arrow_stream(source: Any) -> object | None:
    try:
        stream: object = _with_stream(source).__arrow_c_stream__()
    except (AttributeError, ImportError, NotImplementedError, OverflowError, TypeError, ValueError):
        # It offers no stream, or PyArrow is missing, is too old, or has no type for these values.
        return None
    return stream


def _with_stream(source: Any) -> Any:
    """A series of pandas 2 and a plain Arrow array offer a stream only as a chunked array."""
    # pandas has imported PyArrow, if it is there.
    pyarrow = sys.modules.get("pyarrow")
    if pyarrow is None or hasattr(source, "__arrow_c_stream__"):
        return source
    array = pyarrow.array(source) if hasattr(source, "iloc") else source
    return pyarrow.chunked_array([array]) if isinstance(array, pyarrow.Array) else array


def joined_arrays(cells: list[Any], kinds: set[type]) -> Any:
    """The cells end to end, if they are vectors of one type, as pandas makes of Parquet's lists."""
    numpy = sys.modules.get("numpy")
    if numpy is None or kinds != {numpy.ndarray}:
        return None
    are_alike = len(set(map(attrgetter("dtype", "ndim"), cells))) == 1
    return numpy.concatenate(cells) if are_alike and cells[0].ndim == 1 else None
