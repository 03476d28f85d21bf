"""The time from a user's own file to an answer, in each form that users hold."""

import argparse
import filecmp
import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import common
from common import header, row

# The other way in: Polars reads the file, and the package builds from its frame and saves.
THROUGH_POLARS = """
import sys, time, warnings, minecc, polars as pl
warnings.simplefilter("ignore")
path, started = sys.argv[1], time.perf_counter()
read = {"parquet": pl.read_parquet, "jsonl": pl.read_ndjson}.get(path.split(".")[-1], pl.read_csv)
frame = read(path)
columns = {"nodes": "node", "edge": "edge"} if "edge" in frame.columns else {"nodes": "nodes"}
if path.endswith("cell.csv"):
    frame = frame.with_columns(pl.col("nodes").str.split(";"))
minecc.Hypergraph.from_frame(frame, color="color", **columns).save(sys.argv[2])
print(time.perf_counter() - started)
"""


@dataclass
class Run:
    seconds: float
    megabytes: float
    printed: str


def write_forms(lines: Path, folder: Path) -> None:
    """Nodes and colors get names of two words, as real ones have."""
    import polars as pl

    edges = pl.read_csv(
        lines, separator=" ", has_header=False, new_columns=["nodes", "color"], infer_schema=False
    ).select(
        pl.col("nodes").str.split(",").list.eval("item " + pl.element()),
        color="kind " + pl.col("color"),
    )
    pins = edges.with_row_index("edge").explode("nodes").rename({"nodes": "node"})
    cells = edges.with_columns(pl.col("nodes").list.join(";"))
    cells.write_csv(folder / "cell.csv")
    printed = "['" + pl.col("nodes").list.join("', '") + "']"
    edges.with_columns(nodes=printed).write_csv(folder / "python-lists.csv")
    pins.write_csv(folder / "pins.csv")
    pins.sample(fraction=1, shuffle=True, seed=1).write_csv(folder / "pins-shuffled.csv")
    (folder / "pins.csv.gz").write_bytes(gzip.compress((folder / "pins.csv").read_bytes(), 1))
    pins.write_parquet(folder / "pins.parquet")
    edges.write_parquet(folder / "lists.parquet")
    edges.to_pandas().to_parquet(folder / "lists-pandas.parquet")
    edges.write_ndjson(folder / "lists.jsonl")
    records = edges.with_row_index("edge").select("edge", attrs=pl.struct("color"))
    incidences = pins.select("edge", "node")
    document = {"edges": records.to_dicts(), "incidences": incidences.to_dicts()}
    (folder / "pins.hif").write_text(json.dumps(document))


def run(*command: object) -> Run | None:
    """None if the command fails."""
    words = ["timeout", "600", *map(str, command)]
    started = time.perf_counter()
    child = subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
    printed = child.stdout.read() if child.stdout else ""
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.perf_counter() - started
    return None if status else Run(seconds, usage.ru_maxrss * 1024 / 1e6, printed)


def best_in_turns(runs: int, jobs: dict[str, Callable[[], Run | None]]) -> dict[str, Run]:
    done: dict[str, list[Run]] = {name: [] for name in jobs}
    for _ in range(runs):
        for name, job in jobs.items():
            done[name] += filter(None, [job()])
    return {name: min(own, key=lambda it: it.seconds) for name, own in done.items() if own}


def measure(args: argparse.Namespace, form: Path, scratch: Path) -> None:
    def new_file(name: str) -> Path:
        (scratch / name).unlink(missing_ok=True)
        return scratch / name

    def through_polars() -> Run | None:
        done = run(sys.executable, "-c", THROUGH_POLARS, form, new_file("polars.ecc"))
        return done and Run(float(done.printed), done.megabytes, "")

    threads = ["-j", args.threads]
    jobs = {
        "solve": lambda: run(args.minecc, "solve", form, *threads),
        "convert": lambda: run(args.minecc, "convert", form, new_file("own.ecc"), *threads),
        "one": lambda: run(args.minecc, "convert", form, new_file("one.ecc"), "-j", 1),
    }
    if form.suffix != ".hif":
        jobs["polars"] = through_polars
    if args.other:
        jobs["other"] = lambda: run(args.other, "convert", form, new_file("other.ecc"), *threads)
    best = best_in_turns(args.runs, jobs)
    for name in {"one", "other"} & best.keys():
        if not filecmp.cmp(scratch / "own.ecc", scratch / f"{name}.ecc", shallow=False):
            sys.exit(f"{form.name}: {name}.ecc differs")
    own = best["convert"]

    def ratio(name: str) -> str:
        return f"{best[name].seconds / own.seconds:.2f}x" if name in best else ""

    cells = [f"{form.stat().st_size / 1e6:.0f}", f"{best['solve'].seconds:.2f}"]
    cells += [f"{own.seconds:.2f}", f"{own.megabytes:.0f}", ratio("one"), ratio("polars")]
    if "other" in best:
        cells += [ratio("other"), f"{best['other'].megabytes:.0f}"]
    row(f"`{form.name}`", *cells)


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument("--lines", type=Path, help="the data, as lines [default: cricket]")
    parser.add_argument("--forms", type=Path, help="a folder of files, to use as they are")
    parser.add_argument("--other", help="another build of the binary, to run in turns")
    args = parser.parse_args()
    os.environ["RAYON_NUM_THREADS"] = os.environ["POLARS_MAX_THREADS"] = str(args.threads)
    with tempfile.TemporaryDirectory() as forms, tempfile.TemporaryDirectory() as scratch:
        if not args.forms:
            lines = args.lines or common.data_folder() / "large" / "cricket.txt.gz"
            # A child's peak memory would count that of this process, so the frames live in another.
            with ProcessPoolExecutor(1) as pool:
                pool.submit(write_forms, lines, Path(forms)).result()
        others = ["other/convert", "other's MB"] if args.other else []
        names = ["file MB", "solve s", "convert s", "peak MB", "1 thread/convert", "Polars/convert"]
        header("form", *names, *others)
        for form in sorted(Path(args.forms or forms).iterdir()):
            measure(args, form, Path(scratch))


if __name__ == "__main__":
    main()
