"""Time minecc beside OR-Tools' maximum flow and HiGHS' LP, and check that their values agree.

minecc's time is the whole process from an .ecc file. A peer's is its solve call alone.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

LARGE_SETS = ["mag10", "cooking", "dawn", "walmart", "dblp", "jf17k", "wn18rr", "fb15k237"]
SHAPES = {
    "2 colors": "--colors 2",
    "5,000 colors": "--colors 5000",
    "spread weights": "--max-weight 1000000000 --log-weights",
    "hub node": "--shape hub",
    "giant edge": "--shape giant-edge",
    "tiny components": "--shape components",
    "path": "--shape path --colors 3",
    "grid": "--shape grid --colors 4",
}
SHAPE_EDGES = 100_000
# The time for a peer to read its file, beyond the limit on its solve.
READING_SECONDS = 120
Result = dict[str, Any]


def output(*command: object, timeout: float = 3600) -> str:
    words = [str(word) for word in command]
    return subprocess.run(
        words, check=True, stdout=subprocess.PIPE, text=True, timeout=timeout
    ).stdout


def ours(args: argparse.Namespace, ecc: Path, algorithm: str) -> Result:
    """The best of several runs."""
    runs = []
    for _ in range(args.runs):
        started = time.perf_counter()
        text = output(args.minecc, "solve", ecc, "--json", "-a", algorithm, "-j", args.threads)
        runs.append(json.loads(text) | {"seconds": time.perf_counter() - started})
    best: Result = min(runs, key=lambda run: run["seconds"])
    return best


def peer(args: argparse.Namespace, ecc: Path, name: str) -> Result:
    is_flow = name == "or-tools"
    kind, limit = ("dimacs", args.flow_limit) if is_flow else ("mps", args.lp_limit)
    model = ecc.with_suffix(f".{kind}")
    output(args.minecc, "export", kind, ecc, model)
    command = [sys.executable, Path(__file__).with_name("peer.py"), name, model]
    try:
        text = output(*command, args.runs if is_flow else limit, timeout=limit + READING_SECONDS)
    except subprocess.TimeoutExpired:
        return {"value": None, "seconds": limit}
    result: Result = json.loads(text)
    return result


def measure(args: argparse.Namespace, name: str, ecc: Path) -> dict[str, float]:
    """Print one row of the table, and return its speed-ups."""
    flow, auto, rough = (ours(args, ecc, name) for name in ["flow", "auto", "local-ratio"])
    cut = peer(args, ecc, "or-tools")
    if cut["value"] is not None and not math.isclose(
        cut["value"], flow["lower_bound"], rel_tol=1e-12
    ):
        sys.exit(f"{name}: OR-Tools gives {cut['value']}, and minecc {flow['lower_bound']}")
    pairs = {"flow": (cut, flow), "local-ratio": (cut, rough), "auto": (cut, auto)}
    times = [cut, flow, rough, auto]
    if args.lp_limit > 0:
        lp = peer(args, ecc, "highs")
        # The certificate is a solution of the LP's dual, rounded up to the weights' divisor.
        value, slack = lp["value"], 1e-6 * auto["cost"]
        if (
            value is not None
            and not auto["certified_bound"] - 1 - slack <= value <= auto["cost"] + slack
        ):
            sys.exit(f"{name}: HiGHS gives {value}, outside minecc's bound and cost")
        pairs["lp"] = (lp, auto)
        times.append(lp)
    ratios = {key: theirs["seconds"] / own["seconds"] for key, (theirs, own) in pairs.items()}
    cells = [f"{'>' if run.get('value', 0) is None else ''}{run['seconds']:.3f}" for run in times]
    row(name, *cells, *(f"{ratio:.1f}x" for ratio in ratios.values()))
    return ratios


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "inputs",
        nargs="*",
        type=Path,
        help="default: the eight large sets in $MINECC_DATA/lines, or else the shapes",
    )
    parser.add_argument("--minecc", required=True, help="the binary")
    parser.add_argument("--shapes", action="store_true", help="run the generated shapes")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--flow-limit", type=float, default=900, help="seconds for OR-Tools")
    parser.add_argument("--lp-limit", type=float, default=60, help="seconds for HiGHS; 0 skips it")
    return parser.parse_args()


def main() -> None:
    args = arguments()
    inputs, data = args.inputs, os.environ.get("MINECC_DATA")
    if not inputs and not args.shapes and data:
        inputs = [Path(data, "lines", f"{name}.txt") for name in LARGE_SETS]
    jobs = [(path.stem, ["convert", path]) for path in inputs]
    if args.shapes or not inputs:
        jobs += [
            (name, ["generate", "--edges", SHAPE_EDGES, *flags.split()])
            for name, flags in SHAPES.items()
        ]
    times = ["OR-Tools s", "flow s", "local-ratio s", "auto s"] + ["HiGHS s"] * (args.lp_limit > 0)
    ratios = ["OR-Tools/flow", "OR-Tools/local-ratio", "OR-Tools/auto"] + ["HiGHS/auto"] * (
        args.lp_limit > 0
    )
    row("input", *times, *ratios)
    row("---", *["--:"] * len(times + ratios))
    results = []
    for name, command in jobs:
        with tempfile.TemporaryDirectory() as folder:
            ecc = Path(folder, "input.ecc")
            output(args.minecc, *command, ecc)
            results.append(measure(args, name, ecc))
    means = [statistics.geometric_mean(result[key] for result in results) for key in results[0]]
    row("geometric mean", *[""] * len(times), *(f"{mean:.1f}x" for mean in means))


if __name__ == "__main__":
    main()
