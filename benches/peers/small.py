"""--exact beside HiGHS' integer solver, on seeded inputs of up to 60 nodes under every model.

It fails if the two disagree, if a proof does not confirm its bound, or if HiGHS closes an input
that minecc does not.
"""

import argparse
import random
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import common
import highspy
from common import Result, header, row

WEIGHTS: dict[str, Callable[[random.Random], object]] = {
    "equal": lambda rng: 1,
    "90 to 110": lambda rng: rng.randint(90, 110),
    "1, 2 or 1,000": lambda rng: rng.choice([1, 1, 2, 1000]),
    "0.1 to 1,000": lambda rng: round(10 ** rng.uniform(-1, 3), 3),
    "0.5 to 2": lambda rng: round(rng.uniform(0.5, 2), 3),
}
MODELS = ["plain", "max-colors", "extra-colors", "wildcards"]


def draw(seed: int, folder: Path) -> tuple[Path, list[object]]:
    """Write an input, and return it with its flags. The seed decides the model and the weights."""
    rng = random.Random(seed)
    nodes = rng.randint(10, 60)
    colors = rng.randint(3, 20)
    largest = rng.choice([2, 3, 3, 6])
    weight = list(WEIGHTS.values())[seed % len(WEIGHTS)]
    # In every other input, an edge's nodes are near one another on a ring.
    reach = rng.choice([nodes, 8])
    edges = []
    for _ in range(rng.randint(nodes, 6 * nodes)):
        first = rng.randrange(nodes)
        members = [
            (first + step) % nodes for step in rng.sample(range(reach), rng.randint(2, largest))
        ]
        edges.append((members, rng.randrange(colors), weight(rng)))
    path = folder / "input.txt"
    path.write_text("".join(f"{','.join(f'n{v}' for v in e)} c{c} {w}\n" for e, c, w in edges))

    model = MODELS[seed % len(MODELS)]
    most = {"plain": 1, "max-colors": 3, "extra-colors": nodes, "wildcards": nodes // 5}[model]
    flags: list[object] = [] if model == "plain" else [f"--{model}", rng.randint(1, most)]
    if seed % 3 == 0:
        fixed = {members[0]: color for members, color, _ in rng.sample(edges, rng.randint(1, 5))}
        rows = "".join(f"n{node}\tc{color}\n" for node, color in fixed.items())
        (folder / "fixed.tsv").write_text(f"node\tcolor\n{rows}")
        flags += ["--fixed", folder / "fixed.tsv"]
    return path, flags


def by_highs(args: argparse.Namespace, path: Path, flags: list[object]) -> Result:
    model = path.with_suffix(".mps")
    common.output(args.minecc, "export", "mps", path, model, "--binary", *flags)
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for option, value in [
        ("output_flag", False),
        ("mip_rel_gap", 0.0),
        ("time_limit", args.highs_limit),
    ]:
        highs.setOptionValue(option, value)
    highs.readModel(str(model))
    started = time.perf_counter()
    highs.run()
    info = highs.getInfo()
    return {
        "seconds": time.perf_counter() - started,
        "cost": info.objective_function_value,
        "lower_bound": info.mip_dual_bound,
        "optimal": highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
    }


def by_minecc(args: argparse.Namespace, path: Path, flags: list[object]) -> Result:
    coloring = path.with_suffix(".tsv")
    proof = path.with_suffix(".proof")
    exact = ["--exact", "--time-limit", args.limit, "-o", coloring, "--proof", proof]
    ours = common.timed(*common.solve(args, path, *flags, *exact))
    checked = common.timed(args.minecc, "verify", path, coloring, "--proof", proof, *flags)
    if checked["cost"] != ours["cost"] or checked["lower_bound"] < ours["lower_bound"]:
        raise SystemExit(f"{flags}: the proof does not confirm the answer")
    return ours


def disagree(one: Result, other: Result) -> bool:
    return bool(one["lower_bound"] > other["cost"] * (1 + 1e-7) + 1e-4)


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument("--inputs", type=int, default=300)
    parser.add_argument("--limit", type=float, default=10, help="seconds for minecc")
    parser.add_argument("--highs-limit", type=float, default=10, help="seconds for HiGHS")
    args = parser.parse_args()
    runs: list[tuple[Result, Result]] = []
    for seed in range(args.inputs):
        with tempfile.TemporaryDirectory() as folder:
            path, flags = draw(seed, Path(folder))
            ours = by_minecc(args, path, flags)
            theirs = by_highs(args, path, flags)
        if disagree(ours, theirs) or disagree(theirs, ours):
            raise SystemExit(f"seed {seed}: minecc has {ours}, and HiGHS {theirs}")
        runs.append((ours, theirs))

    header("model", "inputs", "closed", "by HiGHS", "longest s", "HiGHS/minecc")
    for place, model in enumerate(MODELS):
        own = runs[place :: len(MODELS)]
        closed = [sum(pair[side]["optimal"] for pair in own) for side in (0, 1)]
        longest = max(ours["seconds"] for ours, _ in own)
        ratio = statistics.geometric_mean(b["seconds"] / a["seconds"] for a, b in own)
        row(model, len(own), *closed, f"{longest:.2f}", f"{ratio:.1f}x")
    missed = [seed for seed, (a, b) in enumerate(runs) if b["optimal"] and not a["optimal"]]
    if missed:
        raise SystemExit(f"only HiGHS closes the seeds {missed}")


if __name__ == "__main__":
    main()
