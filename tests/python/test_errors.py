"""Bad input is an exception that says where, and doubtful input a warning."""

import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xgi

import minecc
from minecc import DataWarning, Hypergraph, InputError

GOOD = {"id": [5, 6, 6], "item": ["a", "b", "c"], "kind": ["x", "y", "y"], "w": [1.0, 2.0, 2.0]}


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, dict])
@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("id", None, "the edge id is missing"),
        ("item", None, "a node is missing; skip_missing_nodes=True"),
        ("kind", None, "the color is missing"),
        ("kind", "x", "edge `6` has two colors, `x` here and `y` in row 1"),
        ("w", None, "the weight is missing"),
        ("w", float("nan"), "the weight is missing"),
        ("w", -1.0, "the weight `-1` is negative"),
        ("w", float("inf"), "the weight `inf` is not finite"),
        ("w", 3.0, "edge `6` has two weights"),
    ],
)
def test_a_bad_cell_is_named(frame, column, value, cause):
    table = frame(GOOD | {column: [*GOOD[column][:2], value]})
    with pytest.raises(InputError, match=f"^row 2, column '{column}': {cause}"):
        Hypergraph.from_frame(table, "item", "kind", "w", "id")


@pytest.mark.parametrize("missing", [None, float("nan"), np.float32("nan"), pd.NA, pd.NaT])
def test_every_missing_value_is_missing(missing):
    with pytest.raises(InputError, match="^row 1 of colors: the color is missing"):
        Hypergraph([[1], [2]], ["a", missing])
    for cell in [missing, ["b", missing]]:
        frame = pd.DataFrame({"items": [["a"], cell], "kind": 1}, index=["p", "q"])
        with pytest.raises(InputError, match=r"^row 1 \(index 'q'\), column 'items': a node is"):
            Hypergraph.from_frame(frame, "items", "kind")
        assert "a" in Hypergraph.from_frame(frame, "items", "kind", skip_missing_nodes=True).nodes


def test_a_missing_list_from_arrow():
    frame = pl.DataFrame({"items": [[1, 2], [], None, [3]], "kind": 1})
    with pytest.raises(InputError, match="^row 2, column 'items'"):
        Hypergraph.from_frame(frame, "items", "kind")
    hypergraph = Hypergraph.from_frame(frame, "items", "kind", skip_missing_nodes=True)
    assert (hypergraph.nodes, len(hypergraph.edge_ids)) == ((1, 2, 3), 4)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([[1], "ab"], [1, 2]), "row 1 of edges: expected a list of nodes, and found 'ab'"),
        (([[1], 5], [1, 2]), "row 1 of edges: expected a list"),
        (([[1], [], [[2]]], [1, 2, 3]), "row 2 of edges: expected one hashable value"),
        (([[1]], [["red"]]), "row 0 of colors: expected one hashable value"),
        (([[1], [2]], [1]), "1 colors for 2 edges"),
        (([[1]], [1], ["heavy"]), "row 0 of weights: the weight `heavy` is not a number"),
        (([[1]], [1], [True]), "the weight `True` is not a number"),
        (({"e": [1]}, {"f": 1}), "edge 'e' of colors: the color is missing"),
        ((nx.Graph([(1, 2, {"color": 1})]).edges, [1]), "found the mapping.*from_networkx"),
        (([[1]], [1], ["2,5"]), "the weight `2,5` is not a number"),
        (([[1], [2]], [1, 2], np.ma.array([[1], [2]], mask=[[0], [1]])), "row 1 of weights"),
        ((pd.Series([[1], [2]]), pd.Series([1, 2])[::-1]), "another index"),
    ],
)
def test_bad_lists(arguments, words):
    with pytest.raises(InputError, match=words):
        Hypergraph(*arguments)


def test_bad_matrices_and_graphs():
    with pytest.raises(InputError, match="3 colors for 2 edges.*transposing"):
        Hypergraph.from_incidence(np.ones((2, 3)), [1, 2, 3])
    with pytest.raises(InputError, match="row 1, column 0: the entry is missing"):
        Hypergraph.from_incidence(np.array([[1, 0], [np.nan, 1]]), [1, 2])
    for matrix in [np.ma.array([[1, 1]], mask=[[0, 1]]), ((1, pd.NA),)]:
        with pytest.raises(InputError, match="row 0, column 1: the entry is missing"):
            Hypergraph.from_incidence(matrix, [1])
    with pytest.raises(TypeError, match="not a mapping"):
        Hypergraph.from_incidence(np.ones((1, 2)), [1], nodes={"a": 1, "b": 0})
    with pytest.raises(InputError, match="2 distinct labels"):
        Hypergraph.from_incidence(np.ones((1, 2)), [1], nodes=["a", "a"])
    graph = nx.Graph([(1, 2, {"kind": "a"}), (2, 3, {})])
    with pytest.raises(InputError, match=r"edge \(2, 3\), attribute 'kind': the color is missing"):
        Hypergraph.from_networkx(graph, "kind")
    with pytest.raises(InputError, match="no edge has the attribute 'w'.*'kind'"):
        Hypergraph.from_networkx(graph.subgraph([1, 2]), "kind", "w")
    with pytest.raises(TypeError, match="NetworkX"):
        Hypergraph.from_networkx(xgi.Hypergraph())


def test_bad_columns():
    with pytest.raises(InputError, match="no column 'cuisine'; it has 'id', 'item'"):
        Hypergraph.from_frame(pl.DataFrame(GOOD), "item", "cuisine")
    with pytest.raises(InputError, match="more than one column 'a'"):
        Hypergraph.from_frame(pd.DataFrame([[1, 2, 3]], columns=["a", "a", "b"]), "a", "b")
    with pytest.raises(ValueError, match="'kind' is named twice"):
        Hypergraph.from_frame(GOOD, ["item", "kind"], "kind")
    with pytest.raises(InputError, match="differ in length"):
        Hypergraph.from_frame(GOOD | {"kind": [1]}, "item", "kind")


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (pd.DataFrame(GOOD).to_dict(), "column 'item' is a dict"),
        ({"item": pd.Series([[1], [2]])[::-1], "kind": pd.Series([1, 2])}, "different indexes"),
        (pl.DataFrame({"item": [{"u": 1, "v": 2}], "kind": [1]}), "row 0.*found the mapping"),
        (
            pl.DataFrame({"item": [[1], [2]], "kind": pl.Series([1, 2], dtype=pl.Datetime("ns"))}),
            "nanoseconds",
        ),
    ],
)
def test_frames_that_would_be_misread(frame, words):
    with pytest.raises(InputError, match=words):
        Hypergraph.from_frame(frame, "item", "kind")


def test_bad_outputs():
    hypergraph = Hypergraph([[1]], [1])
    with pytest.raises(FileNotFoundError, match="its folder does not exist"):
        minecc.solve(hypergraph, output="nowhere/a.tsv")
    with pytest.raises(IsADirectoryError):
        hypergraph.save(".", to="csv")
    with pytest.raises(ValueError, match="a.xlsx: it cannot be written as .xlsx"):
        minecc.solve(hypergraph).save("a.xlsx")


def test_bad_files():
    with pytest.raises(FileNotFoundError, match="nowhere.csv"):
        minecc.read("nowhere.csv")
    Path("a.txt").write_text("1,2 red\n2,3 blue -4\n3,4 red\n")
    with pytest.raises(InputError, match="a.txt: line 2: the weight `-4` is negative"):
        minecc.read("a.txt")
    with pytest.warns(DataWarning, match="^skipped 1 bad row:\n  a.txt: line 2"):
        minecc.read("a.txt", skip_bad_rows=True, encoding="utf-8-sig")
    for keywords in [{"header": 0}, {"weight": False}]:
        with pytest.raises(TypeError, match=next(iter(keywords))):
            minecc.read("a.txt", **keywords)
    with pytest.raises(ValueError, match="'pdf' for 'from_='"):
        minecc.read("a.txt", from_="pdf")


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"algorithm": "best"}, "no algorithm is named `best`; there are auto"),
        ({"algorithm": "flow", "exact": True}, "exact=True needs algorithm='auto'"),
        ({"algorithm": "flow", "wildcards": 1}, "flow cannot solve wildcards"),
        ({"wildcards": 0.05}, "wildcards=: expected a count"),
        ({"wildcards": 1, "max_colors": 2}, "different models"),
        ({"max_colors": 0}, "at least 1"),
        ({"gap": 2}, "gap must be from 0 to 1"),
        ({"time_limit": -1}, "time_limit must be"),
        ({"threads": 0}, "threads must be from 1"),
        ({"threads": -1}, "threads must not be negative"),
        ({"output": "a.tsv", "report": "a.tsv"}, "a.tsv"),
    ],
)
def test_bad_keywords(keywords, words):
    with pytest.raises(ValueError, match=words):
        minecc.solve(Hypergraph([[1, 2]], ["red"]), **keywords)


def test_no_input_is_replaced(sample):
    before = Path("in.txt").read_bytes()
    hypergraph = minecc.read("in.txt")
    result = minecc.solve(hypergraph)
    for save in [hypergraph.save, result.save, result.save_report]:
        with pytest.raises(ValueError, match="in.txt"):
            save("in.txt")
    assert Path("in.txt").read_bytes() == before


def test_a_failed_write_loses_neither_the_answer_nor_the_other_files(sample):
    with pytest.raises(OSError, match="/dev/full"):
        minecc.solve(minecc.read("in.txt"), output="/dev/full", report="a.html")
    assert Path("a.html").exists() and minecc.last_result().hypergraph.stats()["edges"] == 200


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: Hypergraph([[1, 2]] * 2, ["Red", "red"]), "differ only in letter case"),
        (lambda: Hypergraph([["nan", "a"]], ["red"]), "`nan` may stand for a missing value"),
        (lambda: Hypergraph.from_frame(GOOD, "id", "kind"), "one node.*with edge=,"),
        (lambda: Hypergraph(np.eye(3), [1, 2, 3]), "only nodes are 0 and 1.*from_incidence"),
        (lambda: Hypergraph.from_incidence(np.array([[2, 1]]), [1]), "not as a weight"),
        (
            lambda: Hypergraph.from_frame({"a": [[1]], "b": [1], "weight": [2]}, "a", "b"),
            "weight='weight' uses it",
        ),
        (
            lambda: Hypergraph.from_frame(GOOD | {"w": [1, 2, None]}, ["id", "item", "w"], "kind"),
            "^row 2, column 'w': the missing values at the end of 1 row",
        ),
        (
            lambda: Hypergraph.from_networkx(
                nx.Graph([(1, 2, {"color": 1, "weight": 2}), (2, 3, {"color": 1})])
            ),
            "1 of 2 edges lack the attribute 'weight'",
        ),
    ],
)
def test_doubts_are_warnings_about_the_callers_line(build, words):
    with pytest.warns(DataWarning, match=words) as said:
        hypergraph = build()
    assert [warning.filename for warning in said] == [__file__]
    assert hypergraph.notes == [str(said[0].message)]


def test_a_users_text_in_a_message_is_not_reworded():
    with pytest.raises(InputError, match="`a --exact b`"):
        Hypergraph([[1]], [1], ["a --exact b"])


def test_an_unknown_model_is_not_taken_for_the_plain_one():
    result = minecc.solve(Hypergraph([[1]], [1]))
    result._model = ("fair", "1")
    with pytest.raises(ValueError, match="no model is named `fair`"):
        minecc.verify(result.hypergraph, result)


def test_the_package_names_keywords_and_its_command_names_flags():
    Path("a.txt").write_text("1 2 3\n2 3 4\n")
    with pytest.raises(InputError, match="nodes='1,2' color=3.*from_='lines'"):
        minecc.read("a.txt")
    command = [sys.executable, "-m", "minecc", "stats", "a.txt"]
    said = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    assert "--nodes 1,2 --color 3" in said and "--from lines" in said
