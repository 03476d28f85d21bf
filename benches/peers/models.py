"""The default under each model, on the rows of $MINECC_DATA/models.tsv, beside PDLP on its LP.

Each bound is also confirmed by its proof.
"""

import csv
import statistics
from collections import defaultdict

import common
from common import header, row

# How far PDLP's value may be from the LP's, as a share of the total weight.
TOLERANCE = 2e-3


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument("--pdlp-limit", type=float, default=60, help="seconds for PDLP; 0 skips it")
    args, data = parser.parse_args(), common.data_folder()
    with (data / "models.tsv").open() as file:
        references = list(csv.DictReader(file, delimiter="\t"))
    names = sorted({reference["name"] for reference in references})
    ratios = defaultdict(list)
    header("input", "model", "cost", "bound", "best known", "s", "PDLP s")
    for name, ecc in common.as_ecc(args, common.files(data / "lines" / f"{n}.txt" for n in names)):
        for reference in (reference for reference in references if reference["name"] == name):
            model, flags = reference["model"], [f"--{reference['model']}", reference["budget"]]
            [auto] = common.in_turns(args.runs, common.solve(args, ecc, *flags))
            common.require_proof(args, ecc, flags, auto)
            times = [common.seconds(auto), ""]
            # Where the wildcards' LP is weak, most of the time goes to the coloring.
            if args.pdlp_limit > 0 and model != "wildcards":
                lp = common.peer(args, ecc, "pdlp", args.pdlp_limit, *flags)
                common.require_between(name, lp, auto, TOLERANCE)
                ratios[model].append(lp["seconds"] / auto["seconds"])
                times[1] = common.seconds(lp)
            figures = [auto["cost"], auto["lower_bound"], reference["best_cost"]]
            row(name, " ".join(flags), *figures, *times)
    for model, values in ratios.items():
        print(f"{model}: PDLP takes {statistics.geometric_mean(values):.1f}x as long")


if __name__ == "__main__":
    main()
