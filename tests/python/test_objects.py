"""Nodes and colors come back as they went in."""

import enum
import pickle
from datetime import date
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

import minecc
from minecc import Hypergraph


class Suit(enum.Enum):
    HEARTS = 1


def typed(values):
    return [(type(value), value) for value in values]


@pytest.mark.filterwarnings("ignore:.*may stand for a missing value", "ignore:.*differ only in")
@pytest.mark.parametrize(
    "values",
    [
        [1, "1", '"1"', 2.5, "2.5", (1, 2), "(1, 2)", frozenset([3]), Suit.HEARTS, b"x"],
        ["", '""', "a\tb\n", " a", "a", "\ud800", "01", "1", "+1", "1.0"],
        [0, -1, 2**31, 2**63, 10**40],
        [0, -1, 2**31, 2**62],
        [1.0, -0.5, 1e300, 2.0**60, float("inf"), 1e-7],
        [True, False, date(2020, 1, 2), Fraction(1, 3), Decimal("0.10")],
        [np.int64(1), np.str_("b"), np.float32(0.1)],
    ],
)
def test_each_object_is_a_node_and_a_color_of_its_own(values):
    result = minecc.solve(Hypergraph([[value] for value in values], values), proof=True)
    for copy in [result, pickle.loads(pickle.dumps(result))]:
        assert copy.cost == 0
        assert typed(copy.coloring) == typed(copy.coloring.values()) == typed(values)
        assert sorted(map(repr, (row["color"] for row in copy.by_color()))) == sorted(
            map(repr, values)
        )
        assert minecc.verify(copy.hypergraph, copy.coloring).cost == 0
        assert minecc.verify(copy.hypergraph, copy).optimal
    result.hypergraph.save("a.ecc")
    result.save("a.tsv")
    assert minecc.verify(minecc.read("a.ecc"), "a.tsv").cost == 0


def test_frames_of_a_result_convert_nothing():
    values = [Suit.HEARTS, 1, "1", 2.5, (1, 2)]
    result = minecc.solve(Hypergraph([[value] for value in values], values))
    assert typed(result.to_pandas()["node"]) == typed(values)
    assert typed(result.to_polars()["color"].to_list()) == typed(values)


def test_numpy_scalars_make_plain_columns():
    result = minecc.solve(Hypergraph([list(np.array([1, 2]))], ["a"]))
    assert (result.to_polars()["node"].dtype, result.to_pandas()["node"].dtype) == (
        pl.Int64,
        "int64",
    )


@pytest.mark.parametrize("nodes", [[[1, "1"], []], [["a", "b"], ["b"]]])
def test_a_hypergraph_gives_its_edges_back(nodes):
    hypergraph = Hypergraph(dict(zip("yx", nodes, strict=True)), [7, 8], [2.5, 1])
    columns = {"edge": ["y", "x"], "nodes": nodes, "color": [7, 8], "weight": [2.5, 1]}
    assert hypergraph.to_pandas().to_dict("list") == columns
    assert hypergraph.to_polars().to_dict(as_series=False) == columns


@pytest.mark.filterwarnings("ignore:every edge has one node")
def test_a_single_column_is_cut_only_if_it_is_all_text():
    frame = pd.DataFrame({"item": [1, "1", "1, 2"], "kind": 1})
    assert Hypergraph.from_frame(frame, "item", "kind").nodes == (1, "1", "1, 2")
    assert Hypergraph.from_frame(frame, "item", "kind", node_separator=",").nodes == ("1", "2")


def test_a_mapping_is_looked_up_by_the_index_of_a_series():
    frame = pd.DataFrame({"nodes": [[1], [2]], "color": ["x", "y"]})[::-1]
    hypergraph = Hypergraph(frame["nodes"], frame["color"].to_dict())
    assert minecc.solve(hypergraph).coloring == {1: "x", 2: "y"}


def test_objects_that_print_alike_stay_apart():
    class Anonymous:
        def __str__(self):
            return "someone"

    people = [Anonymous() for _ in range(3)]
    assert Hypergraph([people], ["red"]).nodes == tuple(people)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_columns_share_a_node_only_if_the_values_are_equal(frame):
    columns = {"a": [1, 2], "b": ["1", "x"], "c": [2.0, 2.5], "kind": [7, 8]}
    hypergraph = Hypergraph.from_frame(frame(columns), ["c", "a", "b"], "kind")
    assert typed(hypergraph.nodes) == typed([2, 1, "1", 2.5, "x"])
    assert typed(hypergraph.colors) == typed([7, 8])


@pytest.mark.filterwarnings("ignore:the only nodes are")
@pytest.mark.parametrize(
    "column",
    [
        pd.Series([True, False]),
        pd.Series(pd.to_datetime(["2020-01-01", "2021-01-01"])),
        pd.Series(pd.period_range("2020", periods=2, freq="Y")),
        pd.Series(pd.period_range("2020", periods=2, freq="M"), dtype="category"),
        pd.Series(pd.cut([1, 9], [0, 5, 10])),
        pd.Series([1, "1"], dtype="category"),
        pd.Series([(1, 2), (3, 4)]),
        pd.Series([2**63, 1], dtype="uint64"),
        pd.Series([0.1, 3], dtype="float32"),
        pl.Series([date(2020, 1, 1), date(2021, 1, 1)]),
        pl.Series([1, Suit.HEARTS], dtype=pl.Object),
        pl.Series([10**30, 1], dtype=pl.Int128),
        pl.Series(["b", "a"], dtype=pl.Enum(["a", "b", "c"])),
    ],
    ids=lambda column: str(column.dtype),
)
def test_columns_of_any_type(column):
    frame = {"u": column, "v": column, "kind": column}
    hypergraph = Hypergraph.from_frame(frame, ["u", "v"], "kind")
    assert typed(hypergraph.nodes) == typed(hypergraph.colors) == typed(column.to_list())


def test_long_columns_of_repeated_objects():
    """Such columns are read in chunks, and by their objects' addresses."""
    rng = np.random.default_rng(1)
    few = np.array([f"n{i}" for i in range(300)], dtype=object)[rng.integers(300, size=40_000)]
    many = np.array([f"n{i}" for i in rng.integers(30_000, size=40_000)], dtype=object)
    for last in ["n1", 1]:
        items = np.concatenate([[None] * 20_000, few, many, np.array([last], dtype=object)])
        frame = pd.DataFrame({"item": items, "id": np.arange(len(items)) // 3, "kind": 1})
        built = Hypergraph.from_frame(frame, "item", "kind", edge="id", skip_missing_nodes=True)
        edges = frame.dropna().groupby("id")["item"].agg(list).to_dict()
        assert built.nodes == tuple(dict.fromkeys(items[20_000:]))
        assert built.stats()["pins"] == sum(len(set(edge)) for edge in edges.values())


def test_arrays_in_cells_are_not_converted_to_one_type():
    edges = [np.array([1, 2]), np.array(["1"]), np.array([], dtype=float)]
    assert typed(Hypergraph(edges, [1, 2, 3]).nodes) == typed([1, 2, "1"])
    with pytest.raises(minecc.InputError, match="row 1 of colors: the color is missing"):
        Hypergraph([[1], [2]], np.ma.array([5, 6], mask=[False, True]))


def test_lists_of_a_fixed_length():
    items = pl.Series([[9, 9], [1, 2], [2, 3]], dtype=pl.Array(pl.Int8, 2))[1:]
    assert Hypergraph(items, ["a", "b"]).nodes == (1, 2, 3)
    assert Hypergraph(np.array([[1, 2], [2, 3]]), ["a", "b"]).nodes == (1, 2, 3)


def test_nodes_in_no_edge_are_kept():
    graph = nx.Graph([((0, 0), (0, 1), {"color": "red"})])
    graph.add_node("alone")
    assert list(minecc.solve(Hypergraph.from_networkx(graph)).coloring) == list(graph)
    stored_zero = sparse.csr_array(([1, 0], [2, 1], [0, 2]), shape=(1, 4))
    hypergraph = Hypergraph.from_incidence(stored_zero, np.array([[5]]))
    assert (hypergraph.nodes, hypergraph.stats()["pins"], stored_zero.nnz) == ((0, 1, 2, 3), 1, 2)


def test_an_index_level_can_be_the_edge():
    frame = pd.DataFrame({"id": ["x", "y"], "items": [[1, 2], [2]], "kind": ["a", "b"]})
    long = frame.set_index("id").explode("items")
    hypergraph = Hypergraph.from_frame(long, "items", "kind", edge="id")
    assert (hypergraph.edge_ids, hypergraph.nodes) == (("x", "y"), (1, 2))


@pytest.mark.parametrize("edges", [[], [[]], [[], [1]]])
def test_empty_hypergraphs_and_edges(edges):
    result = minecc.solve(Hypergraph(edges, ["red"] * len(edges)))
    assert (result.cost, result.optimal, len(result.satisfied)) == (0, True, len(edges))
    assert len(result.to_pandas()) == len(result.to_polars()) == sum(map(len, edges))
    assert "cost" in result._repr_html_()


def test_weights_keep_their_digits_and_bounds_stay_true():
    weight = Decimal("0.29999999999999999")
    result = minecc.solve(Hypergraph([[1], [1]], ["a", "b"], [weight, "1"]))
    assert result.to_dict(exact=True)["lower_bound"] == weight
    assert result.cost == result.lower_bound and Decimal(repr(result.lower_bound)) <= weight
    assert minecc.solve(Hypergraph([[1]] * 3, [1, 2, 3], [0.1, 0.2, 1])).cost == 0.3
