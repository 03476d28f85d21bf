"""Keywords on their way to the libraries: paths, counts, flags and models."""

import math
import numbers
import operator
import os
from collections.abc import Mapping
from datetime import timedelta
from decimal import Decimal
from typing import Literal, SupportsIndex, TypeAlias, TypeGuard

FilePath: TypeAlias = str | os.PathLike[str]
Budget: TypeAlias = SupportsIndex | str
Loss: TypeAlias = float | Decimal | str
Bins: TypeAlias = int | Literal["day", "week", "month", "quarter", "year"]
Seconds: TypeAlias = float | timedelta
# The model's flag, and its budget as the flag takes it.
Model: TypeAlias = tuple[str, str]

PLAIN: Model = ("plain", "0")


def is_path(value: object) -> TypeGuard[FilePath]:
    return isinstance(value, str | os.PathLike)


def path_of(path: FilePath) -> str:
    return os.path.expanduser(os.fsdecode(path))


def paths_among(*values: object) -> list[str]:
    return [path_of(value) for value in values if is_path(value)]


def seconds_of(limit: Seconds | None) -> float | None:
    if isinstance(limit, timedelta):
        return limit.total_seconds()
    if limit is not None and not isinstance(limit, numbers.Number):
        raise TypeError(f"time_limit must be a number of seconds, not {limit!r}")
    return None if limit is None or limit == math.inf else float(limit)


def count_of(keyword: str, value: int) -> int:
    if not isinstance(value, numbers.Integral):
        raise TypeError(f"{keyword} must be a whole number, not {value!r}")
    if not 0 <= value < 2**64:
        raise ValueError(f"{keyword} must not be negative, nor 2**64 or more, and is {value}")
    return operator.index(value)


def optional_count(keyword: str, value: int | None) -> int | None:
    return None if value is None else count_of(keyword, value)


def flag_of(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


def flags_of(keywords: Mapping[str, object]) -> list[str]:
    """The tool's flags that take a value. A list repeats its flag, and None leaves it out."""
    flags = []
    for keyword, value in keywords.items():
        for item in value if isinstance(value, list | tuple) else [value]:
            if isinstance(item, bool):
                raise TypeError(f"{keyword} takes a text or a number, not {item}")
            if item is not None:
                flags.append(f"--{flag_of(keyword)}={item}")
    return flags


def binning_of(bins: Bins | None, date_order: str | None) -> list[str]:
    """The tool's flags that put colors into bins."""
    return flags_of({"bins": bins, "date_order": date_order})


def switches_of(keywords: Mapping[str, object]) -> list[str]:
    """The tool's flags that take none. pandas' `header=0` would mean the opposite of False."""
    for keyword, value in keywords.items():
        if value is not None and str(value) not in ("True", "False"):
            raise TypeError(f"{keyword} must be True or False, not {value!r}")
    return [f"--{flag_of(keyword)}" for keyword, value in keywords.items() if value]


def chosen_model(**budgets: object) -> tuple[str, object] | None:
    """The flag and the value of the one keyword that is given, if any is."""
    given = [keyword for keyword, budget in budgets.items() if budget is not None]
    if len(given) > 1:
        raise ValueError(f"{' and '.join(given)} are different models; choose one")
    return (flag_of(given[0]), budgets[given[0]]) if given else None


def model_of(
    max_colors: SupportsIndex | None, extra_colors: Budget | None, wildcards: Budget | None
) -> Model | None:
    chosen = chosen_model(max_colors=max_colors, extra_colors=extra_colors, wildcards=wildcards)
    return None if chosen is None else (chosen[0], str(chosen[1]))
