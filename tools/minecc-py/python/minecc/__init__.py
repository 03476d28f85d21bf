"""Minimum edge-colored clustering, with a proof of how good the answer is.

Given a hypergraph whose edges have colors and weights, minecc colors the nodes so that the least
weight of edges holds a node of another color.

>>> import minecc
>>> edges = [["rice", "nori"], ["rice", "miso"], ["rice", "saffron"]]
>>> result = minecc.solve(minecc.Hypergraph(edges, ["japanese", "japanese", "spanish"]))
>>> result.cost, result.optimal, result.coloring["rice"]
(1, True, 'japanese')
"""

from . import _native
from ._coloring import WILDCARD
from ._errors import DataWarning, InfeasibleError, InputError, Interrupted, last_result
from ._generate import generate
from ._hypergraph import Coloring, Hypergraph
from ._progress import Progress
from ._read import read
from ._result import Result
from ._solve import solve
from ._sweep import Sweep, sweep
from ._table import Table
from ._verify import Verification, verify

__version__: str = _native.VERSION

__all__ = [
    "WILDCARD",
    "Coloring",
    "DataWarning",
    "Hypergraph",
    "InfeasibleError",
    "InputError",
    "Interrupted",
    "Progress",
    "Result",
    "Sweep",
    "Table",
    "Verification",
    "generate",
    "last_result",
    "read",
    "solve",
    "sweep",
    "verify",
]
