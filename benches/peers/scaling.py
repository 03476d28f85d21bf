"""Time and memory of the whole process, by size and thread count, as a table and a picture."""

import argparse
import json
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from common import output, row

ALGORITHMS = ["flow", "auto", "local-ratio"]
GENERATED_EDGES = [10**4, 10**5, 10**6, 10**7]


class Run(NamedTuple):
    seconds: float
    edges: int
    bytes_per_pin: float


def once(minecc: str, ecc: Path, algorithm: str, threads: int) -> Run:
    started = time.perf_counter()
    result = json.loads(output(minecc, "solve", ecc, "--json", "-a", algorithm, "-j", threads))
    memory = (result["peak_memory_bytes"] or 0) / result["pins"]
    return Run(time.perf_counter() - started, result["edges"], memory)


def measure(args: argparse.Namespace, ecc: Path, algorithm: str) -> Run:
    """Print a row with the best run at each thread count, which take turns."""
    counts = [1, args.threads, 4 * args.threads]
    rounds: list[list[Run]] = [
        [once(args.minecc, ecc, algorithm, count) for count in counts] for _ in range(args.runs)
    ]
    one, full, over = (min(runs[i] for runs in rounds) for i in range(len(counts)))
    times = (f"{run.seconds:.3f}" for run in [one, full, over])
    row(f"{full.edges:,}", algorithm, *times, f"{full.bytes_per_pin:.0f}")
    return full


def draw(lines: dict[str, list[Run]], threads: int, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    for algorithm, runs in lines.items():
        axes.loglog(
            [run.edges for run in runs], [run.seconds for run in runs], "o-", label=algorithm
        )
    axes.set(xlabel="edges", ylabel=f"seconds, whole process on {threads} threads")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=110)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "inputs", nargs="*", type=Path, help="default: planted, up to 10 million edges"
    )
    parser.add_argument("--minecc", required=True, help="the binary")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--picture", type=Path)
    args = parser.parse_args()
    jobs = [["convert", path] for path in args.inputs] or [
        ["generate", "--edges", edges] for edges in GENERATED_EDGES
    ]
    times = [f"s on {count}" for count in [1, args.threads, 4 * args.threads]]
    row("edges", "algorithm", *times, "bytes a pin")
    row("--:", "---", *["--:"] * 4)
    lines: dict[str, list[Run]] = {algorithm: [] for algorithm in ALGORITHMS}
    with tempfile.TemporaryDirectory() as folder:
        ecc = Path(folder, "input.ecc")
        for command in jobs:
            output(args.minecc, *command, ecc)
            for algorithm, runs in lines.items():
                runs.append(measure(args, ecc, algorithm))
    if args.picture:
        draw(lines, args.threads, args.picture)


if __name__ == "__main__":
    main()
