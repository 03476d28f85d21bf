"""Tests of the binary that $MINECC names, against other people's software."""

import os
import subprocess

import pytest


@pytest.fixture
def named_path(pytestconfig):
    """The path in an environment variable, from where pytest started: tests change the folder."""
    return lambda variable: pytestconfig.invocation_params.dir / os.environ[variable]


@pytest.fixture
def minecc(named_path, tmp_path, monkeypatch):
    binary = named_path("MINECC")
    monkeypatch.chdir(tmp_path)

    def run(*args):
        command = [binary, *map(str, args)]
        return subprocess.check_output(command, text=True, timeout=300)

    return run


@pytest.fixture
def data(named_path):
    if "MINECC_DATA" not in os.environ:
        pytest.skip("needs MINECC_DATA")
    return named_path("MINECC_DATA")
