"""Tests of the binary that $MINECC names, against other people's software."""

import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def minecc(tmp_path, monkeypatch):
    binary = Path(os.environ["MINECC"]).resolve()
    monkeypatch.chdir(tmp_path)

    def run(*args):
        command = [binary, *map(str, args)]
        return subprocess.check_output(command, text=True, timeout=300)

    return run


@pytest.fixture
def data():
    if "MINECC_DATA" not in os.environ:
        pytest.skip("needs MINECC_DATA")
    return Path(os.environ["MINECC_DATA"])
