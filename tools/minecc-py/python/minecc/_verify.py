"""The function verify, and its result."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Literal, SupportsIndex

from . import _figures, _native
from ._arguments import (
    PLAIN,
    Budget,
    FilePath,
    Loss,
    Model,
    is_path,
    model_of,
    optional_count,
    path_of,
    paths_among,
)
from ._hypergraph import Coloring, Hypergraph, coloring_of, partial_coloring, parts_of
from ._labels import Labels, truth_of
from ._limits import limit_of, moved
from ._messages import warn
from ._result import Assessed, Result, write_all


class Verification(Assessed):
    """What `verify` found. It is true if every check passed.

    Attributes:
        faults: A sentence for each check that failed.
    """

    __module__ = "minecc"

    def __init__(
        self,
        coloring: Coloring,
        model: Model,
        fixed: Coloring | None,
        facts: _native.Told,
        faults: list[str],
        limit: _native.Limit | None = None,
    ) -> None:
        super().__init__(coloring, model, fixed, facts, limit)
        self.faults = faults

    @property
    def valid(self) -> bool:
        """Whether the coloring keeps its rules, and the certificate and the proof hold."""
        return not self.faults

    @property
    def lower_bound(self) -> int | float | None:
        """What the certificate or the proof shows that no coloring beats; without them, None."""
        exact = self._keys.get("lower_bound")
        return None if exact is None else _figures.bound(exact)

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *self.faults])


def verify(
    hypergraph: Hypergraph,
    coloring: Labels,
    *,
    certificate: bool | FilePath | None = None,
    proof: bool | FilePath | None = None,
    max_colors: SupportsIndex | None = None,
    extra_colors: Budget | None = None,
    wildcards: Budget | None = None,
    max_size: Budget | None = None,
    protect: Hashable = None,
    max_loss: Loss | None = None,
    fair: Literal["weight", "share"] | None = None,
    fixed: Labels | None = None,
    truth: Labels | None = None,
    threads: int | None = None,
    explain_nodes: FilePath | None = None,
    explain_edges: FilePath | None = None,
) -> Verification:
    """Recount a coloring's cost, and check its rules and its bound, with no solver's code.

    A `Result` brings its model, limit, fixed nodes, certificate and proof. Keywords override each.

    Args:
        hypergraph: The hypergraph.
        coloring: The colors of all nodes, in any form that `solve` takes for `fixed`.
        certificate: The file of a certificate to check. True demands the result's own, and
            False checks none.
        proof: Likewise, for a proof.
        max_colors: The model, as in `solve`. Without one, each node may have one color.
        extra_colors: Likewise.
        wildcards: Likewise.
        max_size: The limit on the colors, as in `solve`.
        protect: Likewise.
        max_loss: Likewise.
        fair: Likewise. A certificate or a proof then bounds the worst loss.
        fixed: The nodes that must have kept their colors.
        truth: Known labels, to add the accuracy to the figures.
        threads: The number of threads; by default, one for each core.
        explain_nodes: Write the table of `Verification.explain_nodes` here.
        explain_edges: Write the table of `Verification.explain_edges` here.
    """
    parts = parts_of(hypergraph)
    tables = paths_among(explain_nodes, explain_edges)
    _native.check_names([], tables, [])
    _native.check_outputs(
        parts.files + paths_among(coloring, certificate, proof, fixed, truth), tables
    )
    result = coloring if isinstance(coloring, Assessed) else None
    checked = coloring_of(hypergraph, coloring, "coloring", is_partial=False)
    model = model_of(max_colors, extra_colors, wildcards) or (
        result._model if result is not None else PLAIN
    )
    limit = limit_of(hypergraph, max_size, protect, max_loss, fair)
    if limit is None and result is not None:
        limit = moved(result._limit, result.hypergraph, hypergraph)
    warn(_native.budget_doubts(parts.graph, [model]))
    held = partial_coloring(
        hypergraph, result._fixed if result is not None and fixed is None else fixed, "fixed"
    )
    with _files(coloring, certificate, proof) as (certificate_file, proof_file):
        claims: _native.Claims = {
            "model": model,
            "limit": limit,
            "fixed": None if held is None else held._native,
            "certificate": certificate_file,
            "proof": proof_file,
            "flags": parts.flags,
        }
        facts, faults = _native.verify(checked._native, claims, optional_count("threads", threads))
    verification = Verification(checked, model, held, facts, faults, limit)
    verification._compare(None if truth is None else truth_of(hypergraph, truth))
    write_all(
        [
            (explain_nodes, verification.save_explain_nodes),
            (explain_edges, verification.save_explain_edges),
        ]
    )
    return verification


@contextmanager
def _files(
    coloring: Labels, certificate: bool | FilePath | None, proof: bool | FilePath | None
) -> Iterator[tuple[str | None, str | None]]:
    """The paths of the certificate and the proof. The checker takes only what a file would hold."""
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(coloring, Result):
            if certificate is True or certificate is None and coloring._solution.has_certificate:
                coloring.save_certificate(certificate := os.path.join(folder, "certificate"))
            if proof is True or proof is None and coloring._solution.has_proof:
                coloring.save_proof(proof := os.path.join(folder, "proof"))
        if certificate is True or proof is True:
            raise ValueError("only a Result has a certificate or a proof of its own; give a path")
        yield (
            path_of(certificate) if is_path(certificate) else None,
            path_of(proof) if is_path(proof) else None,
        )
