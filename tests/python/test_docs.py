"""The code in the README, the manual and the notebook runs."""

import re
import shutil
from pathlib import Path

import h5py
import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from scipy import io, sparse

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def examples(own_folder):
    shutil.copytree(ROOT / "examples", "examples")


def blocks(page):
    return re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.DOTALL | re.MULTILINE)


def test_the_readme(capsys):
    (block,) = blocks("README.md")
    exec(block, {})
    assert "1 (optimal)" in capsys.readouterr().out


def test_the_manual():
    """Its MATLAB files are made up, in the shape of the published one."""
    matrix = sparse.csc_array(np.array([[1.0, 1, 0, 0], [0, 1, 1, 0], [0, 1, 0, 1]]))
    labels = np.array([[1], [2], [2]])
    io.savemat("trivago.mat", {"H": matrix, "EdgeLabels": labels})
    with h5py.File("trivago-7.3.mat", "w") as file:
        file["EdgeLabels"] = labels.T
        stored = file.create_group("H")
        stored.attrs["MATLAB_sparse"] = np.uint64(3)
        stored["data"] = matrix.data
        stored["ir"], stored["jc"] = np.uint64(matrix.indices), np.uint64(matrix.indptr)
    names, colorings = {}, []
    for block in blocks("docs/python.md"):
        exec(block, names)
        if "trivago" in names:
            colorings.append(names["minecc"].solve(names.pop("trivago")).coloring)
    assert colorings == [{0: 1, 1: 2, 2: 2, 3: 2}] * 2


def test_the_guide(binary):
    """Its code asserts what its text says."""
    names = {}
    for block in blocks("docs/guide.md"):
        exec(block, names)
    commands = re.findall(r"^minecc (.*)", (ROOT / "docs/guide.md").read_text(), re.MULTILINE)
    assert len(commands) > 2 and all("cost" in binary(*line.split()) for line in commands)


def test_the_notebook():
    notebook = nbformat.read("examples/recipes.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": "examples"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert all(output.output_type == "execute_result" for output in outputs)
    assert "japanese" in outputs[1].data["text/html"] and "optimal" in outputs[1].data["text/html"]
    assert re.search("proof +valid", outputs[-1].data["text/plain"])
