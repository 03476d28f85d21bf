"""What `solve` and `sweep` share: how long to search, and from where."""

from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._arguments import Model, Seconds, count_of, optional_count, seconds_of
from ._hypergraph import Coloring, Hypergraph
from ._messages import warn


@dataclass
class Search:
    """The keywords that steer a search, with the colorings read."""

    fixed: Coloring | None
    start: Coloring | None
    exact: bool
    gap: float
    time_limit: Seconds | None
    seed: int
    threads: int | None
    guess: str
    algorithm: str = "auto"
    certificate: bool = False
    proof: bool = False

    def prepare(
        self, hypergraph: Hypergraph, model: Model, limits: list[_native.Limit]
    ) -> _native.Search:
        """Refuse what makes no sense, and warn of what may not be meant, before time is spent."""
        search: _native.Search = {
            "algorithm": str(self.algorithm),
            "fixed": None if self.fixed is None else self.fixed._native,
            "start": None if self.start is None else self.start._native,
            "exact": bool(self.exact),
            "gap": float(self.gap),
            "time_limit": seconds_of(self.time_limit),
            "seed": count_of("seed", self.seed),
            "certificate": self.certificate,
            "proof": self.proof,
            "guess": str(self.guess),
            "threads": optional_count("threads", self.threads),
        }
        warn(_native.doubts(hypergraph._parts.graph, model, limits, search))
        return search
