"""Names for the user's objects, since the libraries and the files know only names."""

import numbers
from collections.abc import Callable, Container, Hashable, Iterable
from typing import Any, TypeAlias

# Gives the object that has a name.
Naming: TypeAlias = Callable[[str], Any]

# Below this, every whole number is a float.
_EXACT_FLOATS = 2**53


def is_missing(value: object) -> bool:
    """Whether this is None, a NaN, or the missing value of pandas or NumPy."""
    type_name = type(value).__name__
    if value is None or type_name in ("NAType", "NaTType"):
        return True
    return (isinstance(value, numbers.Number) or type_name == "datetime64") and bool(value != value)


def spell(value: object) -> str:
    """An object's name, if no other wants it. A whole float is spelled as an int."""
    if isinstance(value, float) and value.is_integer() and abs(value) < _EXACT_FLOATS:
        return str(int(value))
    return str(value).encode(errors="backslashreplace").decode()


def free_name(value: object, taken: Container[str], suffix: str) -> str:
    """A name that is neither empty nor taken. A text first tries quotes, as it has in HIF."""
    name = spell(value)
    if not name or name in taken and isinstance(value, str):
        name = f'"{name}"'
    while name in taken:
        name += suffix
    return name


def name_all(values: Iterable[Hashable]) -> dict[str, Hashable]:
    """Distinct objects, each under a name of its own."""
    named: dict[str, Hashable] = {}
    for value in sorted(values, key=lambda value: isinstance(value, str)):
        named[free_name(value, named, f" #{len(named)}")] = value
    return named
