"""Exported models, solved by HiGHS."""

import csv
import json

import highspy
import pytest


def optimum(minecc, path, kind, *flags):
    minecc("export", kind, path, f"model.{kind}", *flags)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    assert solver.readModel(f"model.{kind}") == highspy.HighsStatus.kOk
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return pytest.approx(solver.getObjectiveValue(), abs=1e-3)


@pytest.mark.parametrize("kind", ["lp", "mps"])
@pytest.mark.parametrize("name", ["algebra", "madison"])
def test_reference_values(minecc, data, name, kind):
    with (data / "reference.tsv").open() as file:
        row = next(row for row in csv.DictReader(file, delimiter="\t") if row["name"] == name)
    path = data / "lines" / f"{name}.txt"
    for model, column in [("ecc", "lp_ecc"), ("vc", "lp_vc"), ("cp", "lp_vc")]:
        assert optimum(minecc, path, kind, "--model", model) == float(row[column])
    assert optimum(minecc, path, kind, "--binary") == float(row["best_cost"])


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize(
    "flags",
    [
        "--edges 6000 --shape grid --colors 3",
        "--edges 1500 --shape triangles --max-weight 3",
        "--edges 3000 --noise 1 --colors 20 --edge-size 2.3 --max-weight 4",
    ],
)
def test_exact_equals_the_integer_program(minecc, flags, seed):
    """These are too large for brute force, and large enough for the search to use its core."""
    minecc("generate", "in.ecc", "--seed", seed, *flags.split())
    exact, flow = (
        json.loads(minecc("solve", "in.ecc", "--json", flag)) for flag in ["--exact", "-aflow"]
    )
    assert exact["optimal"]
    assert optimum(minecc, "in.ecc", "mps", "--binary") == exact["cost"]
    assert optimum(minecc, "in.ecc", "lp", "--model", "cp") == flow["lower_bound"]
