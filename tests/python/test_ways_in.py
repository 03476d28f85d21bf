"""Every way in gives the tool's cost and bound."""

import csv
import os
import shlex
import warnings
from pathlib import Path

import hypernetx as hnx
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xgi
from scipy import sparse

import minecc
from minecc import Hypergraph

EXPORTS = Path(__file__).parents[2] / "tools/minecc-cli/tests/exports"
KEYS = ["nodes", "edges", "colors", "pins", "total_weight", "cost", "lower_bound", "optimal"]


def lists(s):
    return {"items": s.edges, "kind": s.colors, "w": s.weights}, {"nodes": "items"}


def texts(s):
    return lists(s)[0] | {"items": [", ".join(edge) for edge in s.edges]}, {"nodes": "items"}


def wide(s):
    width = max(map(len, s.edges))
    columns = {f"c{i}": [e[i] if i < len(e) else None for e in s.edges] for i in range(width)}
    options = {"nodes": list(columns), "skip_missing_nodes": True}
    return columns | {"kind": s.colors, "w": s.weights}, options


def pins(s):
    # Sorted by rank, so that an edge's rows lie far apart.
    rows = sorted((rank, i, node) for i, e in enumerate(s.edges) for rank, node in enumerate(e))
    columns = {
        "id": [i for _, i, _ in rows],
        "item": [node for _, _, node in rows],
        "kind": [s.colors[i] for _, i, _ in rows],
        "w": [s.weights[i] for _, i, _ in rows],
    }
    return columns, {"nodes": "item", "edge": "id"}


def categorical(columns):
    frame = pd.DataFrame(columns)
    return frame.astype({name: "category" for name in frame if name != "items"})


def polars(columns):
    return pl.DataFrame(columns, strict=False)


def in_chunks(columns):
    """Slices of a longer table, so that no chunk starts at the start of its buffers."""
    table = pa.table({name: values[:3] + values for name, values in columns.items()})
    return pa.concat_tables([table.slice(3, 50), table.slice(53, 0), table.slice(53)])


FRAMES = {
    "dict": dict,
    "pandas": pd.DataFrame,
    "pandas, categories": categorical,
    "pandas, nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "pandas, Arrow": lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype),
    "pandas, arrays in cells": lambda columns: pa.table(columns).to_pandas(),
    "pandas, float32": lambda columns: pd.DataFrame(columns).astype({"w": "float32"}),
    "polars": polars,
    "polars, lazy": lambda columns: polars(columns).lazy(),
    "polars, categories": lambda columns: polars(columns).cast({"kind": pl.Categorical}),
    "arrow": in_chunks,
    "arrow, batch": pa.record_batch,
    "arrow, reader": lambda columns: pa.table(columns).to_reader(max_chunksize=30),
}


def from_incidence(s, form=sparse.coo_array):
    nodes = sorted({node for edge in s.edges for node in edge})
    column = {node: place for place, node in enumerate(nodes)}
    cells = [(row, column[node]) for row, edge in enumerate(s.edges) for node in edge]
    matrix = form(sparse.coo_array((np.ones(len(cells)), tuple(zip(*cells, strict=True)))))
    return Hypergraph.from_incidence(matrix, np.array(s.colors), s.weights, nodes=nodes)


def attributes(s):
    return [{"kind": c, "weight": w} for c, w in zip(s.colors, s.weights, strict=True)]


def from_xgi(s):
    graph = xgi.Hypergraph()
    graph.add_edges_from(list(zip(s.edges, attributes(s), strict=True)))
    return Hypergraph.from_xgi(graph, color="kind")


def from_hypernetx(s):
    table = pd.DataFrame(attributes(s)).reset_index()
    graph = hnx.Hypergraph(dict(enumerate(s.edges)), edge_properties=table)
    return Hypergraph.from_hypernetx(graph, color="kind")


def from_hypernetx_pins(s):
    graph = hnx.Hypergraph(pd.DataFrame(pins(s)[0]), edge_col="id", node_col="item")
    return Hypergraph.from_hypernetx(graph, color="kind", weight="w")


def from_hypernetx_cell_weights(s):
    frame = pd.DataFrame(pins(s)[0]).assign(weight=9)
    graph = hnx.Hypergraph(frame, edge_col="id", node_col="item", cell_weight_col="w")
    return Hypergraph.from_hypernetx(graph, color="kind")


OTHERS = {
    "lists": lambda s: Hypergraph(s.edges, s.colors, s.weights),
    "sets": lambda s: Hypergraph(map(set, s.edges), iter(s.colors), np.float32(s.weights)),
    "series": lambda s: Hypergraph(*map(pd.Series, (s.edges, s.colors, s.weights))),
    "mappings": lambda s: Hypergraph(
        dict(enumerate(s.edges)), pd.Series(s.colors)[::-1], dict(enumerate(s.weights))
    ),
    "coo": from_incidence,
    "csc": lambda s: from_incidence(s, sparse.csc_matrix),
    "dense": lambda s: from_incidence(s, lambda matrix: matrix.toarray()),
    "xgi": from_xgi,
    "hypernetx": from_hypernetx,
    "hypernetx, cell weights": from_hypernetx_cell_weights,
    "hypernetx, pins": from_hypernetx_pins,
}


def check(hypergraph, sample, expected):
    result = minecc.solve(hypergraph, exact=True)
    assert {key: result.to_dict()[key] for key in KEYS} == {key: expected[key] for key in KEYS}
    kept = [
        all(result.coloring[node] == color for node in edge)
        for edge, color in zip(sample.edges, sample.colors, strict=True)
    ]
    assert result.cost == pytest.approx(np.dot(sample.weights, np.logical_not(kept)))
    return result, kept


@pytest.mark.parametrize("shape", [lists, texts, wide, pins])
@pytest.mark.parametrize("kind", FRAMES)
def test_frames(tool, sample, kind, shape):
    columns, options = shape(sample)
    hypergraph = Hypergraph.from_frame(FRAMES[kind](columns), color="kind", weight="w", **options)
    result, kept = check(hypergraph, sample, tool("solve", "in.txt", "--exact"))
    assert result.satisfied.tolist() == kept


@pytest.mark.parametrize("way", OTHERS)
def test_lists_matrices_and_libraries(tool, sample, way):
    result, kept = check(OTHERS[way](sample), sample, tool("solve", "in.txt", "--exact"))
    assert result.satisfied.tolist() == [kept[id] for id in result.hypergraph.edge_ids]


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph, nx.DiGraph])
def test_networkx(tool, sample, kind):
    graph = kind()
    for edge, data in zip(sample.edges, attributes(sample), strict=True):
        graph.add_edge(*edge[:2], **data)
    edges = list(graph.edges(data=True))
    Path("in.txt").write_text("".join(f"{u},{v} {d['kind']} {d['weight']}\n" for u, v, d in edges))
    result = minecc.solve(Hypergraph.from_networkx(graph, color="kind"), exact=True)
    assert result.cost == result.lower_bound == tool("solve", "in.txt", "--exact")["cost"]
    assert list(result.hypergraph.edge_ids) == list(graph.edges)


@pytest.mark.parametrize("name", ["a.ecc", "a.txt.gz", "a.csv", "a.tsv", "a.hif", "a.jsonl"])
def test_saved_files(tool, sample, name):
    Hypergraph(sample.edges, sample.colors, sample.weights).save(name)
    expected = tool("solve", "in.txt", "--exact")
    assert tool("solve", name, "--exact")["cost"] == expected["cost"]
    hypergraph = minecc.read(name)
    Path(name).write_bytes(b"")
    check(hypergraph, sample, expected)


def test_parquet(tool, sample):
    polars(lists(sample)[0]).write_parquet("a.parquet")
    hypergraph = minecc.read("a.parquet", nodes="items", color="kind", weight="w")
    check(hypergraph, sample, tool("solve", "in.txt", "--exact"))


def exported_cases():
    with open(EXPORTS / "cases.tsv") as file:
        rows = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]
    return [(name, [] if flags == "-" else shlex.split(flags)) for name, flags, *_ in rows]


@pytest.mark.parametrize(("name", "flags"), exported_cases())
def test_files_are_read_or_refused_as_by_the_tool(tool, monkeypatch, name, flags):
    monkeypatch.chdir(EXPORTS)
    keywords = {}
    for flag, after in zip(flags, [*flags[1:], "--"], strict=False):
        if flag.startswith("--"):
            keyword = flag[2:].replace("-", "_").replace("from", "from_")
            keywords[keyword] = after.startswith("--") or after
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            stats = minecc.read(name, **keywords).stats()
        except minecc.InputError as error:
            assert name in str(error) and " --" not in str(error)
            with pytest.raises(Exception, match="exit status 2"):
                tool("stats", name, *flags)
            return
    assert stats == tool("stats", name, *flags)
    assert not any(" --" in str(warning.message) for warning in said)


@pytest.mark.parametrize("name", ["cooking", "dawn"])
def test_real_data(tool, data, name):
    path = data / "lines" / f"{name}.txt"
    rows = [line.split() for line in path.read_text().splitlines()]
    frame = pl.DataFrame({"items": [r[0].split(",") for r in rows], "kind": [r[1] for r in rows]})
    long = frame.with_row_index("id").explode("items", empty_as_null=False)
    expected = tool("solve", path)
    for hypergraph in [
        minecc.read(path),
        Hypergraph.from_frame(frame, "items", "kind"),
        Hypergraph.from_frame(long.to_pandas(), "items", "kind", edge="id"),
    ]:
        with pytest.warns(minecc.DataWarning, match="try wildcards='5%'"):
            found = minecc.solve(hypergraph).to_dict()
        assert {key: found[key] for key in KEYS} == {key: expected[key] for key in KEYS}


def test_prefixes_keep_the_values_of_two_columns_apart():
    frame = pd.DataFrame({"user": [1, 2], "item": [1, 1], "color": ["x", "y"]})
    frame.to_parquet("a.parquet")
    built = minecc.Hypergraph.from_frame(frame, ["user", "item"], "color", prefix_nodes=True)
    read = minecc.read("a.parquet", nodes=["user", "item"], prefix_nodes=True)
    assert list(built.nodes) == list(read.nodes) == ["user=1", "item=1", "user=2"]


def test_a_long_read_tells_where_it_stands():
    """The pipe holds the read up until it has told."""
    os.mkfifo("pipe.txt")
    told = []

    def watch(progress):
        if not told:
            Path("pipe.txt").write_text("a,b x\n")
        told.append((progress.phase, progress.text))

    assert list(minecc.read("pipe.txt", progress=watch).nodes) == ["a", "b"]
    assert told[0] == ("read", "reading")
