"""Time 64 threads when the system reports 64 cores, over the time when it reports its own.

On Linux, with a C compiler. Run on a small machine, it shows what depends on the core count alone.
"""

import tempfile
from pathlib import Path

import common
from common import header, row

ALGORITHMS = ["flow", "local-ratio", "auto"]
CORES = 64
EDGES = 400_000
PRETENDER = """
#include <stddef.h>
#include <string.h>
int sched_getaffinity(int process, size_t size, void *mask) {
    memset(mask, 0, size);
    memset(mask, 0xff, size < CORES / 8 ? size : CORES / 8);
    return 0;
}
"""


def main() -> None:
    parser = common.parser(__doc__)
    parser.add_argument("--edges", type=int, default=EDGES)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(folder, "cores.c"), Path(folder, "cores.so")
        source.write_text(PRETENDER)
        common.output("cc", "-shared", "-fPIC", f"-DCORES={CORES}", source, "-o", library)
        header("input", *ALGORITHMS)
        for name, ecc in common.as_ecc(args, common.shapes(args.edges)):
            ratios = []
            for algorithm in ALGORITHMS:
                command = common.solve(args, ecc, "-a", algorithm, "-j", CORES)
                pretending = ["env", f"LD_PRELOAD={library}", *command]
                own, many = common.in_turns(args.runs, command, pretending)
                ratios.append(f"{many['seconds'] / own['seconds']:.2f}")
            row(name, *ratios)


if __name__ == "__main__":
    main()
