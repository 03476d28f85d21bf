"""Hypergraphs from XGI, HyperNetX and NetworkX. None of them is imported."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from . import _columns
from ._build import Columns, Parts
from ._columns import Place
from ._errors import InputError

# The attribute that these libraries keep weights in.
USUAL_WEIGHT = "weight"


class _Edge(NamedTuple):
    id: Hashable
    nodes: Iterable[Hashable]
    attributes: Mapping[Hashable, Any]


def from_xgi(source: Any, color: Hashable, weight: Hashable | None) -> Parts:
    _require(source, "an XGI hypergraph", "members")
    members = source.edges.members(dtype=dict)
    edges = [_Edge(id, nodes, source.edges[id]) for id, nodes in members.items()]
    return _build(source.nodes, edges, color, weight)


def from_hypernetx(source: Any, color: Hashable, weight: Hashable | None) -> Parts:
    _require(source, "a HyperNetX hypergraph", "to_dataframe")
    of_edges, pins = _properties(source.edges), _table(source.incidences)
    has_pin_weights = weight == USUAL_WEIGHT and (pins[USUAL_WEIGHT] != 1).any()
    if any(color in attributes for attributes in of_edges.values()):
        members = source.incidence_dict
        edges = [_Edge(id, members.get(id, []), of_edges.get(id, {})) for id in source.edges]
    else:
        # Built from a frame, it keeps the other columns with the pins, and gives each edge the
        # weight 1. Rows with one id are joined.
        if has_pin_weights and all(own[USUAL_WEIGHT] == 1 for own in of_edges.values()):
            of_edges = {id: _without_weight(own) for id, own in of_edges.items()}
            has_pin_weights = False
        of_pins = _properties(source.incidences).items()
        edges = [_Edge(id, [node], own | of_edges.get(id, {})) for (id, node), own in of_pins]
    parts = _build(source.nodes, edges, color, weight)
    if has_pin_weights:
        parts.notes.append("the edges' weights were used, and not those of the incidences")
    return parts


def _table(view: Any) -> Any:
    """A frame's own column `weight` can stand behind the one that HyperNetX has made."""
    table = view.to_dataframe
    return table.loc[:, ~table.columns.duplicated()]


def _properties(view: Any) -> dict[Any, dict[Hashable, Any]]:
    """HyperNetX keeps a property either in a column, or in a dict in one column."""
    table: dict[Any, dict[Hashable, Any]] = _table(view).to_dict("index")
    for row in table.values():
        if isinstance(others := row.pop("misc_properties", None), dict):
            row |= others
    return table


def _without_weight(properties: dict[Hashable, Any]) -> dict[Hashable, Any]:
    return {name: value for name, value in properties.items() if name != USUAL_WEIGHT}


def from_networkx(source: Any, color: Hashable, weight: Hashable | None) -> Parts:
    _require(source, "a NetworkX graph", "data")
    keys = {"keys": True} if source.is_multigraph() else {}
    edges = [_Edge(edge[:-1], edge[:2], edge[-1]) for edge in source.edges(data=True, **keys)]
    return _build(source.nodes, edges, color, weight)


def _require(source: Any, what: str, method_of_edges: str) -> None:
    if not hasattr(type(getattr(source, "edges", None)), method_of_edges):
        kind = type(source)
        raise TypeError(f"expected {what}, and found a {kind.__module__}.{kind.__name__}")


def _build(
    nodes: Iterable[Hashable], edges: list[_Edge], color: Hashable, weight: Hashable | None
) -> Parts:
    def place(what: str) -> Place:
        return lambda row: f"edge {edges[row].id!r}, {what}"

    _require_attribute(edges, color)
    colors = [edge.attributes.get(color) for edge in edges]
    columns = Columns(
        [_columns.of_lists([edge.nodes for edge in edges], place("its nodes"))],
        _columns.of_values(colors, place(f"attribute {color!r}")),
        edge=_columns.of_values([edge.id for edge in edges], place("its id")),
        declared=_columns.of_values(list(nodes), lambda row: f"node number {row}"),
    )
    if weight not in (None, USUAL_WEIGHT):
        _require_attribute(edges, weight)
    weighted = 0 if weight is None else sum(weight in edge.attributes for edge in edges)
    if weighted:
        weights = [edge.attributes.get(weight, 1) for edge in edges]
        columns.weight = _columns.of_values(weights, place(f"attribute {weight!r}"))
    parts = columns.build()
    if 0 < weighted < len(edges):
        lacking = f"{len(edges) - weighted} of {len(edges)} edges lack the attribute {weight!r}"
        parts.notes.append(f"{lacking}, and weigh 1")
    return parts


def _require_attribute(edges: list[_Edge], name: Hashable) -> None:
    if edges and not any(name in edge.attributes for edge in edges):
        known = ", ".join(map(repr, edges[0].attributes)) or "none"
        raise InputError(f"no edge has the attribute {name!r}; the first edge has {known}")
