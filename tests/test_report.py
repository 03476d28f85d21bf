"""The report, in headless Chromium."""

import os
import subprocess
from pathlib import Path

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync --enable-logging=stderr --dump-dom""".split()


def open_page(path):
    """Return the page as the browser holds it, and what it wrote to the console."""
    flags = [*FLAGS, f"--user-data-dir={path}.profile"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    command = [os.environ.get("CHROMIUM", "chromium"), *flags, Path(path).resolve().as_uri()]
    result = subprocess.run(command, check=True, capture_output=True, text=True, timeout=120)
    return result.stdout, [line for line in result.stderr.splitlines() if ":CONSOLE" in line]


def test_the_report_opens_with_no_error_and_names_stay_text(minecc):
    Path("faulty.html").write_text("<script>missing()</script>")
    assert open_page("faulty.html")[1], "the browser's errors must reach this test"

    Path("in.txt").write_text("<script>,b </svg><img/src=x> 2\nb,c y\n")
    minecc("solve", "in.txt", "--report", "report.html")
    page, console = open_page("report.html")
    assert console == []
    assert "&lt;script&gt;" in page and "<svg" in page
    assert "<script" not in page and "<img" not in page
