"""The Python API of version 0.1.0. Add to these lists at a release, and take nothing away."""

import inspect
from collections.abc import Sequence
from operator import attrgetter

import pytest

import minecc

MODELS = "max_colors= extra_colors= wildcards= fixed="
SEARCH = f"{MODELS} start= exact= gap= time_limit= seed= threads= progress="

# The parameters in order. One that ends in = is optional, and those after * are keyword-only.
SIGNATURES = {
    "generate": "edges= * nodes= colors= edge_size= noise= max_weight= log_weights= shape= seed=",
    "last_result": "",
    "read": "path * from_= nodes= color= weight= edge= header= no_header= separator= quote= "
    "comment= skip_lines= node_separator= brackets= matrix= no_matrix= missing= join_numbers= "
    "decimal_mark= sheet= colors= encoding= skip_bad_rows= threads=",
    "solve": f"hypergraph * algorithm= {SEARCH} certificate= proof= truth= output= evidence= "
    "report= unsatisfied=",
    "sweep": f"hypergraph * {SEARCH} report=",
    "verify": f"hypergraph coloring * certificate= proof= {MODELS} truth= threads=",
    "Hypergraph": "edges colors weights= * nodes= skip_missing_nodes=",
    "Hypergraph.from_frame": "frame nodes color weight= edge= * node_separator= brackets= "
    "skip_missing_nodes=",
    "Hypergraph.from_incidence": "matrix colors weights= * nodes=",
    "Hypergraph.from_xgi": "hypergraph color= weight=",
    "Hypergraph.from_hypernetx": "hypergraph color= weight=",
    "Hypergraph.from_networkx": "graph color= weight=",
    "Hypergraph.stats": "self bad_pairs=",
    "Hypergraph.save": "self path to=",
    "Progress": "phase seconds cost lower_bound text",
    "Result.to_dict": "self exact=",
    "Result.save_report": "self path title=",
    "Result.save_certificate": "self path",
    "Result.save_proof": "self path",
    "Sweep.to_dict": "self",
    "Sweep.save_report": "self path",
    "Table": "rows= text=",
    "Verification.to_dict": "self exact=",
}
for owner in ["Hypergraph", "Sweep", "Table"]:
    SIGNATURES |= {f"{owner}.to_pandas": "self", f"{owner}.to_polars": "self"}
for owner in ["Coloring", "Result", "Verification"]:
    SIGNATURES |= {
        f"{owner}.to_pandas": "self evidence=",
        f"{owner}.to_polars": "self evidence=",
        f"{owner}.by_color": "self",
        f"{owner}.agreement": "self truth",
        f"{owner}.save": "self path evidence=",
        f"{owner}.save_unsatisfied": "self path",
        f"{owner}._repr_html_": "self",
    }


def test_the_names():
    names = """WILDCARD Coloring DataWarning Hypergraph InputError Interrupted Progress Result Sweep
        Table Verification generate last_result read solve sweep verify""".split()
    assert [name for name in names if not (name in minecc.__all__ and hasattr(minecc, name))] == []
    assert isinstance(minecc.__version__, str)


def test_the_base_classes():
    assert issubclass(minecc.DataWarning, UserWarning)
    assert issubclass(minecc.InputError, ValueError)
    assert issubclass(minecc.Interrupted, KeyboardInterrupt)
    assert issubclass(minecc.Result, minecc.Coloring)
    assert issubclass(minecc.Verification, minecc.Coloring)
    assert issubclass(minecc.Sweep, Sequence)
    assert issubclass(minecc.Table, list)


def test_the_attributes():
    hypergraph = minecc.Hypergraph([["a", "b"], ["b", "c"], ["c", "a"]], ["x", "y", "z"])
    result = minecc.solve(hypergraph)
    verification = minecc.verify(hypergraph, result)
    progress = minecc.Progress("read", 0.0, None, None, "")
    coloring = "hypergraph coloring colors wildcards satisfied"
    for value, names in [
        (hypergraph, "nodes colors edge_ids notes"),
        (minecc.generate(20).planted, coloring),
        (result, f"{coloring} cost lower_bound gap optimal stop"),
        (verification, f"{coloring} cost lower_bound optimal valid faults"),
        (progress, "phase seconds cost lower_bound text"),
    ]:
        for name in names.split():
            assert not callable(getattr(value, name)), name
    assert hasattr(minecc.Interrupted, "result")
    assert hasattr(minecc.Verification, "__bool__")


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_parameters(name):
    now = dict(inspect.signature(attrgetter(name)(minecc)).parameters)
    order = list(now)
    positional, _, keywords = SIGNATURES[name].partition("*")
    for position, word in enumerate(positional.split()):
        assert order.index(word.rstrip("=")) == position, word
    for words, kind in [
        (positional, inspect.Parameter.POSITIONAL_OR_KEYWORD),
        (keywords, inspect.Parameter.KEYWORD_ONLY),
    ]:
        for word in words.split():
            parameter = now.pop(word.rstrip("="))
            assert parameter.kind == kind, word
            assert parameter.default is not parameter.empty or not word.endswith("="), word
    for added in now.values():
        is_variadic = added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)
        assert is_variadic or added.default is not added.empty, f"{added} is new and required"
