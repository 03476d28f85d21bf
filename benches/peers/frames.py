"""The Python package against the tool, on a data frame of cricket with a row for each pin."""

import argparse
import gzip
import json
import os
import signal
import tempfile
import threading
import time
import warnings
from pathlib import Path
from typing import Any

import common
import pandas as pd
import polars as pl
from common import header, row

import minecc

# Ctrl-C comes this long after the start of a solve.
STOP_SECONDS = [0.1, 0.5, 1, 2, 4, 8]


def pin_frame(text: Path) -> pl.DataFrame:
    edges = pl.read_csv(text, separator=" ", has_header=False, new_columns=["player", "match"])
    edges = edges.with_columns(pl.col("player").str.split(",").cast(pl.List(pl.Int64)))
    return edges.with_row_index("ball").explode("player").cast(pl.Int64).rechunk()


def with_names(numbers: pl.DataFrame, text: Path) -> pl.DataFrame:
    """The frame with texts for its players and matches. Its lines are written to `text`."""
    names = numbers.with_columns(
        pl.format(f"{name}-{{}}", name).alias(name) for name in ("player", "match")
    )
    edges = names.group_by("ball", maintain_order=True)
    lines = edges.agg(pl.col("player").str.join(","), pl.col("match").first()).drop("ball")
    lines.write_csv(text, separator=" ", include_header=False, quote_style="never")
    return names


def exploded(text: Path) -> Any:
    """As pandas users make such a frame. Each pin is an object of its own."""
    edges = pd.read_csv(text, sep=" ", names=["player", "match"]).rename_axis("ball")
    return edges.assign(player=edges["player"].str.split(",")).explode("player").reset_index()


def in_tool(args: argparse.Namespace, text: Path) -> dict[str, float]:
    """The time to read, and from there to the summary."""
    result = json.loads(common.output(*common.solve(args, text), "--json"))
    seconds = result["seconds"]
    return {
        "read": seconds["read"],
        "solve": seconds["total"] - seconds["read"],
        "cost": result["cost"],
    }


def in_package(frame: Any) -> dict[str, float]:
    started = time.perf_counter()
    hypergraph = minecc.Hypergraph.from_frame(frame, "player", "match", edge="ball")
    built = time.perf_counter()
    result = minecc.solve(hypergraph, progress=False)
    return {"read": built - started, "solve": time.perf_counter() - built, "cost": result.cost}


def compare(args: argparse.Namespace, name: str, text: Path, frame: Any) -> None:
    runs = [(in_tool(args, text), in_package(frame)) for _ in range(args.runs)]
    if any(tool["cost"] != package["cost"] for tool, package in runs):
        raise SystemExit(f"{name}: the package's cost is not the tool's")
    cells = []
    for step in ("read", "solve"):
        tool, package = (min(run[step] for run in side) for side in zip(*runs, strict=True))
        cells += [f"{tool:.3f}", f"{package:.3f}", f"{package / tool:.2f}x"]
    row(name, *cells)


def seconds_to_stop(hypergraph: minecc.Hypergraph, delay: float) -> tuple[float, float]:
    """The time from Ctrl-C to the exception, and to the answer."""
    timer = threading.Timer(delay, os.kill, [os.getpid(), signal.SIGINT])
    pressed = time.perf_counter() + delay
    timer.start()
    try:
        minecc.solve(hypergraph, exact=True, progress=False)
    except minecc.Interrupted:
        raised = time.perf_counter()
        minecc.last_result()
        return raised - pressed, time.perf_counter() - pressed
    timer.cancel()
    raise SystemExit("the solve ended before it was stopped")


def main() -> None:
    args = common.parser(__doc__).parse_args()
    os.environ["RAYON_NUM_THREADS"] = str(args.threads)
    warnings.simplefilter("ignore", minecc.DataWarning)
    with tempfile.TemporaryDirectory() as folder:
        text = Path(folder, "cricket.txt")
        packed = common.data_folder() / "large" / "cricket.txt.gz"
        text.write_bytes(gzip.decompress(packed.read_bytes()))
        header("frame", "tool reads s", "build s", "ratio", "tool solves s", "solve s", "ratio")
        numbers = pin_frame(text)
        compare(args, "Polars, numbers", text, numbers)
        compare(args, "pandas, numbers", text, numbers.to_pandas())
        shuffled, table = numbers.sample(fraction=1, shuffle=True, seed=1), Path(folder, "pins.csv")
        shuffled.rename({"ball": "edge", "player": "node", "match": "color"}).write_csv(table)
        compare(args, "Polars, numbers, rows shuffled", table, shuffled)
        names = with_names(numbers, text)
        compare(args, "Polars, names", text, names)
        in_arrow = names.to_pandas(use_pyarrow_extension_array=True)
        compare(args, "pandas, names in Arrow", text, in_arrow)
        compare(args, "pandas, names as objects", text, names.to_pandas())
        compare(args, "pandas, from split and explode", text, exploded(text))
    noise = minecc.generate(1_000_000, noise=0.6)
    raised, answered = zip(*(seconds_to_stop(noise, delay) for delay in STOP_SECONDS), strict=True)
    print(f"\nCtrl-C raises within {max(raised):.2f} s, and answers within {max(answered):.2f} s.")


if __name__ == "__main__":
    main()
