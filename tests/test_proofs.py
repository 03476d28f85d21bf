"""The second checker, examples/check_proof.py, on what minecc writes and on docs/proofs.md."""

import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
GOLDEN = ROOT / "tools/minecc-cli/tests/golden/proof-v1"
MODELS = [[], ["max-colors", "2"], ["extra-colors", "40"], ["wildcards", "28"]]


def check(edges, proof, *model):
    command = [sys.executable, ROOT / "examples/check_proof.py", edges, proof, *model]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


def assert_confirmed(minecc, edges, model):
    flags = [f"--{model[0]}", model[1]] if model else []
    solved = json.loads(minecc("solve", edges, "--exact", "--proof", "p.txt", "--json", *flags))
    assert solved["optimal"]
    assert Fraction(check(edges, "p.txt", *model).stdout.strip()) == solved["cost"]


@pytest.mark.parametrize("model", MODELS)
def test_generated_input(minecc, model):
    minecc("generate", "in.txt", "--shape", "triangles", "--edges", 240, "--max-weight", 5)
    assert_confirmed(minecc, "in.txt", model)


@pytest.mark.parametrize(
    ("name", "model"), [("algebra", []), *(("madison", model) for model in MODELS)]
)
def test_real_data(minecc, data, name, model):
    assert_confirmed(minecc, data / "lines" / f"{name}.txt", model)


def test_layers_and_branches_on_wildcards(minecc):
    hard = ROOT / "tools/minecc-cli/tests/hard"
    assert_confirmed(minecc, hard / "spread-weights.txt", ["extra-colors", "37"])
    assert "\nlayer\n" in Path("p.txt").read_text()
    golden = GOLDEN.with_name("proof-v2")
    assert check(golden / "in.txt", golden / "layers.proof", "wildcards", "0").stdout == "8\n"
    minecc("generate", "in.txt", "--edges", 80, "--colors", 8, "--noise", 1)
    assert_confirmed(minecc, "in.txt", ["wildcards", "3"])
    assert "\nwildcard " in Path("p.txt").read_text()


def test_the_golden_proofs(minecc):
    for name, model in [("plain", []), ("wildcards", ["wildcards", "2"])]:
        flags = [f"--{model[0]}", model[1]] if model else []
        verify = ["verify", GOLDEN / "in.txt", GOLDEN / f"{name}.tsv", "--json", *flags]
        cost = json.loads(minecc(*verify))["cost"]
        assert check(GOLDEN / "in.txt", GOLDEN / f"{name}.proof", *model).stdout == f"{cost}\n"


def test_both_checkers_take_the_example_and_refuse_it_changed(minecc):
    example = (ROOT / "docs/proofs.md").read_text().split("## An example")[1].split("```")[1]
    example = example.removeprefix("text\n")
    Path("in.txt").write_text("a,b red 5\nb,c blue 4\nc,a green 4\n")
    Path("p.txt").write_text(example)
    minecc("solve", "in.txt", "-o", "c.tsv")
    assert check("in.txt", "p.txt").stdout == "8\n"
    assert json.loads(minecc("verify", "in.txt", "c.tsv", "--proof", "p.txt", "--json"))["optimal"]
    Path("p.txt").write_text(example.replace("split 3 3 8", "split 3 3 9"))
    assert "sum changes" in check("in.txt", "p.txt").stderr
    with pytest.raises(subprocess.CalledProcessError):
        minecc("verify", "in.txt", "c.tsv", "--proof", "p.txt")


def test_both_checkers_take_the_example_of_a_limit_only_under_that_limit(minecc):
    example = (ROOT / "docs/proofs.md").read_text().split("## Limits on colors")[1].split("```")[1]
    Path("in.txt").write_text("a red 3\nb red 3\na blue 1\nb blue 1\n")
    Path("p.txt").write_text(example.removeprefix("text\n"))
    Path("c.csv").write_text("node,color\na,red\nb,blue\n")
    verify = ["verify", "in.txt", "c.csv", "--from=lines", "--proof=p.txt", "--json", "--max-size"]
    assert check("in.txt", "p.txt", "max-size", "1").stdout == "4\n"
    assert json.loads(minecc(*verify, 1))["lower_bound"] == 4
    assert "another limit" in check("in.txt", "p.txt", "max-size", "2").stderr
    with pytest.raises(subprocess.CalledProcessError):
        minecc(*verify, 2)
