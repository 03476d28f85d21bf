"""An algorithm beside another build of minecc, on the real sets and on slow or hard inputs.

Costs, bounds and memory are given as their change from the other build's.
"""

import argparse
import re
import statistics
from collections.abc import Iterator
from pathlib import Path

import common
from common import Input, header, row

WILDCARDS = [
    ("lines/cooking.txt", "335"),
    ("lines/dawn.txt", "21"),
    ("lines/walmart.txt", "888"),
    ("lines/walmart.txt", "4441"),
    ("lines/mag10.txt", "801"),
    ("lines/dblp.txt", "1253"),
    ("large/decagon.txt.gz", "5%"),
    ("large/tags-math.txt.gz", "5%"),
]
HARD = {
    "spread-weights": "--extra-colors 37",
    "small-and-slow": "--extra-colors 47",
    "one-wildcard": "--wildcards 1",
    "sixty-nodes": "--wildcards 5%",
    "hint-zero": "",
}

COMPARED = ["cost", "lower_bound", "peak_memory_bytes"]

# An input, and the flags of its solve.
Case = tuple[Input, list[object]]


def hard(*more: object) -> Iterator[Case]:
    for name, flags in HARD.items():
        path = common.data_folder() / "hard" / f"{name}.txt"
        fixed = path.with_suffix(".fixed.tsv")
        fixing = ["--fixed", fixed] if fixed.exists() else []
        yield common.files([path])[0], [*flags.split(), *fixing, *more]


def groups(args: argparse.Namespace) -> dict[str, list[Case]]:
    data = common.data_folder()

    def plain(paths: list[Path]) -> list[Case]:
        return [(file, []) for file in common.files(paths)]

    def noisy(edges: int, noise: float) -> Input:
        return f"noise {noise}", ["generate", "--edges", edges, "--noise", noise]

    return {
        "wildcards": [(common.files([data / f])[0], ["--wildcards", b]) for f, b in WILDCARDS],
        "files": plain(args.files),
        "million": [(noisy(1_000_000, 0.6), ["--gap", 0.001])],
        "ten million": [(noisy(10_000_000, 0.45), [])],
        "eight": plain([data / "lines" / f"{name}.txt" for name in common.EIGHT_SETS]),
        "large": plain(sorted((data / "large").iterdir())),
        "hard": list(hard()),
        "exact": list(hard("--exact", "--time-limit", 5))[:3],
    }


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument("--other", required=True, help="the other binary")
    parser.add_argument("--only", default="", help="a pattern for the groups' names")
    parser.add_argument("files", nargs="*", type=Path, help="more inputs, for the plain problem")
    parser.add_argument("--algorithm", default="auto")
    args = parser.parse_args()
    header("input", "s", "other s", "other/s", "gap", "cost", "bound", "memory")
    for group, cases in groups(args).items():
        if not cases or not re.search(args.only, group):
            continue
        ratios = []
        for file, flags in cases:
            for name, ecc in common.as_ecc(args, [file]):
                command = common.solve(args, ecc, "-a", args.algorithm, *flags)
                ours, other = common.in_turns(args.runs, command, [args.other, *command[1:]])
                ratios.append(other["seconds"] / ours["seconds"])
                changes = [f"{ours[key] / other[key] - 1:+.3%}" for key in COMPARED]
                times = [common.seconds(ours), common.seconds(other), f"{ratios[-1]:.1f}x"]
                row(" ".join(map(str, [name, *flags[:2]])), *times, f"{ours['gap']:.3%}", *changes)
        row(f"mean of {group}", "", "", f"{statistics.geometric_mean(ratios):.1f}x", *[""] * 4)


if __name__ == "__main__":
    main()
