"""Times one of PETSc's solvers on an exported system, and prints the result as JSON.

    python3 peer.py                            lists the variants
    python3 peer.py FOLDER VARIANT SECONDS     is ended by SIGALRM if it takes longer than that

The first MUMPS to finish leaves its solution in FOLDER/direct, and later variants are compared with it.
"""

import json
import signal
import sys
from functools import partial
from pathlib import Path
from time import perf_counter

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts" / "petsc"))
import solvers
from solvers import ICC, PETSc, SSOR, boomeramg, fieldsplit, np

TOLERANCE = 1e-8
MOST_ITERATIONS = 2000

VARIANTS = {f"MUMPS, {name}": partial(solvers.mumps, ordering=name) for name in solvers.ORDERINGS}

# One sweep before and one after, where hypre would make a symmetric pair each time.
ONE_SWEEP = {"relax_type_down": "SOR/Jacobi", "relax_type_up": "backward-SOR/Jacobi", "no_CF": ""}
CYCLES = {
    "full cycles": {},
    "light cycles": {"nodal": boomeramg(**ONE_SWEEP), "pressure": boomeramg(agg_nl=1, **ONE_SWEEP)},
    "mixed cycles": {"nodal": boomeramg(strong_threshold=0.1), "pressure": boomeramg(**ONE_SWEEP)},
}
for cycles, splits in CYCLES.items():
    for name, bubbles in {"ICC": ICC, "SSOR": SSOR}.items():
        VARIANTS[f"Field split, {cycles}, {name} on bubbles"] = partial(
            fieldsplit, factorise_solid=False, solid=bubbles, **splits
        )
    for ordering in ("AMF", "SCOTCH", "PORD") if cycles != "mixed cycles" else ():
        VARIANTS[f"Field split, {cycles}, solid by MUMPS with {ordering}"] = partial(
            fieldsplit, factorise_solid=True, ordering=ordering, flux=ICC, **splits
        )


def family(variant):
    """Variants of one family grow alike with the size of the system."""
    if variant.endswith("bubbles"):
        return "algebraic multigrid"
    factorised = "all" if variant.startswith("MUMPS") else "the solid"
    ordering = "minimum degree" if variant.endswith(("AMF", "AMD")) else "nested dissection"
    return f"{factorised} factorised by {ordering}"


def difference(system, solution, direct):
    """The larger of the relative differences in displacement and in pressure."""
    parts = (system.splits[name].getIndices() for name in ("nodal", "pressure"))
    return max(np.linalg.norm((solution - direct)[i]) / np.linalg.norm(direct[i]) for i in parts)


def measure(folder, variant, seconds):
    system = solvers.System(folder)
    load = system.read("load")
    signal.setitimer(signal.ITIMER_REAL, seconds)
    start = perf_counter()
    solver = VARIANTS[variant](system)
    solution = solvers.solve(solver, system, load, TOLERANCE, MOST_ITERATIONS)
    total = perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    if solver.getConvergedReason() < 0:
        raise solvers.SolverError("It did not converge.")

    direct = folder / "direct"
    if variant.startswith("MUMPS") and not direct.exists():
        solution.tofile(direct)
    return {
        "total": total,
        "iterations": solver.getIterationNumber(),
        "difference": difference(system, solution, np.fromfile(direct)),
    }


if __name__ == "__main__":
    if len(sys.argv) == 1:
        version = ".".join(map(str, PETSc.Sys.getVersion()))
        variants = [{"variant": name, "family": family(name)} for name in VARIANTS]
        print(json.dumps({"version": version, "variants": variants}))
    else:
        try:
            print(json.dumps(measure(Path(sys.argv[1]), sys.argv[2], float(sys.argv[3]))))
        except solvers.SolverError as error:
            print(json.dumps({"failure": str(error)}))
