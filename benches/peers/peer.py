"""Run one peer on a file that `minecc export` wrote, and print its value and time as JSON.

Each peer gets a process of its own: the two packages bring clashing builds of HiGHS.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Solve = Callable[[], float]

SOURCE = 0
SINK = 1
DIMACS_HEADER_LINES = 5
PDLP_TOLERANCE = 1e-4
# A solve that is quicker than this is repeated, and the best time counts, as minecc's does.
REPEAT_BELOW_SECONDS = 5.0


def or_tools(arcs: Any) -> Solve:
    from ortools.graph.python import max_flow

    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(*(column.copy() for column in arcs.T))

    def solve() -> float:
        if solver.solve(SOURCE, SINK) != solver.OPTIMAL:
            sys.exit("OR-Tools found no maximum flow")
        return float(solver.optimal_flow())

    return solve


def boykov_kolmogorov(arcs: Any) -> Solve:
    """PyMaxflow has no node for the source or the sink, and counts in floats."""
    import maxflow
    import numpy as np

    tails, heads, capacities = arcs.T
    nodes = int(arcs[:, :2].max()) + 1
    inner = (tails != SOURCE) & (heads != SINK)
    graph = maxflow.GraphFloat(nodes, int(inner.sum()))
    graph.add_nodes(nodes)
    graph.add_edges(tails[inner], heads[inner], capacities[inner], np.zeros(inner.sum()))
    supplies = np.bincount(heads, capacities * (tails == SOURCE), nodes)
    demands = np.bincount(tails, capacities * (heads == SINK), nodes)
    graph.add_grid_tedges(np.arange(nodes), supplies, demands)
    return lambda: float(graph.maxflow())


def pseudoflow(arcs: Any) -> Solve:
    import thinhpf

    if arcs[:, 2].max() >= 2**31:
        sys.exit("thinhpf takes capacities of 32 bits")
    nodes = int(arcs[:, :2].max()) + 1
    graph = thinhpf.hpf(nodes, len(arcs), capacity_type="int32")
    graph.add_node(nodes)
    graph.set_source(SOURCE)
    graph.set_sink(SINK)
    tails, heads, capacities = arcs.T
    graph.add_edges(tails.astype("uint32"), heads.astype("uint32"), capacities.astype("int32"))

    def solve() -> float:
        graph.mincut()
        return float(graph.compute_maxflow())

    return solve


FLOWS = {"or-tools": or_tools, "bk": boykov_kolmogorov, "hpf": pseudoflow}


def maximum_flow(name: str, path: Path, runs: int) -> tuple[float | None, float]:
    """Return OPT(LP_VC) and the time of a flow code's solve alone."""
    import numpy as np

    with path.open() as file:
        header = [next(file) for _ in range(DIMACS_HEADER_LINES)]
        arcs = np.loadtxt(file, dtype=np.int64, usecols=(1, 2, 3), ndmin=2)
    arcs[:, :2] -= 1
    unit = float(header[1].split("* ")[1].split(". ")[0])
    times: list[float] = []
    while not times or (len(times) < runs and times[0] < REPEAT_BELOW_SECONDS):
        solve = FLOWS[name](arcs)
        started = time.perf_counter()
        value = solve()
        times.append(time.perf_counter() - started)
    return value / 2 * unit, min(times)


def highs(path: Path, limit: float) -> tuple[float | None, float]:
    """Return the optimum and the time of `Highs.run` alone; a time-out counts as `limit`."""
    import highspy

    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    if solver.readModel(str(path)) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS cannot read {path}")
    solver.setOptionValue("time_limit", limit)
    solver.setOptionValue("mip_rel_gap", 0.0)
    started = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - started
    status = solver.getModelStatus()
    if status == highspy.HighsModelStatus.kTimeLimit:
        return None, limit
    if status != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {status}")
    return solver.getObjectiveValue(), seconds


def pdlp(path: Path, limit: float, threads: int) -> tuple[float | None, float]:
    """Return the LP's value and the time of PDLP's solve alone; a time-out counts as `limit`."""
    from ortools.pdlp import solve_log_pb2, solvers_pb2
    from ortools.pdlp.python import pdlp as solver

    program = solver.read_quadratic_program_or_die(str(path))
    parameters = solvers_pb2.PrimalDualHybridGradientParams(num_threads=threads)
    criteria = parameters.termination_criteria
    criteria.time_sec_limit = limit
    criteria.simple_optimality_criteria.eps_optimal_relative = PDLP_TOLERANCE
    criteria.simple_optimality_criteria.eps_optimal_absolute = PDLP_TOLERANCE
    started = time.perf_counter()
    log = solver.primal_dual_hybrid_gradient(program, parameters).solve_log
    seconds = time.perf_counter() - started
    if log.termination_reason == solve_log_pb2.TERMINATION_REASON_TIME_LIMIT:
        return None, limit
    if log.termination_reason != solve_log_pb2.TERMINATION_REASON_OPTIMAL:
        sys.exit(f"PDLP ended with {log.termination_string or log.termination_reason}")
    points = log.solution_stats.convergence_information
    point = next(point for point in points if point.candidate_type == log.solution_type)
    return point.primal_objective, seconds


if __name__ == "__main__":
    name, file, runs, limit, threads = sys.argv[1:]
    if name in FLOWS:
        value, seconds = maximum_flow(name, Path(file), int(runs))
    elif name == "pdlp":
        value, seconds = pdlp(Path(file), float(limit), int(threads))
    else:
        value, seconds = highs(Path(file), float(limit))
    print(json.dumps({"value": value, "seconds": seconds}))
