"""Hypergraphs from files."""

import os
import re
from collections.abc import Sequence
from typing import Literal

from . import _native
from ._arguments import Bins, FilePath, flags_of, optional_count, path_of, switches_of
from ._build import Parts
from ._hypergraph import Hypergraph
from ._progress import Watcher, observing


def read(
    path: FilePath,
    *,
    from_: str | None = None,
    nodes: str | int | Sequence[str | int] | None = None,
    color: str | int | None = None,
    bins: Bins | None = None,
    date_order: Literal["dmy", "mdy"] | None = None,
    weight: str | int | None = None,
    edge: str | int | None = None,
    header: bool | None = None,
    no_header: bool = False,
    separator: str | None = None,
    quote: str | None = None,
    comment: str | None = None,
    skip_lines: int | None = None,
    node_separator: str | Sequence[str] | None = None,
    brackets: Literal["list", "name"] | None = None,
    matrix: bool | None = None,
    no_matrix: bool = False,
    prefix_nodes: bool = False,
    missing: str | Sequence[str] | None = None,
    join_numbers: bool = False,
    decimal_mark: Literal[".", ","] | None = None,
    sheet: str | int | None = None,
    colors: FilePath | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    threads: int | None = None,
    progress: Watcher = None,
) -> Hypergraph:
    """Read a file or a folder in any format that the tool reads. Nodes and colors are `str`.

    What is left as None is found from the content, and `Hypergraph.notes` says how.

    Args:
        path: The file or the folder.
        from_: The format: lines, ecc, csv, tsv, table, hif, jsonl, hmetis, benson, xlsx, parquet,
            xgi or edges.
        nodes: The columns or keys with the nodes, by name or by position from 1. "1-3", "2-" and
            "rest" name several.
        color: The column, key or edge attribute with the color.
        bins: The colors are numbers or times: make this many bins of about equal size, or one for
            each "day", "week", "month", "quarter" or "year".
        date_order: Whether a date such as 03/04/2021 is "dmy" or "mdy".
        weight: The one with the weight, or "none".
        edge: The one with the edge's id, or "none". Rows with one id make one edge.
        header: Whether a table's first row is a header.
        no_header: The same as `header=False`.
        separator: The character that divides a table's cells.
        quote: The character that encloses a cell, or "none".
        comment: What starts a comment line, or "none".
        skip_lines: The number of lines above the header or the data.
        node_separator: What divides the nodes in one cell: any texts, "none" or "initials".
        brackets: Whether the brackets around a cell are a list, or a part of a name.
        matrix: Whether each column is one node, and a cell says whether the edge holds it.
        no_matrix: The same as `matrix=False`.
        prefix_nodes: Name a node `column=value`, so that equal values in two columns stay apart.
        missing: The names that stand for no value, such as "NA,NULL".
        join_numbers: Make one name of all spellings of a number, such as 3, 3.0 and 03.
        decimal_mark: The decimal mark of a table's weights.
        sheet: A workbook's sheet, by name or by position from 1.
        colors: The file with the edges' colors, for a file of edges alone.
        encoding: The text's encoding.
        skip_bad_rows: Leave out rows that cannot be read, with a warning.
        threads: The number of threads; by default, one for each core.
        progress: Whether to show where a long read stands, or a function to tell, as for `solve`.

    Raises:
        InputError: The content is bad. It names the file, the line and the cause.
        OSError: The file cannot be opened.
    """
    keywords = {
        "from": from_,
        "nodes": _joined(nodes),
        "color": color,
        "bins": bins,
        "date_order": date_order,
        "weight": weight,
        "edge": edge,
        "separator": separator,
        "quote": quote,
        "comment": comment,
        "skip_lines": skip_lines,
        "node_separator": node_separator,
        "brackets": brackets,
        "missing": _joined(missing),
        "decimal_mark": decimal_mark,
        "sheet": sheet,
        "colors": None if colors is None else path_of(colors),
        "encoding": encoding,
    }
    switches = {
        "header": header,
        "no_header": no_header or header is not None and not header,
        "matrix": matrix,
        "no_matrix": no_matrix or matrix is not None and not matrix,
        "prefix_nodes": prefix_nodes,
        "join_numbers": join_numbers,
        "skip_bad_rows": skip_bad_rows,
    }
    flags = flags_of(keywords) + switches_of(switches)
    with observing(progress) as observer:
        loaded = _native.read(path_of(path), flags, optional_count("threads", threads), observer)
    parts = Parts(loaded["graph"], announcement=loaded["announcement"])
    parts.notes = _paragraphs(loaded["notes"])
    parts.flags = flags
    parts.files = [os.path.abspath(file) for file in loaded["files"]]
    parts.title = os.path.basename(os.path.abspath(path_of(path)))
    return Hypergraph._of(parts)


def _paragraphs(lines: list[str]) -> list[str]:
    """An indented line continues the note above it."""
    return re.split(r"\n(?!  )", "\n".join(lines)) if lines else []


def _joined(values: object) -> object:
    return ",".join(map(str, values)) if isinstance(values, list | tuple | range) else values
