"""The libraries' exact figures, as the numbers that Python programs expect."""

import math
from decimal import Decimal
from typing import Any

_BOUNDS = {"lower_bound", "certified_bound", "unrounded_bound", "proved_bound", "worst_loss_bound"}
_BOUND_OF = {"cost": "lower_bound", "worst_loss": "worst_loss_bound"}


def number(exact: Decimal) -> int | float:
    """An int if it is whole, and otherwise the nearest float."""
    return int(exact) if exact == exact.to_integral_value() else float(exact)


def bound(exact: Decimal) -> int | float:
    """As `number`, but never printed as more than it is, so that it stays true."""
    near = number(exact)
    return math.nextafter(near, 0) if Decimal(repr(near)) > exact else near


def plain(keys: dict[str, Any]) -> dict[str, Any]:
    """The facts with no Decimal. A cost or a worst loss that equals its bound still does."""

    def convert(key: str, value: Any) -> Any:
        if isinstance(value, Decimal):
            is_bound = key in _BOUNDS or key in _BOUND_OF and value == keys.get(_BOUND_OF[key])
            return bound(value) if is_bound else number(value)
        if isinstance(value, list):
            return [convert(key, item) for item in value]
        return plain(value) if isinstance(value, dict) else value

    return {key: convert(key, value) for key, value in keys.items()}
