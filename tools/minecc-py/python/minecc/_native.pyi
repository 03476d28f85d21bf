"""The Rust libraries. Nodes and colors are names here; the source in `src` has the comments."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeAlias, TypedDict, final, type_check_only

__all__ = [
    "VERSION",
    "Coloring",
    "Column",
    "Graph",
    "Solution",
    "Solving",
    "Truth",
    "budget_doubts",
    "build",
    "check_names",
    "check_outputs",
    "doubts",
    "find_color",
    "generate",
    "main",
    "read",
    "solve",
    "sweep",
    "sweep_limits",
    "verify",
    "write_text",
]

VERSION: str
_Model: TypeAlias = tuple[str, str]
_Keys: TypeAlias = list[int] | list[str] | None

@type_check_only
class Told(TypedDict):
    text: str
    keys: dict[str, Any]

@type_check_only
class Limit(TypedDict):
    name: str
    value: str
    color: int | None

@final
class Column:
    @staticmethod
    def from_arrow(stream: object, are_weights: bool) -> Column | None: ...
    @staticmethod
    def from_objects(values: object) -> Column | None: ...
    @staticmethod
    def from_integers(integers: bytes) -> Column: ...
    @property
    def kind(self) -> type[str] | type[int] | type[float] | None: ...
    @property
    def is_list(self) -> bool: ...
    @property
    def rows(self) -> int: ...
    @property
    def has_empty_name(self) -> bool: ...
    def names(self) -> list[str]: ...
    def rename(self, names: list[str]) -> None: ...
    def cut(self, ends: bytes) -> None: ...

@type_check_only
class Columns(TypedDict):
    nodes: list[Column]
    color: Column
    weight: Column | None
    edge: Column | None
    declared: Column | None
    skip_missing_nodes: bool
    division: list[str] | None
    binning: list[str]

@type_check_only
class Remark(TypedDict):
    cause: str
    column: tuple[str, int] | None
    row: int | None

def build(columns: Columns) -> tuple[Graph | None, list[Remark], str | None]: ...

@type_check_only
class Edges(TypedDict):
    nodes: list[int]
    ends: list[int]
    colors: list[int]
    weights: list[str]

@final
class Graph:
    def __new__(cls, ecc: bytes) -> Graph: ...
    def node_names(self) -> list[str]: ...
    def color_names(self) -> list[str]: ...
    def edge_names(self) -> list[str] | None: ...
    @property
    def node_count(self) -> int: ...
    @property
    def has_ordered_colors(self) -> bool: ...
    def edges(self) -> Edges: ...
    def stats(self, bad_pairs: bool) -> Told: ...
    def save(self, path: str, to: str | None) -> list[str]: ...

@type_check_only
class Read(TypedDict):
    graph: Graph
    notes: list[str]
    announcement: str | None
    files: list[Any]

def read(
    path: str, flags: list[str], threads: int | None, observer: Callable[[Moment], None]
) -> Read: ...

@type_check_only
class Recipe(TypedDict):
    edges: int
    nodes: int | None
    colors: int | None
    edge_size: float
    noise: float
    max_weight: int
    log_weights: bool
    shape: str
    seed: int

def generate(recipe: Recipe) -> tuple[Graph, Coloring]: ...

@type_check_only
class File(TypedDict):
    path: str
    flags: list[str]

@type_check_only
class Rows(TypedDict):
    title: str
    rows: list[tuple[int, str, str, str]]

@final
class Truth:
    @staticmethod
    def read(graph: Graph, source: File | Rows) -> tuple[Truth, list[str]]: ...

@type_check_only
class NodeRows(TypedDict):
    node: list[int]
    color: list[int | None]
    wildcard: list[bool]
    satisfied_edges: list[int]

@final
class Coloring:
    def __new__(cls, graph: Graph, stored: dict[str, Any]) -> Coloring: ...
    def stored(self) -> dict[str, Any]: ...
    @staticmethod
    def read(graph: Graph, source: File | Rows, is_partial: bool) -> tuple[Coloring, list[str]]: ...
    @property
    def other_colors(self) -> list[str]: ...
    def rows(self, evidence: bool) -> NodeRows: ...
    def satisfied(self) -> bytes: ...
    def by_color(self, limit: Limit | None) -> Told: ...
    def agreement(self, truth: Truth) -> Told: ...
    def card(self, summary: str) -> str: ...
    def save(self, path: str, model: _Model, evidence: bool) -> None: ...
    def save_unsatisfied(self, path: str, keys: _Keys) -> None: ...
    def explain_nodes(self, model: _Model, limit: Limit | None) -> dict[str, Any]: ...
    def explain_edges(self, limit: Limit | None) -> dict[str, Any]: ...
    def save_explain_nodes(self, path: str, model: _Model, limit: Limit | None) -> None: ...
    def save_explain_edges(self, path: str, keys: _Keys, limit: Limit | None) -> None: ...

@final
class Solution:
    def __new__(cls, stored: dict[str, Any]) -> Solution: ...
    @property
    def has_certificate(self) -> bool: ...
    @property
    def has_proof(self) -> bool: ...
    def save_certificate(self, coloring: Coloring, path: str, limit: Limit | None) -> None: ...
    def save_proof(self, coloring: Coloring, path: str) -> None: ...
    def page(self, coloring: Coloring, title: str, model: _Model, limit: Limit | None) -> str: ...

@type_check_only
class Search(TypedDict):
    algorithm: str
    fixed: Coloring | None
    start: Coloring | None
    exact: bool
    gap: float
    time_limit: float | None
    seed: int
    certificate: bool
    proof: bool
    guess: str
    threads: int | None

@type_check_only
class Moment(TypedDict):
    phase: str
    seconds: float
    cost: Decimal | None
    lower_bound: Decimal | None
    worst_loss: Decimal | None
    worst_loss_bound: Decimal | None
    text: str

@type_check_only
class Answer(TypedDict):
    coloring: Coloring
    solution: Solution
    facts: Told
    hint: str | None
    limit: Limit | None

@type_check_only
class Answers(TypedDict):
    answers: list[Answer]
    facts: Told
    page: str
    card: str
    stops: list[str]

def budget_doubts(graph: Graph, models: list[_Model]) -> list[str]: ...
def find_color(graph: Graph, name: str, flags: list[str]) -> int: ...
def doubts(graph: Graph, model: _Model, limits: list[Limit], search: Search) -> list[str]: ...

@final
class Solving:
    def wait(self, milliseconds: int) -> bool: ...
    def outcome(self) -> Any: ...
    def cancel(self) -> None: ...
    def moment(self) -> Moment: ...

def solve(graph: Graph, model: _Model, limit: Limit | None, search: Search) -> Solving: ...
def sweep(graph: Graph, models: list[_Model], search: Search, title: str) -> Solving: ...
def sweep_limits(graph: Graph, limits: list[Limit], search: Search, title: str) -> Solving: ...

@type_check_only
class Claims(TypedDict):
    model: _Model
    limit: Limit | None
    fixed: Coloring | None
    certificate: str | None
    proof: str | None
    flags: list[str]

def verify(coloring: Coloring, claims: Claims, threads: int | None) -> tuple[Told, list[str]]: ...
def check_names(colorings: list[str], tables: list[str], texts: list[str]) -> None: ...
def check_outputs(inputs: list[str], outputs: list[str]) -> None: ...
def write_text(path: str, text: str) -> None: ...
def main(arguments: list[str], launcher: list[str]) -> int: ...
