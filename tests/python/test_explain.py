"""The tables that explain, bins, and what comes back in a frame."""

import errno
import pickle
from datetime import date, datetime
from pathlib import Path

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import minecc
from minecc import Hypergraph

NODES = [["rice", "nori"], ["rice", "saffron"], ["saffron", "tomato"]]
DAYS = [date(2021, 3, 1), date(2020, 12, 31), date(2020, 12, 31)]


def dishes(colors, **keywords):
    frame = pd.DataFrame({"nodes": NODES, "color": colors, "w": [3, 1, 1]})
    return Hypergraph.from_frame(frame, "nodes", "color", "w", **keywords)


@pytest.mark.parametrize("model", [{}, {"max_colors": 2}, {"extra_colors": 9}, {"wildcards": "5%"}])
@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_the_frames_hold_what_the_tool_writes(binary, sample, model, library):
    result = minecc.solve(minecc.read("in.txt"), **model, guess="neighbors")
    flags = [f"--{name.replace('_', '-')}={budget}" for name, budget in model.items()]
    flags += ["--guess=neighbors", "--explain-nodes=n.parquet", "--explain-edges=e.parquet"]
    binary("solve", "in.txt", *flags)
    nodes, edges = (pl.read_parquet(f"{n}.parquet").to_dict(as_series=False) for n in "ne")
    edges["edge"] = edges["key"] = [edge - 1 for edge in edges["edge"]]
    for frame, written in [(result.explain_nodes, nodes), (result.explain_edges, edges)]:
        assert pa.table(frame(library)).to_pydict() == written


@pytest.mark.parametrize("index", [[30, 10, 20], ["a", "b", "c"], None])
def test_every_table_of_edges_joins_on_its_key(index):
    frame = pd.DataFrame({"nodes": NODES, "color": ["jp", "es", "es"], "w": [3, 1, 1]}, index)
    hypergraph = pickle.loads(pickle.dumps(Hypergraph.from_frame(frame, "nodes", "color", "w")))
    result = minecc.solve(hypergraph, unsatisfied="lost.csv", explain_edges="edges.parquet")
    tables = [hypergraph.to_pandas(), result.explain_edges(), pd.read_parquet("edges.parquet")]
    assert all(list(table["key"]) == list(frame.index) for table in tables)
    lost = pd.read_csv("lost.csv")
    assert list(lost["edge"]) == [2] and list(tables[0]["edge"]) == [0, 1, 2]
    assert list(frame.loc[lost["key"], "nodes"]) == [["rice", "saffron"]]


def test_an_index_with_repeats_is_no_key():
    frame = pd.DataFrame({"nodes": NODES, "color": list("xyy")}, index=[5, 5, 6])
    assert list(Hypergraph.from_frame(frame, "nodes", "color").to_pandas()["key"]) == [0, 1, 2]


TIMES = pd.Series(pd.to_datetime(DAYS))


@pytest.mark.parametrize(
    "colors",
    [
        TIMES.dt.to_period("M"),
        TIMES.astype("datetime64[s]"),
        TIMES.dt.tz_localize("Europe/Oslo"),
        pd.Series(DAYS),
        pd.Series(DAYS, dtype=pd.ArrowDtype(pa.date32())),
        pd.Series(list("xyy"), dtype=pd.CategoricalDtype(list("zyx"), ordered=True)),
        pd.Series([7, 8, 8], dtype="category"),
    ],
    ids=lambda colors: str(colors.dtype),
)
def test_colors_come_back_with_their_dtype(colors):
    hypergraph = dishes(colors)
    result = minecc.solve(hypergraph)
    frames = [hypergraph.to_pandas(), result.to_pandas(), result.by_color().to_pandas()]
    for frame in [*frames, result.explain_nodes(), result.explain_edges()]:
        assert frame["color"].dtype == colors.dtype
        frame.to_parquet("out.parquet")
    assert result.explain_edges()["rival"].dropna().tolist() == [colors[0]]


def test_a_fixed_color_outside_the_categories_is_kept():
    with pytest.warns(minecc.DataWarning, match="new"):
        result = minecc.solve(dishes(pd.Categorical(list("xyy"))), fixed={"rice": "new"})
    assert result.to_pandas()["color"][0] == "new"


@pytest.mark.parametrize(
    "colors",
    [
        pl.Series(DAYS),
        pl.Series(DAYS).cast(pl.Datetime("ms")),
        pl.Series(list("xyy"), dtype=pl.Enum(list("zyx"))),
    ],
)
def test_polars_colors_come_back_with_their_dtype(colors):
    hypergraph = Hypergraph.from_frame(pl.DataFrame({"n": NODES, "c": colors}), "n", "c")
    assert minecc.solve(hypergraph).explain_nodes("polars")["runner_up"].dtype == colors.dtype


def test_dates_of_every_type_go_into_bins():
    zoned = TIMES.dt.tz_localize("Europe/Oslo")
    graphs = [dishes(c, bins="month") for c in [DAYS, TIMES, zoned, TIMES.dt.to_period("D")]]
    graphs.append(Hypergraph(NODES, TIMES.to_numpy(), bins="month"))
    texts = {"nodes": list(map(",".join, NODES))}
    for colors in [DAYS, [datetime(d.year, d.month, d.day, 12, 30) for d in DAYS]]:
        frame = pl.DataFrame(texts | {"day": colors})
        graphs.append(Hypergraph.from_frame(frame, "nodes", "day", bins="month"))
        frame.write_parquet("in.parquet")
        frame.to_pandas().to_excel("in.xlsx", index=False)
        graphs += [minecc.read(f, color="day", bins="month") for f in ["in.parquet", "in.xlsx"]]
    for graph in graphs:
        colors = graph.to_pandas()["color"]
        assert list(colors) == ["2021-03", "2020-12", "2020-12"] and colors.min() == "2020-12"


def test_a_bad_date_is_located():
    with pytest.raises(minecc.InputError, match="row 1, column 'color': the color `soon`"):
        dishes(["2021-03-04", "soon", "2021-03-05"], bins=2)
    doubtful = ["03/04/2021", "04/04/2021", "05/04/2021"]
    with pytest.raises(minecc.InputError, match="ambiguous.*date_order='dmy'"):
        dishes(doubtful, bins="month")
    assert dishes(doubtful, bins="month", date_order="dmy").colors == ("2021-04",)


def test_a_frames_guesses_are_said():
    frame = {"nodes": ["olive oil", "salt"], "color": ["x", "y"]}
    with pytest.warns(minecc.DataWarning, match="`olive oil` were cut at spaces"):
        assert Hypergraph.from_frame(frame, "nodes", "color").nodes == ("olive", "oil", "salt")
    assert len(Hypergraph.from_frame(frame, "nodes", "color", node_separator=" ").nodes) == 3
    frame["nodes"] = ["olive oil;salt", "salt"]
    assert "between nodes" in Hypergraph.from_frame(frame, "nodes", "color").notes[0]


class Stream:
    """Lends its column, and counts how often."""

    def __init__(self, values):
        self.values, self.reads = pa.chunked_array([values]), 0

    def __arrow_c_stream__(self, requested_schema=None):
        self.reads += 1
        return self.values.__arrow_c_stream__()


@pytest.mark.parametrize("values", [DAYS, list("xyy")])
def test_a_stream_is_read_once(values):
    stream = Stream(values)
    assert set(Hypergraph(NODES, stream).colors) == set(values) and stream.reads == 1


def test_a_streams_error_is_raised():
    table = pa.table({"nodes": NODES, "color": list("xyy")})

    def batches():
        yield from table.to_batches()
        raise OSError("the server has left")

    with pytest.raises(OSError, match="the server has left"):
        Hypergraph.from_frame(
            pa.RecordBatchReader.from_batches(table.schema, batches()), "nodes", "color"
        )


def test_a_system_error_has_its_number_and_file():
    for fail, number, name in [
        (lambda: minecc.read("absent.csv"), errno.ENOENT, "absent.csv"),
        (lambda: dishes(DAYS).save("no/out.ecc"), errno.ENOENT, "no/out.ecc"),
        (lambda: dishes(DAYS).save("n" * 300 + ".ecc"), errno.ENAMETOOLONG, "n" * 300 + ".ecc"),
    ]:
        with pytest.raises(OSError) as raised:
            fail()
        assert (raised.value.errno, raised.value.filename) == (number, name)


def test_pages_show_budgets_as_typed_and_a_stop():
    assert "<svg" in minecc.sweep(dishes(DAYS), wildcards=[0, "50%"])._repr_html_()
    result = minecc.solve(minecc.generate(3000, noise=0.9), wildcards="1%", time_limit=0)
    pickle.loads(pickle.dumps(result)).save_report("r.html")
    assert all(words in Path("r.html").read_text() for words in ["of 1% (", "at the time limit"])
