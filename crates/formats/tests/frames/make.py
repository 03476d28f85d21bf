"""Writes the workbooks and Parquet files here. Needs pandas, pyarrow, Polars and openpyxl."""

import datetime
import decimal

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

NODES = [[1, 2, 3], [3, 4], [5]]
COLORS = ["red", "blue", "red"]

padded = [[1, 2, 3], [3, 4, None], [5, None, None]]
wide = pd.DataFrame(padded, columns=["a", "b", "c"], index=[7, 3, 9]).assign(label=COLORS)
wide.to_parquet("pandas-wide.parquet")
wide.to_excel("pandas-wide.xlsx")
pl.DataFrame({"nodes": NODES, "color": COLORS}).write_parquet("polars-lists.parquet")

names = [["a, b", None, 'c"'], [], None]
pq.write_table(
    pa.table(
        {
            "nodes": names,
            "deep": [[[1], [2]], [], []],
            "day": [datetime.date(2020, 1, day) for day in (1, 2, 2)],
            "time": pa.array([0, 1_500_000_000, None], pa.timestamp("ns")),
            "weight": [decimal.Decimal(text) for text in ("0.10", "2.00", "30.00")],
            "meta": [{"kind": kind} for kind in "xyx"],
        }
    ),
    "arrow-types.parquet",
    compression="gzip",
    row_group_size=2,
    store_schema=False,
)
pq.write_table(
    pa.table({"nodes": ["1,2,3", "3,4", "5"], "color": COLORS}),
    "arrow-deltas.parquet",
    compression="none",
    data_page_version="2.0",
    use_dictionary=False,
    column_encoding={"nodes": "DELTA_BYTE_ARRAY", "color": "DELTA_LENGTH_BYTE_ARRAY"},
    store_schema=False,
)
pq.write_table(
    pa.table({"nodes": pa.repeat("n" * 1000, 100_000), "color": pa.repeat("x", 100_000)}),
    "bomb.parquet",
    compression="zstd",
    write_statistics=False,
    store_schema=False,
)

book = openpyxl.Workbook()
book.active.title = "Empty"
sheet = book.create_sheet("Recipes")
for row in [
    ["My recipes"],
    [],
    ["nodes", "color"],
    ["1, 2, 3", "red"],
    ["3,4", "blue"],
    [5, "red"],
]:
    sheet.append([None, *row])
sheet = book.create_sheet("Days")
for row in [["nodes", "color"], ["a\nb c", datetime.date(2020, 1, 31)], ["d", None]]:
    sheet.append(row)
book.save("sheets.xlsx")
