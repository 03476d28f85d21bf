"""The `minecc` command."""

import signal
import sys

from minecc import _native


def main() -> int:
    """Run the command line in `sys.argv`, and return the exit status."""
    # The command answers Ctrl-C in its own way, as the binary does.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # With -m, a file named minecc.py in the working folder would be run.
    return _native.main(["minecc", *sys.argv[1:]], launcher=[sys.executable, __file__])


if __name__ == "__main__":
    sys.exit(main())
