"""The function sweep, and its result."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

from . import _figures, _native
from ._arguments import PLAIN, Budget, FilePath, Loss, Seconds, chosen_model, paths_among
from ._hypergraph import Hypergraph, partial_coloring, parts_of
from ._labels import Labels
from ._limits import limit_of
from ._messages import warn
from ._progress import Watcher
from ._result import Result, write_all
from ._search import Search
from ._table import Table
from ._watch import watch

if TYPE_CHECKING:
    import pandas
    import polars


class Sweep(Sequence[Result]):
    """A `Result` for each budget or limit, in rising order. It prints as a table, or a chart."""

    __module__ = "minecc"
    _card: str | None = None

    def __init__(self, results: list[Result], swept: _native.Answers) -> None:
        self._results = results
        self._facts = swept["facts"]
        self._page = swept["page"]
        self._card = swept["card"]
        self._stops = swept["stops"]

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        return self._results[index]

    def __len__(self) -> int:
        return len(self._results)

    def to_dict(self) -> dict[str, Any]:
        """All figures, under the keys of `minecc sweep --json`."""
        return _figures.plain(self._facts["keys"])

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each budget or limit, with its cost, its bound and what it satisfies."""
        return Table(self.to_dict()["rows"]).to_pandas()

    def to_polars(self) -> polars.DataFrame:
        """As `to_pandas`, for Polars."""
        return Table(self.to_dict()["rows"]).to_polars()

    def save_report(self, path: FilePath) -> None:
        """Write a page with charts of what each budget buys, or each limit costs."""
        _native.write_text(self[0].hypergraph._output(path), self._page)

    def __repr__(self) -> str:
        return self._facts["text"].rstrip("\n")

    def _repr_html_(self) -> str | None:
        return self._card


def sweep(
    hypergraph: Hypergraph,
    *,
    max_colors: Iterable[SupportsIndex] | str | None = None,
    extra_colors: Iterable[Budget] | str | None = None,
    wildcards: Iterable[Budget] | str | None = None,
    max_size: Iterable[Budget] | str | None = None,
    protect: Hashable = None,
    max_loss: Iterable[Loss] | str | None = None,
    fixed: Labels | None = None,
    start: Labels | None = None,
    exact: bool = False,
    gap: float = 1e-4,
    time_limit: Seconds | None = None,
    seed: int = 0,
    guess: Literal["own", "neighbors"] = "own",
    threads: int | None = None,
    progress: Watcher = None,
    report: FilePath | None = None,
) -> Sweep:
    """Solve for several budgets of one model, or amounts of one limit, to compare them.

    Each distinct one is solved once, in rising order, and starts from the one before.

    Args:
        hypergraph: The hypergraph.
        max_colors: The most colors at a node, such as `[1, 2, 4]`.
        extra_colors: The extra colors in all: counts, or shares of the nodes.
        wildcards: The nodes that match every color, such as `[0, "1%", "5%"]` or "0,1%,5%".
        max_size: The most nodes of a color: counts, or shares of the nodes.
        protect: The color whose loss `max_loss` limits.
        max_loss: The most that it may lose: weights, or shares of its own.
        fixed: As in `solve`.
        start: As in `solve`, for the smallest budget or limit.
        exact: As in `solve`.
        gap: As in `solve`.
        time_limit: The seconds for the whole sweep. Each solve may take an equal part of the rest.
        seed: As in `solve`.
        guess: As in `solve`.
        threads: As in `solve`.
        progress: As in `solve`.
        report: Write the page of `Sweep.save_report` here.

    Raises:
        InfeasibleError: No coloring keeps the tightest limit.
        Interrupted: Ctrl-C stopped the sweep. It has the results so far.
    """
    parts = parts_of(hypergraph)
    chosen = chosen_model(max_colors=max_colors, extra_colors=extra_colors, wildcards=wildcards)
    models = [(chosen[0], budget) for budget in _values(chosen[1])] if chosen else []
    limits = _limits(hypergraph, max_size, protect, max_loss)
    if not models and not limits:
        raise ValueError(
            "a sweep needs budgets for max_colors, extra_colors or wildcards, or limits for "
            "max_size or max_loss"
        )
    _native.check_names([], [], paths_among(report))
    _native.check_outputs(parts.files + paths_among(fixed, start), paths_among(report))
    held = partial_coloring(hypergraph, fixed, "fixed")
    first = partial_coloring(hypergraph, start, "start")
    search = Search(held, first, exact, gap, time_limit, seed, threads, guess)
    prepared = search.prepare(hypergraph, models[0] if models else PLAIN, limits)
    warn(_native.budget_doubts(parts.graph, models))

    def conclude(swept: _native.Answers) -> Sweep:
        results = [Result(hypergraph, answer, held, first) for answer in swept["answers"]]
        return Sweep(results, swept)

    def write(result: Sweep) -> None:
        write_all([(report, result.save_report)])

    if limits:
        solving = _native.sweep_limits(parts.graph, limits, prepared, parts.title)
    else:
        solving = _native.sweep(parts.graph, models, prepared, parts.title)
    result = watch(solving, progress, conclude, None if report is None else write)
    warn(result._stops)
    return result


def _values(given: object) -> list[str]:
    """The items of a collection, or of a text with commas."""
    if not isinstance(given, Iterable) or isinstance(given, str):
        return str(given).split(",")
    return list(map(str, given))


def _limits(
    hypergraph: Hypergraph, max_size: object, protect: Hashable, max_loss: object
) -> list[_native.Limit]:
    limit = limit_of(hypergraph, max_size, protect, max_loss, None)
    if limit is None:
        return []
    amounts = _values(max_loss if max_size is None else max_size)
    return [{**limit, "value": amount} for amount in amounts]
