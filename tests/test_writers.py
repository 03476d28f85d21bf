"""Files of real size from pandas, Polars, PyArrow and openpyxl, and ours in their hands."""

import decimal
import json
import random
import subprocess
from pathlib import Path

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

EDGES = 300_000
SMALL_PAGES = {"data_page_size": 512, "write_batch_size": 64, "row_group_size": 70_000}
DELTAS = {"use_dictionary": False, "data_page_version": "2.0", "data_page_size": 4096}

WRITERS = {
    "pandas.parquet": lambda t, path: t.to_pandas().to_parquet(path),
    "pandas-small.parquet": lambda t, path: t.to_pandas().to_parquet(path, **SMALL_PAGES),
    "polars.parquet": lambda t, path: pl.DataFrame(t).write_parquet(path),
    "polars-small.parquet": lambda t, path: pl.DataFrame(t).write_parquet(
        path, data_page_size=512, row_group_size=7_000, compression="lz4"
    ),
    "arrow.parquet": pq.write_table,
    "arrow-small.parquet": lambda t, path: pq.write_table(
        t, path, compression="brotli", write_page_checksum=True, **SMALL_PAGES
    ),
    "arrow-deltas.parquet": lambda t, path: pq.write_table(
        t, path, column_encoding={"color": "DELTA_BYTE_ARRAY"}, **DELTAS
    ),
    "arrow-parts": lambda t, path: pq.write_to_dataset(
        t, path, max_rows_per_file=25_000, row_group_size=25_000, use_threads=False
    ),
    "pandas.csv.gz": lambda t, path: pd.DataFrame(t.to_pydict()).to_csv(
        path, compression={"method": "gzip", "compresslevel": 1}
    ),
    "pandas.jsonl": lambda t, path: t.to_pandas().to_json(path, orient="records", lines=True),
    "polars.jsonl": lambda t, path: pl.DataFrame(t).write_ndjson(path),
}


@pytest.fixture(scope="module")
def edges():
    """There are too many names for a dictionary page, so writers change to plain pages."""
    rng = random.Random(1)
    nodes = [[f"item_{i}" for i in rng.sample(range(200_000), 2 + e % 3)] for e in range(EDGES)]
    colors = [f"kind_{rng.randrange(20)}" for _ in nodes]
    weights = [rng.choice([2, 0.1, 2.5]) for _ in nodes]
    return pa.table({"nodes": nodes, "color": colors, "weight": weights})


@pytest.fixture(scope="module")
def pins(edges):
    frame = pl.DataFrame(edges).with_row_index("edge").explode("nodes").rename({"nodes": "node"})
    return frame.to_arrow(compat_level=pl.CompatLevel.oldest())


@pytest.fixture(scope="module")
def lines(edges):
    rows = zip(*edges.to_pydict().values(), strict=True)
    return [f"{','.join(nodes)} {color} {weight:g}" for nodes, color, weight in rows]


def read_back(minecc, *args):
    return minecc("convert", *args, "-").splitlines()


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("shape", ["edges", "pins"])
def test_what_they_write_is_read(minecc, request, lines, shape, name):
    WRITERS[name](request.getfixturevalue(shape), name)
    assert read_back(minecc, name) == lines


def test_partitions_give_their_columns(minecc, edges, lines):
    odd = pl.DataFrame(edges).with_columns(pl.col("color").str.replace("_", "/ü="))
    odd.write_parquet("polars", partition_by="color")
    odd.to_pandas().to_parquet("pandas", partition_cols=["color"])
    expected = sorted(line.replace("kind_", "kind/ü=") for line in lines)
    for folder in ["polars", "pandas"]:
        assert sorted(read_back(minecc, folder)) == expected


def test_they_read_what_minecc_writes(minecc, edges, lines):
    Path("in.txt").write_text("\n".join(lines))
    minecc("convert", "in.txt", "out.parquet")
    flags = "-a", "majority", "--evidence", "--json", "--unsatisfied", "lost.parquet"
    cost = json.loads(minecc("solve", "in.txt", *flags, "-o", "colors.parquet"))["cost"]
    for name in ["colors.csv.gz", "colors.csv.bz2", "colors.csv.xz", "colors.csv.zst"]:
        minecc("solve", "in.txt", *flags, "-o", name)
    coloring = pl.read_csv("colors.csv.zst").to_dict(as_series=False)
    for ending in ["gz", "bz2", "xz"]:
        assert pd.read_csv(f"colors.csv.{ending}").to_dict("list") == coloring
    for read in [
        pq.read_table,
        lambda path: pa.Table.from_pandas(pd.read_parquet(path)),
        lambda path: pl.read_parquet(path).to_arrow(),
    ]:
        assert read("out.parquet").to_pydict() == edges.to_pydict()
        assert read("colors.parquet").to_pydict() == coloring
        assert sum(read("lost.parquet")["weight"].to_pylist()) == pytest.approx(cost)


def test_a_weight_keeps_every_digit_in_parquet(minecc):
    for weight, kind in [("7", pa.int64()), ("0.1", pa.float64()), ("0." + "3" * 30, pa.string())]:
        Path("in.txt").write_text(f"a,b x {weight}\n")
        minecc("convert", "in.txt", "out.parquet")
        assert pq.read_schema("out.parquet").field("weight").type == kind
        assert read_back(minecc, "out.parquet") == [f"a,b x {weight}"]


def test_times_and_decimals_keep_every_digit(minecc):
    wide = "-1" + "0" * 50 + ".25"
    table = pa.table(
        {
            "source": pa.array([1, 2], pa.timestamp("ns")),
            "target": pa.array(map(decimal.Decimal, [wide, "3"]), pa.decimal256(76, 10)),
            "color": ["x", "y"],
        }
    )
    time = "1970-01-01T00:00:00.00000000"
    for spark in [False, True]:
        pq.write_table(table, "a.parquet", use_deprecated_int96_timestamps=spark)
        assert read_back(minecc, "a.parquet") == [f"{time}1,{wide} x", f"{time}2,3 y"]


def test_the_limit_lies_above_long_names_and_counts_no_unused_column(minecc):
    rows = 1_000_000
    table = pa.table(
        {
            "edge": pa.array(range(rows)),
            "node": pa.repeat("https://example.org/" + "n" * 300, rows),
            "color": pa.repeat("c" * 300, rows),
            "unused": pa.DictionaryArray.from_arrays(pa.repeat(0, rows), ["u" * 100_000]),
        }
    )
    pq.write_table(table, "a.parquet", compression="zstd", write_statistics=False)
    assert json.loads(minecc("stats", "a.parquet", "--json"))["pins"] == rows
    with pytest.raises(subprocess.CalledProcessError):
        minecc("stats", "a.parquet", "--color", "unused")


def test_a_workbook_with_a_merged_index(minecc, pins, lines):
    count = 1_000  # openpyxl takes quadratic time to merge.
    frame = pl.DataFrame(pins).filter(pl.col("edge") < count).to_pandas()
    frame.set_index(["edge", "color", "node"]).to_excel("a.xlsx", engine="openpyxl")
    assert read_back(minecc, "a.xlsx") == lines[:count]


def test_far_cells_and_unused_formulas_do_no_harm(minecc):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in [["source", "target", "color", "note"], ["a", "b", "x", "=A2"], ["b", "c", "y"]]:
        sheet.append(row)
    sheet["XFD3"] = "stray"
    sheet["D9"] = "=A9"
    book.save("a.xlsx")
    assert read_back(minecc, "a.xlsx") == ["a,b x", "b,c y"]


def test_side_files_may_be_frames(minecc):
    Path("edges.txt").write_text("1,2\n2,3\n")
    colors = pd.DataFrame({"kind": ["x y", "z"]}, index=[5, 9])
    truth = pd.DataFrame({"item": [3, 1, 2], "group": ["z", "x y", "x y"]}).set_index("item")
    colors.to_parquet("colors.parquet")
    truth.to_parquet("truth.parquet")
    truth.to_excel("truth.xlsx")
    truth.rename_axis("node").rename(columns={"group": "color"}).to_csv("truth.csv.zip")
    for name in ["truth.parquet", "truth.xlsx", "truth.csv.zip"]:
        flags = "--colors", "colors.parquet", "--truth", name, "--fixed", name, "--json"
        result = json.loads(minecc("solve", "edges.txt", *flags))
        assert (result["cost"], result["accuracy"], result["labelled_nodes"]) == (1, 1, 3)
