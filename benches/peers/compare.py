"""Time minecc beside maximum flow codes, PDLP and HiGHS, and check that their values agree.

BK is Boykov and Kolmogorov's algorithm, from PyMaxflow. HPF is Hochbaum's pseudoflow, from thinhpf.
"""

import argparse
import math
import os
import statistics
import sys
from pathlib import Path

import common
from common import Result, header, row

ALGORITHMS = ["flow", "local-ratio", "auto"]
SHAPE_EDGES = 100_000
# How far each solver's value may be from the LP's, as a share of the total weight.
LP_TOLERANCES = {"PDLP": 2e-3, "HiGHS": 1e-6}


def lp_limits(args: argparse.Namespace) -> dict[str, float]:
    limits = {"PDLP": args.pdlp_limit, "HiGHS": args.lp_limit}
    return {name: limit for name, limit in limits.items() if limit > 0}


def flows(args: argparse.Namespace) -> list[str]:
    return ["OR-Tools", "BK", *["HPF"] * args.academic]


def measure(args: argparse.Namespace, name: str, ecc: Path) -> list[float]:
    """Print one row of the table, and return its speed-ups."""
    commands = [common.solve(args, ecc, "-a", algorithm) for algorithm in ALGORITHMS]
    flow, rough, auto = common.in_turns(args.runs, *commands)
    cuts = [common.peer(args, ecc, code.lower(), args.flow_limit) for code in flows(args)]
    for code, cut in zip(flows(args), cuts, strict=True):
        if cut["value"] is not None and not math.isclose(
            cut["value"], flow["lower_bound"], rel_tol=1e-12
        ):
            sys.exit(f"{name}: {code} gives {cut['value']}, and minecc {flow['lower_bound']}")
    fastest = min(cuts, key=lambda cut: cut["seconds"])
    lps: list[Result] = []
    for solver, limit in lp_limits(args).items():
        lps.append(common.peer(args, ecc, solver.lower(), limit))
        common.require_between(f"{name}, {solver}", lps[-1], auto, LP_TOLERANCES[solver])
    pairs = [(fastest, flow), (fastest, auto), *((lp, auto) for lp in lps)]
    ratios = [theirs["seconds"] / own["seconds"] for theirs, own in pairs]
    times = map(common.seconds, [flow, rough, auto, *cuts, *lps])
    row(name, f"{auto['gap']:.3%}", *times, *(f"{ratio:.1f}x" for ratio in ratios))
    return ratios


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument(
        "inputs",
        nargs="*",
        type=Path,
        help="default: eight sets in $MINECC_DATA/lines, or else the shapes",
    )
    parser.add_argument("--shapes", action="store_true", help="run the generated shapes")
    parser.add_argument("--flow-limit", type=float, default=900, help="seconds for a flow code")
    parser.add_argument(
        "--academic", action="store_true", help="add HPF, whose licence allows only such use"
    )
    parser.add_argument("--pdlp-limit", type=float, default=60, help="seconds for PDLP; 0 skips it")
    parser.add_argument("--lp-limit", type=float, default=60, help="seconds for HiGHS; 0 skips it")
    args = parser.parse_args()
    paths = args.inputs
    if not paths and not args.shapes and "MINECC_DATA" in os.environ:
        paths = [common.data_folder() / "lines" / f"{name}.txt" for name in common.EIGHT_SETS]
    inputs = common.files(paths) + (common.shapes(SHAPE_EDGES) if args.shapes or not paths else [])
    times = [f"{name} s" for name in [*ALGORITHMS, *flows(args), *lp_limits(args)]]
    ratios = ["best flow/flow", *(f"{name}/auto" for name in ["best flow", *lp_limits(args)])]
    header("input", "auto's gap", *times, *ratios)
    results = [measure(args, name, ecc) for name, ecc in common.as_ecc(args, inputs)]
    means = map(statistics.geometric_mean, zip(*results, strict=True))
    row("geometric mean", *[""] * (1 + len(times)), *(f"{mean:.1f}x" for mean in means))


if __name__ == "__main__":
    main()
