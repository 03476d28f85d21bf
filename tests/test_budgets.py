"""Exported models with a budget or fixed nodes, solved by HiGHS, CBC and GLPK."""

import json
import random
from collections.abc import Callable
from pathlib import Path

import highspy
import pytest
from test_cbc_and_glpk import Minecc, cbc, glpk

MODELS = [
    "",
    "--max-colors 2",
    "--max-colors 99",
    "--extra-colors 0",
    "--extra-colors 5",
    "--extra-colors 999",
    "--wildcards 0",
    "--wildcards 20%",
    "--wildcards 999",
]
FIXED = "node,color,wildcard\n0,c0,0\n1,c1,0\n1,c2,0\n2,,1\n3,other,0\n"


def highs(model: str) -> float:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(model) == highspy.HighsStatus.kOk
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue()


@pytest.mark.parametrize("solver", [highs, cbc, glpk])
@pytest.mark.parametrize("fixed", ["", "--fixed fixed.csv"])
@pytest.mark.parametrize("model", MODELS)
def test_the_binary_model_has_the_optimum_of_minecc(
    minecc: Minecc, model: str, fixed: str, solver: Callable[[str], float]
) -> None:
    rng = random.Random(f"{model} {solver.__name__}")
    with Path("in.txt").open("w") as file:
        for _ in range(36):
            nodes = ",".join(map(str, rng.sample(range(14), rng.randint(2, 3))))
            print(nodes, f"c{rng.randrange(4)}", rng.randint(1, 5), file=file)
    Path("fixed.csv").write_text(FIXED)
    flags = f"{model} {fixed}".split()
    result = json.loads(minecc("solve", "in.txt", "--json", "--exact", *flags))
    assert result["optimal"]
    for kind in ["lp", "mps"]:
        minecc("export", kind, "in.txt", f"model.{kind}", "--binary", *flags)
        assert solver(f"model.{kind}") == pytest.approx(result["cost"], abs=1e-4)


def test_half_a_wildcard_does_not_buy_two_colors(minecc: Minecc) -> None:
    Path("in.txt").write_text("a,p x\na,q y\nb,r x\nb,s y\n")
    minecc("export", "lp", "in.txt", "model.lp", "--wildcards", 1)
    assert highs("model.lp") == pytest.approx(1)
