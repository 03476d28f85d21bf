"""The package does what the tool does."""

import itertools
import pickle
import random
from pathlib import Path

import pandas as pd
import pytest

import minecc
from minecc import WILDCARD, DataWarning, Hypergraph, InputError

MODELS = [{}, {"max_colors": 2}, {"extra_colors": "20%"}, {"wildcards": 3}]


def flags(keywords):
    return [f"--{keyword.replace('_', '-')}={value}" for keyword, value in keywords.items()]


def timeless(keys):
    return {key: keys[key] for key in keys.keys() - {"seconds", "peak_memory_bytes"}}


@pytest.fixture
def graph(sample):
    return Hypergraph(sample.edges, sample.colors, sample.weights)


@pytest.mark.parametrize("seed", range(30))
def test_the_optimum_is_that_of_brute_force(seed):
    rng = random.Random(seed)
    nodes = [0, "0", (0,), 1.5, "x", frozenset()]
    edges = [(rng.sample(nodes, rng.randint(1, 3)), rng.choice([1, "1", 2])) for _ in range(9)]
    fixed = {edges[0][0][0]: edges[1][1]} if seed % 2 else {}

    def cost(colors):
        coloring = dict(zip(nodes, colors, strict=True)) | fixed
        return sum(any(coloring[node] != color for node in edge) for edge, color in edges)

    hypergraph = Hypergraph(*zip(*edges, strict=True))
    result = minecc.solve(hypergraph, exact=True, fixed=fixed)
    assert result.cost == result.lower_bound
    assert result.cost == min(map(cost, itertools.product([1, "1", 2], repeat=len(nodes))))


@pytest.mark.filterwarnings("ignore:hint")
@pytest.mark.parametrize(
    "algorithm", ["auto", "flow", "local-ratio", "vc-flow", "pitt", "matching", "majority"]
)
def test_algorithms(tool, sample, algorithm):
    hypergraph = Hypergraph(sample.edges, sample.colors)
    hypergraph.save("a.ecc")
    result = minecc.solve(hypergraph, algorithm=algorithm, seed=3, threads=3)
    expected = tool("solve", "a.ecc", "-a", algorithm, "--seed", 3, "-j", 3)
    assert timeless(result.to_dict()) == timeless(expected)


def test_lp_round_solves_or_says_how_to_get_it():
    try:
        assert minecc.solve(Hypergraph([[1], [1]], [1, 2]), algorithm="lp-round").cost == 1
    except NotImplementedError as error:
        assert "--features highs" in str(error)


@pytest.mark.parametrize("model", MODELS, ids=str)
def test_models_give_the_tools_figures_and_files(tool, graph, model):
    names = ["output", "proof", "certificate", "unsatisfied", "explain_nodes", "explain_edges"]
    result = minecc.solve(graph, **model, evidence=True, **{name: f"{name}.csv" for name in names})
    files = flags({name: f"tool-{name}.csv" for name in names})
    expected = tool("solve", "in.txt", *flags(model), "--evidence", "--by-color", *files)
    assert result.by_color() == expected.pop("by_color")
    assert timeless(result.to_dict()) == timeless(expected)
    for name in names:
        lines = Path(f"{name}.csv").read_bytes().splitlines()
        if name in ("unsatisfied", "explain_edges"):
            assert lines[0].endswith(b",key")
            lines = [line.rpartition(b",")[0] for line in lines]
        assert lines == Path(f"tool-{name}.csv").read_bytes().splitlines()
    frame = result.to_pandas(evidence=True)
    pd.testing.assert_frame_equal(frame, pd.read_csv("output.csv").astype(frame.dtypes))
    assert result.coloring == dict(frame.groupby("node").first()["color"])
    assert result.colors == dict(frame.groupby("node")["color"].agg(tuple))
    assert len(result.wildcards) == model.get("wildcards", 0)


@pytest.mark.parametrize("model", MODELS, ids=str)
def test_verify(tool, graph, model):
    result = minecc.solve(graph, **model, fixed={"n1": "red"}, proof="a.proof", output="a.json")
    Path("fixed.tsv").write_text("n1\tred\n")
    expected = tool(
        "verify", "in.txt", "a.json", "--proof=a.proof", "--fixed=fixed.tsv", *flags(model)
    )
    assert expected["lower_bound"] == result.lower_bound
    for given in ["a.json", result.to_pandas(), result.to_polars()]:
        checked = minecc.verify(graph, given, proof="a.proof", fixed="fixed.tsv", **model)
        assert checked and checked.to_dict() == expected
    assert minecc.verify(graph, result, proof=True).to_dict() == expected
    assert minecc.verify(graph, minecc.verify(graph, result))
    assert minecc.verify(minecc.read("in.txt"), result).to_dict() == expected


def test_verify_finds_faults(graph):
    result = minecc.solve(graph, max_colors=2, certificate="a.cert")
    checked = minecc.verify(graph, result.colors)
    assert not checked and "2 colors" in checked.faults[0] and checked.lower_bound is None
    with open("a.cert", "a") as file:
        file.write("1\tstranger\t1\n")
    assert "certificate is invalid" in repr(minecc.verify(graph, result, certificate="a.cert"))
    with pytest.raises(InputError, match="coloring: the coloring is missing 88 nodes"):
        minecc.verify(graph, {"n1": "red"})
    with pytest.raises(ValueError, match="solve with proof=True"):
        result.save_proof("a.proof")


def test_fixed_nodes_keep_what_they_are_given():
    hypergraph = Hypergraph([[1, 2], [2, 3], [3, 4]], [(0, 1), "b", "c"])
    fixed = {1: (0, 1), 2: WILDCARD, 3: ["c", "b"], 4: 7}
    with pytest.warns(DataWarning, match="no edge has the color `7`"):
        result = minecc.solve(hypergraph, fixed=fixed, max_colors=1)
    for copy in [result, pickle.loads(pickle.dumps(result))]:
        assert [copy.colors[node] for node in (1, 3, 4)] == [((0, 1),), ("c", "b"), (7,)]
        assert (copy.cost, copy.wildcards) == (1, [2])
        assert minecc.verify(copy.hypergraph, copy)


def test_a_node_of_another_type_is_not_passed_over_in_silence():
    with pytest.warns(DataWarning) as said:
        result = minecc.solve(Hypergraph([["1", "2"]], ["a"]), fixed={1: "b", "2": "a"})
    assert "fixed: 1 is not the hypergraph's '1'" in str(said[0].message) and result.cost == 0


def test_a_start_is_never_lost(graph):
    best = minecc.solve(graph, exact=True)
    assert minecc.solve(graph, time_limit=0).cost > best.cost
    for start in [best, best.coloring, pd.Series(best.coloring), best.to_pandas()]:
        assert minecc.solve(graph, start=start, time_limit=0).cost == best.cost


def test_sweep(tool, graph):
    swept = minecc.sweep(graph, wildcards=[4, 0, "2%"], report="a.html")
    expected = tool("sweep", "in.txt", "--wildcards", "4,0,2%")
    assert swept.to_dict() == minecc.sweep(graph, wildcards="4,0,2%").to_dict() == expected
    assert [len(result.wildcards) for result in swept] == [0, 1, 4]
    assert swept.to_pandas()["cost"].tolist() == [result.cost for result in swept]
    assert swept.to_polars()["budget"].to_list() == [0, 1, 4]
    assert repr(pickle.loads(pickle.dumps(swept))) == repr(swept)
    assert "<svg" in Path("a.html").read_text()


@pytest.mark.parametrize("keywords", [{}, {"edges": 300, "shape": "grid", "max_weight": 9}])
def test_generate(tool, binary, keywords):
    binary("generate", "tool.ecc", "--planted", "truth.tsv", *flags(keywords))
    hypergraph = minecc.generate(**keywords)
    hypergraph.save("a.ecc")
    assert Path("a.ecc").read_bytes() == Path("tool.ecc").read_bytes()
    assert hypergraph.stats(bad_pairs=True) == tool("stats", "a.ecc", "--bad-pairs")
    result = minecc.solve(hypergraph, truth=hypergraph.planted)
    assert timeless(result.to_dict()) == timeless(tool("solve", "a.ecc", "--truth", "truth.tsv"))
    assert result.agreement("truth.tsv").items() <= result.to_dict().items()


def test_a_pickled_result_writes_the_same_files(graph):
    result = minecc.solve(graph, wildcards=2, certificate=True, proof=True)
    copy = pickle.loads(pickle.dumps(result))
    assert (repr(copy), copy.to_dict()) == (repr(result), result.to_dict())
    for method in ["save", "save_report", "save_certificate", "save_proof", "save_unsatisfied"]:
        getattr(result, method)("a")
        getattr(copy, method)("b")
        assert Path("a").read_bytes() == Path("b").read_bytes(), method


def test_a_result_shows_as_a_summary_and_a_chart_in_which_names_stay_text():
    result = minecc.solve(Hypergraph([[1], [1]], ["<script>", "b"], [3, 2]))
    assert repr(result).startswith("cost         2\nlower bound  2\nratio        1 (optimal)\n")
    html = result._repr_html_()
    assert "&lt;script&gt;" in html and "<script" not in html and "width:66.67%" in html


def test_the_hint_suggests_no_budget_that_rounds_to_zero():
    path = Path(__file__).parents[2] / "tools/minecc-cli/tests/hard/hint-zero.txt"
    with pytest.warns(DataWarning, match="try wildcards=1; minecc.sweep compares"):
        minecc.solve(minecc.read(path))


@pytest.mark.parametrize("keyword", ["wildcards", "extra_colors"])
def test_a_share_that_rounds_to_zero_gets_a_warning(keyword):
    hypergraph = Hypergraph([[1, 2], [2, 3]], ["red", "blue"])
    coloring = dict.fromkeys([1, 2, 3], "red")
    for call in [
        lambda budget: minecc.solve(hypergraph, **{keyword: budget}),
        lambda budget: minecc.sweep(hypergraph, **{keyword: [0, budget]}),
        lambda budget: minecc.verify(hypergraph, coloring, **{keyword: budget}),
    ]:
        words = f"^{keyword}='5%' rounds down to 0.* nodes is 3.* share 33.4%"
        with pytest.warns(DataWarning, match=words) as said:
            call("5%")
        assert [warning.filename for warning in said] == [__file__]
        for budget in [0, "0%", "33.4%"]:
            call(budget)
