"""Solves conic programs with Clarabel or SCS, whichever the argument names, until the input ends.

The first line out is "ready", or says why not. Each line in is then a JSON object for

    minimise x'Px/2 + q'x  subject to  Gx + h in K.

P (its upper triangle) and G are [rows, columns, values]. K is a list of [kind, rows, exponents], sorted by kind:
ZERO, NONNEGATIVE, SECOND_ORDER, SEMIDEFINITE, EXPONENTIAL, POWER. A matrix is its lower triangle row by row, with the
entries off the diagonal times the root of 2. An exponential cone is (t, y, x) with t >= y exp(x / y).

Each line out has, between tabs: the status, the objective, the iterations, the seconds of set-up and solve, x and the
multipliers.
"""
import importlib
import json
import math
import os
import sys
import time

# The solvers print some messages even when told not to.
replies = os.fdopen(os.dup(1), "w", buffering=1)
os.dup2(2, 1)

try:
    import numpy as np
    from scipy import sparse

    solver = importlib.import_module(sys.argv[1])
except ImportError as missing:
    print(f"{sys.executable}: {missing}".splitlines()[0], file=replies)
    sys.exit(1)


def order_of(rows):
    return math.isqrt(2 * rows)


def by_clarabel(P, q, A, b, cones, request):
    makers = {
        "ZERO": lambda rows, _: solver.ZeroConeT(rows),
        "NONNEGATIVE": lambda rows, _: solver.NonnegativeConeT(rows),
        "SECOND_ORDER": lambda rows, _: solver.SecondOrderConeT(rows),
        "SEMIDEFINITE": lambda rows, _: solver.PSDTriangleConeT(order_of(rows)),
        "EXPONENTIAL": lambda rows, _: solver.ExponentialConeT(),
        "POWER": lambda rows, a: (
            solver.PowerConeT(a[0]) if (rows, len(a)) == (3, 2) else solver.GenPowerConeT(a, rows - len(a))
        ),
    }
    statuses = {
        "Solved": "OPTIMAL",
        "AlmostSolved": "NEAR_OPTIMAL",
        "PrimalInfeasible": "INFEASIBLE",
        "DualInfeasible": "UNBOUNDED",
        "MaxIterations": "ITERATION_LIMIT",
        "MaxTime": "TIME_LIMIT",
    }
    settings = solver.DefaultSettings()
    settings.verbose = False
    settings.time_limit = request["seconds"]
    product = [makers[kind](rows, exponents) for kind, rows, exponents in cones]
    start = time.perf_counter()
    found = solver.DefaultSolver(P, q, A, b, product, settings).solve()
    seconds = time.perf_counter() - start
    return statuses.get(str(found.status)), found.obj_val, found.iterations, seconds, found.x, found.z


def by_scs(P, q, A, b, cones, request):
    def sizes(wanted):
        return [rows for kind, rows, _ in cones if kind == wanted]

    product = {
        "z": sum(sizes("ZERO")),
        "l": sum(sizes("NONNEGATIVE")),
        "q": sizes("SECOND_ORDER"),
        "s": [order_of(rows) for rows in sizes("SEMIDEFINITE")],
        "ep": len(sizes("EXPONENTIAL")),
        "p": [exponents[0] for kind, _, exponents in cones if kind == "POWER"],
    }
    # SCS calls whatever it has at a limit "inaccurate". That is a guess, and no claim.
    statuses = {solver.SOLVED: "OPTIMAL", solver.INFEASIBLE: "INFEASIBLE", solver.UNBOUNDED: "UNBOUNDED"}
    start = time.perf_counter()
    found = solver.SCS(
        {"P": P, "c": q, "A": A, "b": b},
        product,
        verbose=False,
        eps_abs=1e-7,
        eps_rel=1e-7,
        max_iters=request["scs_iterations"],
        time_limit_secs=request["seconds"],
    ).solve()
    seconds = time.perf_counter() - start
    info = found["info"]
    limit = "ITERATION_LIMIT" if info["iter"] >= request["scs_iterations"] else None
    status = statuses.get(info["status_val"], "TIME_LIMIT" if seconds >= request["seconds"] else limit)
    return status, info["pobj"], info["iter"], seconds, found["x"], found["y"]


def solvers_order(cones):
    """The rows as the solver wants them: both reverse an exponential cone, and SCS takes a triangle column by column."""
    order = []
    for kind, rows, _ in cones:
        within = range(rows)
        if kind == "EXPONENTIAL":
            within = reversed(within)
        elif kind == "SEMIDEFINITE" and solver.__name__ == "scs":
            n = order_of(rows)
            within = (i * (i + 1) // 2 + j for j in range(n) for i in range(j, n))
        start = len(order)
        order += [start + k for k in within]
    return order


def matrix(triplets, shape):
    rows, columns, values = triplets
    return sparse.csc_matrix((values, (rows, columns)), shape, dtype=float)


def reply(request):
    q, h, cones = np.array(request["q"]), np.array(request["h"]), request["K"]
    order = solvers_order(cones)
    P = matrix(request["P"], (len(q), len(q)))
    A = -matrix(request["G"], (len(h), len(q)))[order].sorted_indices()
    solve = by_scs if solver.__name__ == "scs" else by_clarabel
    status, objective, iterations, seconds, x, y = solve(P, q, A, h[order], cones, request)
    vectors = (" ".join(json.dumps(float(value)) for value in vector) for vector in (x, np.array(y)[np.argsort(order)]))
    return "\t".join([status or "NUMERICAL_FAILURE", json.dumps(objective), str(iterations), str(seconds), *vectors])


print("ready", file=replies)
for line in sys.stdin:
    try:
        print(reply(json.loads(line)), file=replies)
    except BaseException as fault:  # A panic in Clarabel is no Exception.
        print(repr(fault), file=replies)
