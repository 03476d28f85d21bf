"""The function solve."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Literal, SupportsIndex

from . import _native
from ._arguments import (
    PLAIN,
    Budget,
    FilePath,
    Loss,
    Seconds,
    is_path,
    model_of,
    paths_among,
)
from ._hypergraph import Hypergraph, partial_coloring, parts_of
from ._labels import Labels, truth_of
from ._limits import limit_of
from ._messages import warn
from ._progress import Watcher
from ._result import Result, write_all
from ._search import Search
from ._watch import watch


def solve(
    hypergraph: Hypergraph,
    *,
    algorithm: str = "auto",
    max_colors: SupportsIndex | None = None,
    extra_colors: Budget | None = None,
    wildcards: Budget | None = None,
    max_size: Budget | None = None,
    protect: Hashable = None,
    max_loss: Loss | None = None,
    fair: Literal["weight", "share"] | None = None,
    fixed: Labels | None = None,
    start: Labels | None = None,
    exact: bool = False,
    gap: float = 1e-4,
    time_limit: Seconds | None = None,
    seed: int = 0,
    guess: Literal["own", "neighbors"] = "own",
    threads: int | None = None,
    progress: Watcher = None,
    certificate: bool | FilePath = False,
    proof: bool | FilePath = False,
    truth: Labels | None = None,
    output: FilePath | None = None,
    evidence: bool = False,
    report: FilePath | None = None,
    unsatisfied: FilePath | None = None,
    explain_nodes: FilePath | None = None,
    explain_edges: FilePath | None = None,
) -> Result:
    """Color the nodes, and prove how close to the optimum the coloring is.

    The same input and seed give the same answer at any number of threads, unless the solve is
    stopped. Other Python threads run meanwhile.

    Args:
        hypergraph: The hypergraph.
        algorithm: auto, flow, local-ratio, vc-flow, lp-round, pitt, matching or majority. Only
            auto takes a model, a limit, `fixed`, `start`, `exact` or `proof`.
        max_colors: Let each node take up to this many colors.
        extra_colors: Give out this many more colors in all: a count, or a share of the nodes such
            as "5%".
        wildcards: Let this many nodes match every color: a count, or a share such as "5%".
        max_size: Give no color more than this many nodes: a count, or a share such as "5%". One
            limit holds at a time, this or `protect` or `fair`, and none goes with a model.
        protect: The color that may lose no more than `max_loss`.
        max_loss: A weight, or a share of the protected color's own such as "5%".
        fair: Minimize the worst color's lost "weight", or the lost "share" of its weight. The cost
            only breaks ties.
        fixed: Nodes that keep exactly what this gives them, and spend no budget. It is a mapping
            or a series from nodes to a color, a list of colors or `WILDCARD`; a frame with the
            columns `node` and `color`; an earlier result; or the path of a coloring's file.
        start: A whole or partial coloring to begin from, in the same forms. If it is feasible, the
            answer is no worse.
        exact: Go on until the optimum is proved.
        gap: Otherwise, stop once cost minus bound is at most this share of the cost.
        time_limit: Stop after this many seconds, with the best coloring and bound so far.
        seed: The seed of every random choice.
        guess: How a node in no satisfied edge is colored: by its "own" edges, or by a vote of its
            "neighbors". Neither raises the cost.
        threads: The number of threads; by default, one for each core.
        progress: Whether to show a line on standard error; by default, after a second on a
            terminal or in a notebook. A function is instead called with a `Progress` several times
            a second, and once at the end.
        certificate: Keep the split that proves the LP's bound, for `verify`. A path also writes it.
        proof: Keep the proof of the whole bound, for `verify`. A path also writes it.
        truth: Known labels, in the forms of `fixed`. The result's figures then have the accuracy.
        output: Write the coloring here, as `Result.save` does.
        evidence: Add each node's number of satisfied edges to `output`.
        report: Write the page of `Result.save_report` here.
        unsatisfied: Write the unsatisfied edges here.
        explain_nodes: Write the table of `Result.explain_nodes` here.
        explain_edges: Write the table of `Result.explain_edges` here.

    Raises:
        InfeasibleError: No coloring keeps the limit.
        Interrupted: Ctrl-C stopped the solve. The files are written, and it has the best answer.
    """
    parts = parts_of(hypergraph)
    model = model_of(max_colors, extra_colors, wildcards) or PLAIN
    limit = limit_of(hypergraph, max_size, protect, max_loss, fair)
    texts = paths_among(certificate, proof, report)
    tables = paths_among(unsatisfied, explain_nodes, explain_edges)
    others = texts + tables
    outputs = paths_among(output) + others
    _native.check_names(paths_among(output), tables, texts)
    _native.check_outputs(parts.files + paths_among(fixed, truth), outputs)
    # The new coloring may replace the one that it starts from, but no other output may.
    _native.check_outputs(paths_among(start), others)
    labels = None if truth is None else truth_of(hypergraph, truth)
    held = partial_coloring(hypergraph, fixed, "fixed")
    first = partial_coloring(hypergraph, start, "start")
    keeps = bool(certificate), bool(proof)
    search = Search(held, first, exact, gap, time_limit, seed, threads, guess, algorithm, *keeps)
    prepared = search.prepare(hypergraph, model, [limit] if limit else [])
    warn(_native.budget_doubts(parts.graph, [model]))

    def conclude(answer: _native.Answer) -> Result:
        result = Result(hypergraph, answer, held, first, model, limit)
        result._compare(labels)
        return result

    def write(result: Result) -> None:
        write_all(
            [
                (output, lambda path: result.save(path, evidence)),
                (certificate if is_path(certificate) else None, result.save_certificate),
                (proof if is_path(proof) else None, result.save_proof),
                (report, result.save_report),
                (unsatisfied, result.save_unsatisfied),
                (explain_nodes, result.save_explain_nodes),
                (explain_edges, result.save_explain_edges),
            ]
        )

    solving = _native.solve(parts.graph, model, limit, prepared)
    result = watch(solving, progress, conclude, write if outputs else None)
    warn(result._hints)
    return result
