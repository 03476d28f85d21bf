"""Limits on colors: brute force, HiGHS on the exported models, the solver and both checkers."""

import itertools
import json
import random
import subprocess
from collections import Counter
from fractions import Fraction
from pathlib import Path

import highspy
import pytest
from test_proofs import check

KINDS = ["max-size", "protect", "weight", "share"]
COLORS = ["red", "blue", "End"]


class Problem:
    """A seeded input in `in.txt`, and a limit that is tight for it."""

    def __init__(self, kind, seed, nodes, fixed=0):
        rng = random.Random(seed)
        self.nodes = [f"n{number}" for number in range(nodes)]
        self.edges = []
        for place in range(3 * nodes):
            members = sorted(
                {self.nodes[place % nodes], *rng.sample(self.nodes, rng.randint(0, 2))}
            )
            color = COLORS[place] if place < 3 else rng.choices(COLORS, [6, 2, 2])[0]
            self.edges.append((members, color, rng.randint(1, 6) * Fraction(5, 4)))
        lines = (f"{','.join(at)} {color} {float(weight)}\n" for at, color, weight in self.edges)
        Path("in.txt").write_text("".join(lines))
        self.totals = self.losses({})
        self.kind = kind
        if kind == "max-size":
            self.amount = nodes // 3 + 1
            self.limit = [kind, str(self.amount)]
            self.flags = ["--max-size", self.amount]
        elif kind == "protect":
            self.amount = self.totals["blue"] // 5 * 1.25
            self.limit = [kind, "blue", str(self.amount)]
            self.flags = ["--protect", "blue", "--max-loss", self.amount]
        else:
            self.limit = ["fair", kind]
            self.flags = ["--fair", kind]
        self.fixed = {node: rng.choice(COLORS) for node in rng.sample(self.nodes, fixed)}
        if fixed:
            rows = (f"{node},{color}\n" for node, color in self.fixed.items())
            Path("fixed.csv").write_text("node,color\n" + "".join(rows))
            self.flags += ["--fixed", "fixed.csv"]

    def losses(self, coloring):
        losses = dict.fromkeys(COLORS, 0)
        for members, color, weight in self.edges:
            if any(coloring.get(node) != color for node in members):
                losses[color] += weight
        return losses

    def value(self, coloring):
        """The cost or the worst loss; None if the coloring breaks the limit."""
        losses = self.losses(coloring)
        if self.kind == "weight":
            return max(losses.values())
        if self.kind == "share":
            return max(losses[color] / self.totals[color] for color in COLORS)
        used = (
            losses["blue"] if self.kind == "protect" else max(Counter(coloring.values()).values())
        )
        return sum(losses.values()) if used <= self.amount else None

    def optimum(self):
        choices = ([self.fixed[node]] if node in self.fixed else COLORS for node in self.nodes)
        colorings = (dict(zip(self.nodes, row, strict=True)) for row in itertools.product(*choices))
        return min((it for it in map(self.value, colorings) if it is not None), default=None)


def highs(minecc, problem, form, *flags):
    """The optimum of the exported model; None if it has no solution."""
    minecc("export", form, "in.txt", f"model.{form}", *problem.flags, *flags)
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(f"model.{form}") == highspy.HighsStatus.kOk
    solver.run()
    if solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue()


def near(value):
    return value if value is None else pytest.approx(float(value), abs=1e-5)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_exported_models_have_the_optimum_of_brute_force(minecc, kind, seed):
    problem = Problem(kind, seed, nodes=7, fixed=seed % 3)
    optimum = problem.optimum()
    for form in ["lp", "mps"]:
        assert highs(minecc, problem, form, "--binary") == near(optimum)
    assert highs(minecc, problem, "lp") == near(highs(minecc, problem, "mps"))


def test_too_few_places_give_no_model(minecc, capfd):
    Path("in.txt").write_text("a,b,c red\nc,d blue\n")
    Path("fixed.csv").write_text("node,color\na,gray\nb,gray\nc,gray\n")
    for flags, least in [([], 2), (["--fixed", "fixed.csv"], 3)]:
        minecc("export", "lp", "in.txt", "fits.lp", "--max-size", least, *flags)
        with pytest.raises(subprocess.CalledProcessError):
            minecc("export", "lp", "in.txt", "model.lp", "--max-size", least - 1, *flags)
        assert f"the least that would do is {least}" in capfd.readouterr().err
        assert not Path("model.lp").exists()


def test_a_weight_that_solvers_drop_from_a_row_has_a_warning(minecc, capfd):
    Path("in.txt").write_text("a,b red 1e-12\nb,c blue 1\n")
    for color, warns in [("red", True), ("blue", False)]:
        minecc("export", "lp", "in.txt", "model.lp", "--protect", color, "--max-loss", 0)
        assert ("a row of the limit" in capfd.readouterr().err) == warns


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("seed", "fixed"), [(1, 0), (2, 0), (3, 0), (4, 2), (5, 2)])
def test_exact_equals_the_integer_program_and_both_checkers_agree(minecc, kind, seed, fixed):
    problem = Problem(kind, seed, nodes=18, fixed=fixed)
    is_fair = problem.limit[0] == "fair"
    value, bound = ("worst_loss", "worst_loss_bound") if is_fair else ("cost", "lower_bound")
    files = ["--proof", "p.txt", "--certificate", "c.txt"]
    solve = ["solve", "in.txt", "--exact", "--json", "-o", "c.tsv", *files, *problem.flags]
    optimum = highs(minecc, problem, "mps", "--binary")
    if optimum is None:
        with pytest.raises(subprocess.CalledProcessError) as refusal:
            minecc(*solve)
        assert refusal.value.returncode == 2
        return
    solved = json.loads(minecc(*solve))
    assert solved["optimal"]
    assert solved[value] == solved[bound] == near(optimum)

    def verify(*file):
        return json.loads(minecc("verify", "in.txt", "c.tsv", "--json", *file, *problem.flags))

    assert verify("--proof", "p.txt")[bound] == solved[bound]
    if not fixed:
        shown = check("in.txt", "p.txt", *problem.limit)
        assert shown.returncode == 0, shown.stderr
        assert float(Fraction(shown.stdout.strip())) == solved[bound]
    # A certificate's bound is rounded up by less than a unit.
    unit = 1.25 / (min(problem.totals.values()) if kind == "share" else 1)
    certified = verify("--certificate", "c.txt")[bound]
    assert certified < highs(minecc, problem, "lp") + unit + 1e-5
