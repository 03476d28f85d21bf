"""The keywords for a limit on the colors, on their way to the libraries."""

from __future__ import annotations

from collections.abc import Hashable

from . import _native
from ._hypergraph import Hypergraph
from ._naming import spell


def limit_of(
    hypergraph: Hypergraph, max_size: object, protect: Hashable, max_loss: object, fair: object
) -> _native.Limit | None:
    """The one limit that the keywords give, if they give any."""
    if (protect is None) != (max_loss is None):
        raise ValueError("protect and max_loss need each other: a color, and what it may lose")
    keywords = {"max_size": max_size, "protect": max_loss, "fair": fair}
    given = [keyword for keyword, value in keywords.items() if value is not None]
    if len(given) > 1:
        raise ValueError(f"{' and '.join(given)} are different limits; choose one")
    if not given:
        return None
    return {
        "name": given[0].replace("_", "-"),
        "value": str(keywords[given[0]]),
        "color": None if protect is None else _number_of(hypergraph, protect),
    }


def moved(
    limit: _native.Limit | None, source: Hypergraph, target: Hypergraph
) -> _native.Limit | None:
    """A limit on one hypergraph, for another, which may number its colors in another way."""
    if limit is None or limit["color"] is None:
        return limit
    return {**limit, "color": _number_of(target, source.colors[limit["color"]])}


def _number_of(hypergraph: Hypergraph, color: Hashable) -> int:
    """A text that is no color is read as a cell of the hypergraph's file was."""
    if not isinstance(color, Hashable):
        raise TypeError(f"protect takes one color, not a {type(color).__name__}")
    numbers = {own: number for number, own in enumerate(hypergraph.colors)}
    if color in numbers:
        return numbers[color]
    parts = hypergraph._parts
    number = _native.find_color(parts.graph, spell(color), parts.flags)
    twin = hypergraph.colors[number]
    if not (isinstance(color, str) and isinstance(twin, str)):
        raise ValueError(f"protect: {color!r} is not the hypergraph's {twin!r}; the types differ")
    return number
