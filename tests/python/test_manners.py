"""Threads, signals, forks, memory and imports."""

import doctest
import inspect
import json
import multiprocessing
import os
import pickle
import re
import signal
import subprocess
import sys
import textwrap
import threading
from pathlib import Path

import pytest

import minecc

COMMAND = Path(sys.executable).with_name("minecc")


@pytest.fixture(scope="module")
def endless():
    """A hypergraph whose optimum takes far longer to prove than any test."""
    return minecc.generate(60_000, shape="grid", colors=6)


def python(code, **options):
    command = [sys.executable, "-c", textwrap.dedent(code)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def interrupt(progress):
    if progress.seconds > 0.2:
        signal.raise_signal(signal.SIGINT)


def test_ctrl_c_keeps_the_best_answer_and_writes_its_files(endless):
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    timer.start()
    with pytest.raises(KeyboardInterrupt) as caught:
        minecc.solve(endless, exact=True, time_limit=60, output="a.tsv")
    result = caught.value.result
    assert result is minecc.last_result() and result.stop == "cancelled"
    assert result.lower_bound <= result.cost == minecc.verify(endless, "a.tsv").cost


def test_a_solver_that_is_slow_to_stop_ends_in_the_background(endless, monkeypatch):
    monkeypatch.setattr(minecc._watch, "_GRACE_MS", 0)
    with pytest.raises(minecc.Interrupted) as caught:
        minecc.solve(endless, exact=True, time_limit=60, progress=interrupt)
    result = pickle.loads(pickle.dumps(caught.value)).result
    assert result.stop == "cancelled" and result.cost == minecc.verify(endless, result).cost


def test_ctrl_c_ends_a_sweep(endless):
    with pytest.raises(minecc.Interrupted) as caught:
        minecc.sweep(endless, wildcards=[0, 1], exact=True, time_limit=60, progress=interrupt)
    assert [result.stop for result in caught.value.result] == ["cancelled"]


def test_an_error_in_the_callback_stops_the_solve(endless):
    with pytest.raises(ZeroDivisionError):
        minecc.solve(endless, exact=True, time_limit=60, progress=lambda _: 1 / 0)
    assert minecc.last_result().stop == "cancelled"


def test_other_threads_run_during_a_solve(endless):
    """The solve ends only once this thread has run beside it."""
    begun, answered = threading.Event(), threading.Event()
    seen = []

    def watch(progress):
        begun.set()
        if answered.is_set():
            raise KeyboardInterrupt

    def work():
        try:
            minecc.solve(endless, exact=True, time_limit=60, progress=watch)
        except minecc.Interrupted as stop:
            seen.append(stop.result.stop)

    # With so long an interval, this thread gets the GIL only if the other releases it.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread = threading.Thread(target=work)
        thread.start()
        begun.wait(60)
        answered.set()
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert seen == ["cancelled"]


def test_progress(endless, capsys):
    seen = []
    result = minecc.solve(endless, exact=True, time_limit=0.5, progress=seen.append)
    assert len(seen) > 1 and (seen[-1].cost, seen[-1].lower_bound) == (
        result.cost,
        result.lower_bound,
    )
    seconds = result.to_dict()["seconds"]
    assert seconds.pop("solve") == pytest.approx(sum(seconds.values()))
    minecc.solve(endless, exact=True, time_limit=1.5)
    assert capsys.readouterr() == ("", "")
    minecc.solve(endless, time_limit=0.2, progress=True)
    assert re.match(r" +\d\.\d s  \w+", capsys.readouterr().err)


def test_a_terminal_shows_progress_unasked(endless, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    minecc.solve(endless, exact=True, time_limit=3)
    assert re.search(r"\r +\d\.\d s .*cost \d+.*\r +\r$", capsys.readouterr().err)


def solve_in_worker(hypergraph):
    hypergraph.save(f"{os.getpid()}.csv")
    again = minecc.read(f"{os.getpid()}.csv")
    assert minecc.solve(again).cost > 0
    return minecc.solve(hypergraph, proof=True)


@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore:.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers(method):
    hypergraph = minecc.generate(20_000)
    expected = solve_in_worker(hypergraph)
    with multiprocessing.get_context(method).Pool(2) as pool:
        results = pool.map_async(solve_in_worker, [hypergraph] * 2).get(120)
    assert all(result.coloring == expected.coloring for result in results)
    assert minecc.verify(hypergraph, results[0]).lower_bound == expected.lower_bound


def test_nothing_optional_is_imported_and_no_thread_is_left():
    done = python("""
        import os, pickle, sys, time, minecc
        made = minecc.generate(40_000)
        made.save("a.csv")
        read = minecc.read("a.csv")
        built = minecc.Hypergraph([[i, str(i + 1)] for i in range(40_000)], [1, 2] * 20_000)
        for h in made, read, built:
            r = pickle.loads(pickle.dumps(minecc.solve(h, proof=True, certificate=True)))
            r.coloring, r.by_color(), r._repr_html_(), r.save_report("a.html"), r.save("a.tsv")
            minecc.verify(h, r, truth=r.coloring), h.stats(True), h.edge_ids
        minecc.sweep(made, max_colors=[1, 2])
        time.sleep(0.2)
        print(len(os.listdir("/proc/self/task")))
        print(*{"numpy", "pandas", "polars", "pyarrow", "scipy"} & sys.modules.keys())
    """)
    assert done.stdout.split() == ["1"], done.stderr


def test_pandas_needs_no_pyarrow():
    done = python("""
        import sys
        sys.modules["pyarrow"] = None
        import minecc, pandas
        frame = pandas.DataFrame({"u": [1, 1], "v": ["a", "b"], "kind": [0.5, 2]})
        print(minecc.solve(minecc.Hypergraph.from_frame(frame, ["u", "v"], "kind")).cost)
    """)
    assert done.stdout == "1\n", done.stderr


def test_a_lack_of_memory_is_an_exception():
    done = python("""
        import resource, minecc
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
        try:
            minecc.generate(1, nodes=2**31 - 1, edge_size=2e9)
        except MemoryError:
            print("refused")
    """)
    assert done.stdout == "refused\n", done.stderr


def test_the_command(sample, tool):
    def run(*args):
        return subprocess.run([COMMAND, *args], capture_output=True, text=True, timeout=120)

    assert json.loads(run("stats", "in.txt", "--json").stdout) == tool("stats", "in.txt")
    failed = run("solve", "nowhere.txt")
    assert failed.returncode == 2 and failed.stderr.startswith("error: nowhere.txt")
    Path("minecc.py").write_text("raise SystemExit(9)")
    compared = run("compare", "in.txt", "--algorithms", "auto,flow")
    assert compared.returncode == 0 and str(tool("solve", "in.txt")["cost"]) in compared.stdout


def test_every_flag_is_a_keyword(binary):
    elsewhere = {"help", "json", "by-color", "unsatisfied"}
    reading = inspect.signature(minecc.read).parameters
    for name in ["solve", "sweep", "verify", "generate"]:
        own = inspect.signature(getattr(minecc, name)).parameters
        keywords = {keyword.rstrip("_").replace("_", "-") for keyword in [*own, *reading]}
        flags = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", binary(name, "--help"), re.MULTILINE))
        saved = {"output", "to", "planted"} if name == "generate" else set()
        assert len(flags) > 5 and flags - keywords - elsewhere == saved, name


def test_everything_public_has_a_docstring():
    for name in set(minecc.__all__) - {"WILDCARD"}:
        item = getattr(minecc, name)
        assert item.__doc__, name
        for base in getattr(item, "__mro__", []):
            if base.__module__.startswith("minecc"):
                fields = getattr(base, "__dataclass_fields__", {})
                assert all(f"{field}:" in base.__doc__ for field in fields.keys() & vars(base)), (
                    name
                )
                members = {key: it for key, it in vars(base).items() if key not in fields}
                public = [member for key, member in members.items() if key[0] != "_"]
                assert all(member.__doc__ for member in public), name
    assert doctest.testmod(minecc) == (0, 4)
