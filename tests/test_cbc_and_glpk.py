"""Exported models, solved by the CBC and GLPK that Debian ships."""

import json
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

Minecc = Callable[..., str]
Solver = Callable[[str], float]

INPUTS = {
    "triangle": "a,b x 2\nb,c y 3\nc,a z 4\n",
    "no bad pair": "a,b x 2\nb,c x\n",
    "no edge": "",
    "an edge in no row": "a,b x\nb,c y 2\nd,e z 0\n",
    "long numbers": (
        "a,b x 0.123456789012345678901234567890123456\n"
        "b,c y 1234.56789012345678901234567890123456\n"
        "c,d x 1e-30\n"
        "d,e y 1.2345678901234567e-9\n"
    ),
    "many variables": "".join(f"{i},{i + 1},{i * 7 % 90} {i % 5} {i % 3 + 1}\n" for i in range(90)),
}


def run(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=300).stdout


def cbc(model: str) -> float:
    answer = Path("cbc.txt")
    answer.unlink(missing_ok=True)
    log = run("cbc", model, "solve", "solution", str(answer))
    # CBC exits with 0 even if it could not read the model.
    assert "errors on input" not in log and "###" not in log, log
    status = answer.read_text().splitlines()[0]
    assert status.startswith("Optimal"), log
    return float(status.split()[-1])


def glpk(model: str) -> float:
    log = run("glpsol", "--lp" if model.endswith(".lp") else "--freemps", model, "-o", "glpk.txt")
    lines = Path("glpk.txt").read_text().splitlines()
    assert any(line.startswith("Status:") and line.endswith(" OPTIMAL") for line in lines), log
    objective = next(line for line in lines if line.startswith("Objective:"))
    return float(objective.split()[-2])


@pytest.mark.parametrize("solver", [cbc, glpk])
@pytest.mark.parametrize("kind", ["lp", "mps"])
@pytest.mark.parametrize("name", INPUTS)
def test_the_optima_are_those_of_minecc(
    minecc: Minecc, name: str, kind: str, solver: Solver
) -> None:
    def optimum(*flags: str) -> object:
        minecc("export", kind, "in.txt", f"model.{kind}", *flags)
        return pytest.approx(solver(f"model.{kind}"), abs=1e-6)

    Path("in.txt").write_text(INPUTS[name])
    cost = json.loads(minecc("solve", "in.txt", "--json", "--exact"))["cost"]
    bound = json.loads(minecc("solve", "in.txt", "--json", "-aflow"))["lower_bound"]
    for model in ["ecc", "vc", "cp"]:
        assert optimum("--model", model, "--binary") == cost
    for model in ["vc", "cp"]:
        assert optimum("--model", model) == bound
