"""A library names an option as a `Flag`, so that each front end can spell it."""

import re
from pathlib import Path

ROOT = Path(__file__).parent.parent
# Cargo's flags are the same for all users.
BARE_FLAG = re.compile(r"(?<![\w-])--(?!features|locked|path)[a-z]")


def test_no_library_spells_a_flag():
    files = [*ROOT.glob("crates/*/src/**/*.rs"), *ROOT.glob("tools/minecc-py/src/**/*.rs")]
    assert len(files) > 100
    found = [
        f"{file.relative_to(ROOT)}: {line.strip()}"
        for file in files
        for line in file.read_text().split("#[cfg(test)]\nmod tests {")[0].splitlines()
        if BARE_FLAG.search(line) and not line.lstrip().startswith("//")
    ]
    assert found == []
