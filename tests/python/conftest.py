"""Tests of the installed package, against the binary and brute force."""

import json
import random
from pathlib import Path
from types import SimpleNamespace

import pytest


def pytest_itemcollected(item):
    """A warning that a test does not expect fails it."""
    item.add_marker(pytest.mark.filterwarnings("error::minecc.DataWarning"), append=False)


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def binary(minecc):
    """The binary's output, under a name that does not hide the package."""
    return minecc


@pytest.fixture
def tool(minecc):
    """The binary's JSON."""
    return lambda *args: json.loads(minecc(*args, "--json"))


@pytest.fixture
def sample():
    """A seeded hypergraph as lists, and as the file in.txt."""
    rng = random.Random(7)
    edges = [[f"n{i}" for i in rng.sample(range(90), rng.randint(2, 4))] for _ in range(200)]
    colors = [rng.choice(["red", "green", "blue", "gold"]) for _ in edges]
    weights = [rng.choice([1, 2, 0.1, 2.5]) for _ in edges]
    rows = zip(edges, colors, weights, strict=True)
    Path("in.txt").write_text("".join(f"{','.join(e)} {c} {w}\n" for e, c, w in rows))
    return SimpleNamespace(edges=edges, colors=colors, weights=weights)
