"""The default on the sets in $MINECC_DATA/large, and on a million edges with rising noise."""

import common
from common import header, row

EDGES = 1_000_000
NOISES = [0.2, 0.6, 1]


def main() -> None:
    args = common.parser(__doc__).parse_args()
    inputs = common.files(sorted((common.data_folder() / "large").iterdir()))
    inputs += [(f"noise {p}", ["generate", "--edges", EDGES, "--noise", p]) for p in NOISES]
    times = ["s", "s on 1 thread", "local-ratio s", "s with --time-limit 1"]
    header("input", "edges", "gap", *times, "bytes a pin")
    for name, ecc in common.as_ecc(args, inputs):
        variants: list[list[object]] = [[], ["-j", 1], ["-a", "local-ratio"], ["--time-limit", 1]]
        runs = common.in_turns(args.runs, *(common.solve(args, ecc, *flags) for flags in variants))
        auto, _, rough, stopped = runs
        if stopped["cost"] > rough["cost"]:
            raise SystemExit(f"{name}: the stopped run colors worse than local-ratio")
        memory = (auto["peak_memory_bytes"] or 0) / auto["pins"]
        figures = [f"{auto['edges']:,}", f"{auto['gap']:.4%}", *map(common.seconds, runs)]
        row(name, *figures, f"{memory:.0f}")


if __name__ == "__main__":
    main()
