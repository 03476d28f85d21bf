"""Seeded hypergraphs."""

from . import _native
from ._arguments import count_of, optional_count
from ._build import Parts
from ._hypergraph import Hypergraph


def generate(
    edges: int = 10_000,
    *,
    nodes: int | None = None,
    colors: int | None = None,
    edge_size: float = 4.0,
    noise: float = 0.2,
    max_weight: int = 1,
    log_weights: bool = False,
    shape: str = "planted",
    seed: int = 1,
) -> Hypergraph:
    """Draw a hypergraph around a coloring, which `Hypergraph.planted` then has.

    Nodes and colors are numbers from 1. The same arguments give the same hypergraph.

    Args:
        edges: The number of edges.
        nodes: The number of nodes to draw from; by default, half the edges.
        colors: The number of colors; by default, 50.
        edge_size: The mean number of nodes in an edge.
        noise: The chance that a node of an edge is drawn from any color.
        max_weight: Weights are whole numbers from 1 to this.
        log_weights: Spread the weights evenly over their orders of magnitude.
        shape: How edges meet: planted, hub, giant-edge, components, path, grid or triangles.
        seed: The seed of every draw.
    """
    recipe: _native.Recipe = {
        "edges": count_of("edges", edges),
        "nodes": optional_count("nodes", nodes),
        "colors": optional_count("colors", colors),
        "edge_size": edge_size,
        "noise": noise,
        "max_weight": count_of("max_weight", max_weight),
        "log_weights": log_weights,
        "shape": shape,
        "seed": count_of("seed", seed),
    }
    graph, planted = _native.generate(recipe)
    return Hypergraph._of(Parts(graph, int, int, planted=planted.stored()))
