"""The tables that explain a coloring, with the user's objects in place of numbers."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any, TypeAlias

from ._naming import spell

# Gives the color that has a number, and None for None.
ColorOf: TypeAlias = Callable[[int | None], Any]


def _present(columns: dict[str, Any]) -> dict[str, Any]:
    return {name: column for name, column in columns.items() if column is not None}


def node_columns(
    numbered: dict[str, Any], nodes: Sequence[Any], color_of: ColorOf
) -> dict[str, list[Any]]:
    columns = {"node": list(nodes)} | _present(numbered)
    for name in ("color", "runner_up"):
        columns[name] = list(map(color_of, columns[name]))
    if "other_colors" in columns:
        columns["other_colors"] = [list(map(color_of, own)) for own in columns["other_colors"]]
    return columns


def edge_columns(
    numbered: dict[str, Any], ids: Sequence[Any], nodes: Sequence[Any], color_of: ColorOf
) -> dict[str, list[Any]]:
    columns = {"edge": list(ids)} | _present(numbered)
    for name in ("color", "rival"):
        columns[name] = list(map(color_of, columns[name]))
    pins = list(map(nodes.__getitem__, columns["failing_nodes"]))
    ends = list(accumulate(columns["failing"]))
    columns["failing_nodes"] = list(map(pins.__getitem__, map(slice, [0, *ends], ends)))
    return columns


def keys_for_file(keys: list[Any] | None) -> list[int] | list[str] | None:
    """The edges' keys as a file can hold them: as integers, or else as texts."""
    if keys is None or all(type(key) is int and abs(key) < 2**63 for key in keys):
        return keys
    return list(map(spell, keys))
