"""HIF files, to and from XGI and HyperNetX."""

import json
from pathlib import Path

import fastjsonschema
import hypernetx as hnx
import pytest
import xgi

EDGES = {"e1": ["a", "b"], "e2": ["b", "c", "é"], "e3": ["c", "a"]}
COLORS = {"e1": "red", "e2": "blue", "e3": "red"}


@pytest.fixture
def written(minecc):
    rows = [{"edge": e, "nodes": EDGES[e], "color": COLORS[e], "weight": 1.5} for e in EDGES]
    Path("in.jsonl").write_text("\n".join(map(json.dumps, rows)))
    minecc("convert", "in.jsonl", "plain.hif")
    minecc("solve", "in.jsonl", "-o", "solved.hif")
    return ["plain.hif", "solved.hif"]


@pytest.fixture
def offline_hypernetx(monkeypatch):
    """HyperNetX downloads the schema for every file. The schema has a test of its own."""

    class Response:
        text = "{}"

    monkeypatch.setattr("requests.get", lambda *args, **kwargs: Response)


def read_back(minecc, path):
    text = minecc("convert", path, "-", "--to", "jsonl", "--color", "kind")
    return sorted(
        (sorted(row["nodes"]), row["color"]) for row in map(json.loads, text.splitlines())
    )


def test_ours_pass_the_schema(written, data):
    validate = fastjsonschema.compile(json.loads((data / "hif/hif_schema.json").read_text()))
    for path in written:
        assert len(validate(json.loads(Path(path).read_text()))["incidences"]) == 7


def test_xgi_opens_ours(written):
    for path in written:
        graph = xgi.read_hif(path)
        assert graph.edges.members(dtype=dict) == {e: set(EDGES[e]) for e in EDGES}
        assert graph.edges.attrs("color").asdict() == COLORS
    assert graph.nodes["a"]["color"] == "red"
    assert graph.edges["e2"]["satisfied"] is False


def test_hypernetx_opens_ours(written, offline_hypernetx):
    for path in written:
        graph = hnx.from_hif(filename=path)
        assert {e: sorted(nodes) for e, nodes in graph.incidence_dict.items()} == {
            e: sorted(EDGES[e]) for e in EDGES
        }
        assert {e: graph.edges[e].color for e in EDGES} == COLORS


def test_we_open_theirs(minecc, offline_hypernetx):
    graph = xgi.Hypergraph(EDGES)
    graph.set_edge_attributes(COLORS, name="kind")
    xgi.write_hif(graph, "xgi.json")
    properties = {e: {"kind": COLORS[e]} for e in EDGES}
    hnx.to_hif(hnx.Hypergraph(EDGES, edge_properties=properties), filename="hnx.json")
    expected = sorted((sorted(EDGES[e]), COLORS[e]) for e in EDGES)
    assert read_back(minecc, "xgi.json") == read_back(minecc, "hnx.json") == expected
