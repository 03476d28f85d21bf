"""Run one peer on a file that `minecc export` wrote, and print its value and time as JSON.

Each peer gets a process of its own: the two packages bring clashing builds of HiGHS.
"""

import json
import sys
import time
from pathlib import Path

DIMACS_HEADER_LINES = 5
PDLP_TOLERANCE = 1e-4
# A solve that is quicker than this is repeated, and the best time counts, as minecc's does.
REPEAT_BELOW_SECONDS = 5.0


def or_tools(path: Path, runs: int) -> tuple[float | None, float]:
    """Return OPT(LP_VC) and the time of `SimpleMaxFlow.solve` alone."""
    import numpy as np
    from ortools.graph.python import max_flow

    with path.open() as file:
        header = [next(file) for _ in range(DIMACS_HEADER_LINES)]
        arcs = np.loadtxt(file, dtype=np.int64, usecols=(1, 2, 3), ndmin=2)
    unit = float(header[1].split("* ")[1].split(". ")[0])
    times: list[float] = []
    while not times or (len(times) < runs and times[0] < REPEAT_BELOW_SECONDS):
        solver = max_flow.SimpleMaxFlow()
        solver.add_arcs_with_capacity(arcs[:, 0] - 1, arcs[:, 1] - 1, arcs[:, 2].copy())
        started = time.perf_counter()
        status = solver.solve(0, 1)
        times.append(time.perf_counter() - started)
        if status != solver.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
    return solver.optimal_flow() / 2 * unit, min(times)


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
    if name == "or-tools":
        value, seconds = or_tools(Path(file), int(runs))
    elif name == "pdlp":
        value, seconds = pdlp(Path(file), float(limit), int(threads))
    else:
        value, seconds = highs(Path(file), float(limit))
    print(json.dumps({"value": value, "seconds": seconds}))
