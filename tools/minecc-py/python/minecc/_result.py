"""The class Result, and what it shares with a verification."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable
from typing import Any

from . import _figures, _native
from ._arguments import FilePath, Model
from ._hypergraph import Coloring, Hypergraph
from ._limit_figures import LimitFigures
from ._messages import warn


class Assessed(LimitFigures):
    """A coloring with the facts that the tool would print of it."""

    def __init__(
        self,
        coloring: Coloring,
        model: Model,
        fixed: Coloring | None,
        facts: _native.Told,
        limit: _native.Limit | None = None,
    ) -> None:
        super().__init__(coloring.hypergraph, coloring._native, coloring._other_colors, model)
        self._limit = limit
        self._fixed = fixed
        self._keys = facts["keys"]
        self._summary = facts["text"]

    @property
    def cost(self) -> int | float:
        """The weight of the unsatisfied edges, recounted from the coloring."""
        cost: int | float = self.to_dict()["cost"]
        return cost

    @property
    def optimal(self) -> bool:
        """Whether the bound proves that no coloring costs less, or has a smaller `worst_loss`."""
        return bool(self._keys.get("optimal"))

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        """All figures, under the keys of the tool's `--json`.

        Args:
            exact: Give weights, costs and bounds as `Decimal`, with every digit.
        """
        return copy.deepcopy(self._keys) if exact else _figures.plain(self._keys)

    def _compare(self, truth: _native.Truth | None) -> None:
        if truth is not None:
            told = self._native.agreement(truth)
            self._keys |= told["keys"]
            self._summary += told["text"]

    def __repr__(self) -> str:
        return self._summary.rstrip("\n")


class Result(Assessed):
    """A coloring from `solve`, and how far from the optimum it can be."""

    __module__ = "minecc"

    def __init__(
        self,
        hypergraph: Hypergraph,
        answer: _native.Answer,
        fixed: Coloring | None,
        start: Coloring | None,
        model: Model | None = None,
        limit: _native.Limit | None = None,
    ) -> None:
        keys = answer["facts"]["keys"]
        coloring = Coloring(hypergraph, answer["coloring"])
        for given in (start, fixed):
            if given is not None:
                coloring._other_colors |= given._other_colors
        model = model or (keys["model"], str(keys["budget"] or 0))
        super().__init__(coloring, model, fixed, answer["facts"], limit or answer["limit"])
        self._solution = answer["solution"]
        self._hints = [answer["hint"]] if answer["hint"] else []

    @property
    def lower_bound(self) -> int | float:
        """No coloring costs less than this."""
        return _figures.bound(self._keys["lower_bound"])

    @property
    def gap(self) -> float:
        """Cost minus bound, as a share of the cost; under `fair`, the same of `worst_loss`."""
        return float(self._keys["gap"])

    @property
    def stop(self) -> str:
        """Why the solve ended, such as "optimal", "gap", "time-limit" or "cancelled"."""
        return str(self._keys["stop"])

    def save_report(self, path: FilePath, title: str | None = None) -> None:
        """Write a page with charts that needs no network.

        Args:
            path: The HTML file.
            title: The page's heading; by default, the name of the input's file.
        """
        output = self.hypergraph._output(path)
        title = self.hypergraph._parts.title if title is None else title
        page = self._solution.page(self._native, title, self._model, self._limit)
        _native.write_text(output, page)

    def save_certificate(self, path: FilePath) -> None:
        """Write the split of the weights that proves the LP's bound. Solve with `certificate`."""
        self._solution.save_certificate(self._native, self.hypergraph._output(path), self._limit)

    def save_proof(self, path: FilePath) -> None:
        """Write the proof of the whole bound, the search included. Solve with `proof`."""
        self._solution.save_proof(self._native, self.hypergraph._output(path))


def write_all(outputs: Iterable[tuple[FilePath | None, Callable[[FilePath], None]]]) -> None:
    """Try every file that is asked for, so that trouble with one does not lose the others."""
    errors = []
    for path, write in outputs:
        try:
            if path is not None:
                write(path)
        except (OSError, ValueError) as error:
            errors.append(error)
    warn(map(str, errors[1:]))
    if errors:
        raise errors[0]
