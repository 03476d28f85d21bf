"""What the benchmark scripts share: inputs, running minecc and its peers, and printing tables.

minecc's time is the whole process from an .ecc file. A peer's is its solve call alone.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

EIGHT_SETS = ["mag10", "cooking", "dawn", "walmart", "dblp", "jf17k", "wn18rr", "fb15k237"]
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
# The time for a peer to read its file, beyond the limit on its solve.
READING_SECONDS = 120
# A run that takes longer than this is not repeated.
REPEAT_BELOW_SECONDS = 5.0

Result = dict[str, Any]
# An input's name, and the subcommand that writes it.
Input = tuple[str, list[object]]


def parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--minecc", required=True, help="the binary")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=5)
    return parser


def data_folder() -> Path:
    return Path(os.environ.get("MINECC_DATA") or sys.exit("set MINECC_DATA to the data's folder"))


def files(paths: Iterable[Path]) -> list[Input]:
    return [(path.name.split(".")[0], ["convert", path]) for path in paths]


def shapes(edges: int) -> list[Input]:
    return [
        (name, ["generate", "--edges", edges, *flags.split()]) for name, flags in SHAPES.items()
    ]


def as_ecc(args: argparse.Namespace, inputs: Iterable[Input]) -> Iterator[tuple[str, Path]]:
    """Each input as an .ecc file, in a folder that lasts until the next."""
    for name, command in inputs:
        with tempfile.TemporaryDirectory() as folder:
            ecc = Path(folder, "input.ecc")
            output(args.minecc, *command, ecc)
            yield name, ecc


def output(*command: object, timeout: float = 3600) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, timeout=timeout, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)}: {done.stderr}")
    return done.stdout


def timed(*command: object) -> Result:
    """A command's JSON, with its wall time as `seconds`."""
    started = time.perf_counter()
    result: Result = json.loads(output(*command, "--json"))
    return result | {"seconds": time.perf_counter() - started}


def in_turns(runs: int, *commands: list[object]) -> list[Result]:
    """The best run of each command. They take turns, since the machine's speed drifts."""
    best = [timed(*command) for command in commands]
    for _ in range(runs - 1):
        for i, command in enumerate(commands):
            if best[i]["seconds"] < REPEAT_BELOW_SECONDS:
                best[i] = min(best[i], timed(*command), key=lambda run: run["seconds"])
    return best


def solve(args: argparse.Namespace, ecc: Path, *flags: object) -> list[object]:
    threads = [] if "-j" in flags else ["-j", args.threads]
    return [args.minecc, "solve", ecc, *threads, *flags]


def peer(args: argparse.Namespace, ecc: Path, name: str, limit: float, *flags: object) -> Result:
    """A peer's value and time on the exported problem. After a time-out, the value is None."""
    kind = "mps" if name in ("pdlp", "highs") else "dimacs"
    model = ecc.with_suffix(f".{kind}")
    output(args.minecc, "export", kind, ecc, model, *flags)
    command = [sys.executable, Path(__file__).with_name("peer.py"), name, model]
    try:
        text = output(*command, args.runs, limit, args.threads, timeout=limit + READING_SECONDS)
    except subprocess.TimeoutExpired:
        return {"value": None, "seconds": limit}
    result: Result = json.loads(text)
    return result


def require_between(name: str, lp: Result, auto: Result, tolerance: float) -> None:
    """The certificate is a solution of the LP's dual, rounded up to the weights' divisor."""
    value, slack = lp["value"], tolerance * auto["total_weight"]
    low, high = auto["certified_bound"] - 1 - slack, auto["cost"] + slack
    if value is not None and not low <= value <= high:
        sys.exit(f"{name}: the LP's value is {value}, outside minecc's bound and cost")


def require_proof(args: argparse.Namespace, ecc: Path, flags: list[str], auto: Result) -> None:
    coloring, proof = ecc.with_suffix(".tsv"), ecc.with_suffix(".proof")
    output(*solve(args, ecc, *flags, "-o", coloring, "--proof", proof))
    checked = timed(args.minecc, "verify", ecc, coloring, "--proof", proof, *flags)
    keys = ["cost", "lower_bound", "worst_loss", "worst_loss_bound"]
    if any(checked.get(key) != auto.get(key) for key in keys):
        sys.exit(f"{' '.join(flags)}: the proof does not confirm the answer")


def seconds(run: Result) -> str:
    return f"{'>' if run.get('value', 0) is None else ''}{run['seconds']:.3f}"


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*names: str) -> None:
    row(*names)
    row("---", *["--:"] * (len(names) - 1))
