"""Limits on colors: the keywords, the figures and the files."""

import pickle
from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

import minecc

EDGES = [["a", "b"], ["b", "c"], ["c", "d"], ["d", "e"], ["e", "f"]]
WEIGHTS = [4, 2.5, 2, 1, 5]
# The plain optimum costs 3, and leaves the middle color nothing. Its first edge costs RED 2.5.
RED, BLUE, GREEN = 1, "1", ("green", 2)

LIMITS = [
    {"max_size": "27%"},
    {"protect": "red", "max_loss": "20%"},
    {"fair": "weight"},
    {"fair": "share"},
]


@pytest.fixture
def path():
    return minecc.Hypergraph(EDGES, [RED, RED, BLUE, BLUE, GREEN], WEIGHTS)


def flags_of(keywords):
    return [f"--{key.replace('_', '-')}={value}" for key, value in keywords.items()]


def test_a_size_holds(path):
    result = minecc.solve(path, max_size=2, exact=True)
    assert Counter(result.coloring.values()) == {RED: 2, BLUE: 2, GREEN: 2}
    assert (result.limit, result.max_size, result.largest_size) == ("max-size", 2, 2)
    assert (result.cost, result.lower_bound) == (3.5, 3.5)
    assert minecc.solve(path, max_size=3, fixed={"d": BLUE}).largest_color == RED
    assert result.worst_loss is result.protected_color is minecc.solve(path).limit is None


@pytest.mark.parametrize(("color", "cost"), [(RED, 3), (BLUE, 7.5), (GREEN, 3)])
def test_the_protected_color_is_any_object(path, color, cost):
    result = minecc.solve(path, protect=color, max_loss=0.5, exact=True)
    assert (result.protected_color, result.max_loss, result.protected_loss) == (color, 0.5, 0)
    assert result.cost == cost


def test_a_color_that_is_false_can_be_protected():
    hypergraph = minecc.Hypergraph([["a"], ["a"]], [1, 0], [2, 1])
    assert minecc.solve(hypergraph, protect=0, max_loss=0).coloring == {"a": 0}


def test_fairness_speaks_of_the_worst_loss(path):
    seen = []
    result = minecc.solve(path, fair="share", exact=True, progress=seen.append)
    assert (result.fair, result.worst_color, result.cost) == ("share", RED, 3.5)
    assert result.optimal and result.gap == 0 and result.lower_bound == 1.5
    assert result.worst_loss == result.worst_loss_bound == pytest.approx(5 / 13)
    assert Fraction(repr(result.worst_loss_bound)) <= Fraction(5, 13)
    last = seen[-1]
    assert (last.cost, last.lower_bound, last.worst_loss) == (None, None, result.worst_loss)
    assert "worst loss 38.4615%" in last.text


@pytest.mark.parametrize("limit", LIMITS)
def test_the_figures_and_files_are_the_tools_also_after_a_pickle(sample, tool, limit):
    hypergraph = minecc.read("in.txt")
    solved = minecc.solve(hypergraph, **limit, gap=0.3, certificate=True, proof=True)
    result = pickle.loads(pickle.dumps(solved))
    kinds = ["certificate", "proof", "explain_nodes", "explain_edges"]
    expected = tool("solve", "in.txt", "--gap=0.3", *flags_of(limit | {k: k for k in kinds}))
    figures = result.to_dict()
    for key in expected.keys() - {"seconds", "peak_memory_bytes", "threads"}:
        assert figures[key] == pytest.approx(expected[key]), key
    for kind in kinds:
        getattr(result, f"save_{kind}")("again")
        lines = Path("again").read_text().splitlines()
        if kind == "explain_edges":  # Python's last column is the key that joins
            lines = [line.rpartition("\t")[0] for line in lines]
        assert lines == Path(kind).read_text().splitlines(), kind

    solved.save_report("first.html")
    result.save_report("second.html")
    page = Path("first.html").read_text()
    assert "class=tag" in page and page == Path("second.html").read_text()

    checked = minecc.verify(hypergraph, result)
    assert checked.valid and checked.limit == result.limit
    assert (checked.lower_bound, checked.worst_loss_bound) == (
        result.lower_bound,
        result.worst_loss_bound,
    )


def test_verify_holds_a_coloring_to_a_limit(path):
    plain = minecc.solve(path, fixed={"d": BLUE}).coloring
    assert "has 3 nodes" in minecc.verify(path, plain, max_size=2).faults[0]
    assert not minecc.verify(path, plain, protect=BLUE, max_loss="99%")
    unproved = minecc.verify(path, plain, fair="weight")
    assert unproved and (unproved.worst_color, unproved.worst_loss) == (BLUE, 3)
    assert unproved.worst_loss_bound is None


def test_a_results_protected_color_is_found_in_another_hypergraph(path):
    result = minecc.solve(path, protect=GREEN, max_loss=0)
    other = minecc.Hypergraph([["a", "f"], *EDGES], [GREEN, RED, RED, BLUE, BLUE, GREEN])
    assert other.colors.index(GREEN) != path.colors.index(GREEN)
    checked = minecc.verify(other, result)
    assert not checked and (checked.protected_color, checked.protected_loss) == (GREEN, 1)


def test_the_frames_say_what_the_limit_bars(path):
    result = minecc.solve(path, protect=BLUE, max_loss=1)
    barred = result.explain_nodes().query("barred")
    assert barred[["node", "runner_up", "margin"]].values.tolist() == [["c", RED, -0.5]]
    assert result.explain_edges("polars")["at_limit"].to_list() == [False, False, True, True, False]
    assert [row["color"] for row in result.by_color() if row["at_limit"]] == [BLUE]
    plain = minecc.solve(path)
    assert "barred" not in plain.explain_nodes() and "at_limit" not in plain.explain_edges()


def test_a_sweep_gives_a_result_for_each_limit(path):
    swept = minecc.sweep(path, protect=BLUE, max_loss=[3, 0, "50%"], exact=True)
    assert swept.to_pandas()[["max_loss", "cost"]].values.tolist() == [[0, 7.5], [1.5, 3.5], [3, 3]]
    assert "50% (1.5)" in repr(swept) and ">50%</text>" in swept._repr_html_()
    assert [minecc.verify(path, result).max_loss for result in swept] == [0, 1.5, 3]
    assert [result.cost for result in minecc.sweep(path, max_size="2,100%")] == [3.5, 3]


def test_a_start_past_the_limit_gets_a_warning(path):
    start = minecc.solve(path)
    with pytest.warns(minecc.DataWarning, match="start: .*allows 2"):
        assert minecc.solve(path, max_size=2, start=start).largest_size == 2
    with pytest.warns(minecc.DataWarning, match="start: .*allows 2"):
        minecc.sweep(path, max_size=[6, 2], start=start)


@pytest.mark.parametrize("function", [minecc.solve, minecc.sweep])
def test_a_limit_that_nothing_keeps_has_its_own_error(path, function):
    with pytest.raises(minecc.InfeasibleError, match="max_size=") as caught:
        function(path, max_size=1)
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), ValueError)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"protect": RED}, "need each other"),
        ({"max_loss": 1}, "need each other"),
        ({"max_size": 2, "protect": RED, "max_loss": 1}, "different limits"),
        ({"max_size": 2, "wildcards": 1}, "max_size= cannot go with wildcards="),
        ({"max_size": -1}, "max_size=: expected a count"),
        ({"protect": RED, "max_loss": float("nan")}, "max_loss=: expected a weight"),
        ({"protect": "pink", "max_loss": 1}, "protect= names `pink`, which no edge has"),
        ({"protect": str(GREEN), "max_loss": 1}, "the types differ"),
    ],
)
def test_bad_limits_are_refused_by_every_function(path, keywords, message):
    coloring = minecc.solve(path).coloring
    for function, arguments in [
        (minecc.solve, []),
        (minecc.sweep, []),
        (minecc.verify, [coloring]),
    ]:
        with pytest.raises(ValueError, match=message):
            function(path, *arguments, **keywords)


def test_a_text_is_read_as_the_files_cells_were():
    Path("in.txt").write_text("a 3.0\na 4 2\n")
    hypergraph = minecc.read("in.txt", from_="lines", join_numbers=True)
    assert minecc.solve(hypergraph, protect="3.0", max_loss=0).protected_color == "3"
    with pytest.raises(ValueError, match="3 is not the hypergraph's '3'"):
        minecc.solve(hypergraph, protect=3, max_loss=0)
