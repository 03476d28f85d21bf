"""The default under each limit of $MINECC_DATA/limits.tsv, beside PDLP on its LP.

Each bound is also confirmed by its proof. With --million, it measures time and memory on generated
hypergraphs instead, beside the plain problem's.
"""

import argparse
import csv
import statistics
from pathlib import Path

import common
from common import Result, header, row

# How far PDLP's value may be from the reference LP's, as a share of that.
TOLERANCE = 0.02
# A set with this many edges counts as large. On the others, the time goes to proving the optimum.
LARGE_EDGES = 30_000
MILLION_LIMITS = ["--max-size 5.1%", "--protect 1 --max-loss 5%", "--fair weight", "--fair share"]


def objective(result: Result) -> tuple[float, float]:
    """What is minimized, and its bound."""
    if "worst_loss" in result:
        return result["worst_loss"], result["worst_loss_bound"]
    return result["cost"], result["lower_bound"]


def time_of_pdlp(args: argparse.Namespace, ecc: Path, reference: dict[str, str]) -> Result:
    lp = common.peer(args, ecc, "pdlp", args.pdlp_limit, *reference["flags"].split())
    if lp["value"] is not None and abs(lp["value"] / float(reference["lp_bound"]) - 1) > TOLERANCE:
        raise SystemExit(f"{reference}: the exported LP's value is {lp['value']}")
    return lp


def reference_rows(args: argparse.Namespace) -> None:
    data = common.data_folder()
    with (data / "limits.tsv").open() as file:
        references = list(csv.DictReader(file, delimiter="\t"))
    names = dict.fromkeys(reference["name"] for reference in references)
    ratios: dict[str, list[float]] = {}
    header("input", "limit", "value", "bound", "value/best", "bound/LP", "s", "PDLP s", "PDLP/auto")
    for name, ecc in common.as_ecc(args, common.files(data / "lines" / f"{n}.txt" for n in names)):
        for reference in (reference for reference in references if reference["name"] == name):
            flags = reference["flags"].split()
            [auto] = common.in_turns(args.runs, common.solve(args, ecc, *flags))
            common.require_proof(args, ecc, flags, auto)
            value, bound = objective(auto)
            best, lp_bound = float(reference["best_value"]), float(reference["lp_bound"])
            figures = [f"{value:g}", f"{bound:g}", f"{value / best:.4f}", f"{bound / lp_bound:.4f}"]
            beside = ["", ""]
            if args.pdlp_limit > 0:
                lp = time_of_pdlp(args, ecc, reference)
                ratio = lp["seconds"] / auto["seconds"]
                group = "large" if auto["edges"] >= LARGE_EDGES else "small"
                ratios.setdefault(group, []).append(ratio)
                beside = [common.seconds(lp), f"{ratio:.1f}x"]
            row(name, f"`{reference['flags']}`", *figures, common.seconds(auto), *beside)
    for group, values in ratios.items():
        print(f"{group} sets: PDLP takes {statistics.geometric_mean(values):.1f}x as long")


def million_edges(args: argparse.Namespace) -> None:
    generate = ["generate", "--edges", 1_000_000, "--colors", 20, "--noise"]
    inputs = [(f"noise {noise}", [*generate, noise]) for noise in (0.2, 0.6)]
    header("input", "limit", "gap", "s", "peak MB", "memory/plain")
    for name, ecc in common.as_ecc(args, inputs):
        limits = ["", *MILLION_LIMITS]
        results = [common.timed(*common.solve(args, ecc, *limit.split())) for limit in limits]
        for limit, result in zip(limits, results, strict=True):
            peak, plain = result["peak_memory_bytes"], results[0]["peak_memory_bytes"]
            memory = [f"{peak / 1e6:.0f}", f"{peak / plain:.2f}x"]
            row(name, limit, f"{result['gap']:.3%}", common.seconds(result), *memory)


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument("--pdlp-limit", type=float, default=60, help="seconds for PDLP; 0 skips it")
    parser.add_argument("--million", action="store_true")
    args = parser.parse_args()
    (million_edges if args.million else reference_rows)(args)


if __name__ == "__main__":
    main()
