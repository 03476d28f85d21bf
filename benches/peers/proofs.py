"""The cost of a checked optimum, on the sets in $MINECC_DATA/lines and $MINECC_DATA/large."""

import common
from common import header, row


def main() -> None:
    args, data = common.parser(__doc__).parse_args(), common.data_folder()
    paths = sorted((data / "lines").iterdir()) + sorted((data / "large").iterdir())
    header("input", "optimum", "--exact s", "with --proof s", "verify s", "proof MB")
    for name, ecc in common.as_ecc(args, common.files(paths)):
        coloring, proof = ecc.with_suffix(".tsv"), ecc.with_suffix(".proof")
        exact = common.solve(args, ecc, "--exact", "-o", coloring)
        verify = [args.minecc, "verify", ecc, coloring, "--proof", proof]
        runs = common.in_turns(args.runs, exact, [*exact, "--proof", proof], verify)
        if not all(run["optimal"] and run["cost"] == runs[0]["cost"] for run in runs):
            raise SystemExit(f"{name}: the optimum is not confirmed")
        size = f"{proof.stat().st_size / 1e6:.1f}"
        row(name, f"{runs[0]['cost']:,}", *map(common.seconds, runs), size)


if __name__ == "__main__":
    main()
