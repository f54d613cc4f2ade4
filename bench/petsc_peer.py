"""Times PETSc's solvers on an exported system, and prints the results as JSON.

    python3 petsc_peer.py FOLDER REPEATS

Each solver is tried once with each of its settings, and the fastest is then timed. Reading the
matrices and building the multigrid smoothers are never timed.
"""

import json
import sys
from itertools import product
from pathlib import Path
from statistics import median
from time import perf_counter

import scipy.sparse as sparse

sys.path.insert(0, str(Path(__file__).parents[1] / "scripts" / "petsc"))
from solvers import ORDERINGS, PETSc, np

TOLERANCE = 1e-6

folder, repeats = Path(sys.argv[1]), int(sys.argv[2])
shapes = json.loads((folder / "shapes.json").read_text())


def load(name):
    parts = (("values", np.float64), ("columns", np.int32), ("starts", np.int32))
    arrays = tuple(np.fromfile(folder / f"{name}.{part}", kind) for part, kind in parts)
    return sparse.csr_matrix(arrays, shape=shapes[name])


def to_petsc(matrix):
    matrix = matrix.tocsr().sorted_indices()
    return PETSc.Mat().createAIJ(matrix.shape, csr=(matrix.indptr, matrix.indices, matrix.data))


def timed(work):
    start = perf_counter()
    work()
    return perf_counter() - start


matrix, load_vector = load("A0"), np.fromfile(folder / "b")
A, b = to_petsc(matrix), PETSc.Vec().createWithArray(load_vector)
A.setOption(PETSc.Mat.Option.SYMMETRIC, True)


def finish(solver, setup):
    x = b.duplicate()
    solve = timed(lambda: solver.solve(b, x))
    residual = np.linalg.norm(load_vector - matrix @ x.array) / np.linalg.norm(load_vector)
    iterations = solver.getIterationNumber()
    return {"setup": setup, "solve": solve, "iterations": iterations, "residual": residual}


def mumps(ordering):
    """LDLᵀ: analysis and factorisation, then one substitution."""
    options = PETSc.Options()
    options["mat_mumps_icntl_7"] = ORDERINGS[ordering]
    options["mat_mumps_icntl_14"] = 50
    solver = PETSc.KSP().create()
    solver.setOperators(A)
    solver.setType("preonly")
    solver.getPC().setType("cholesky")
    solver.getPC().setFactorSolverType("mumps")
    solver.setFromOptions()
    result = finish(solver, timed(solver.setUp))
    solver.destroy()
    return result


class Multigrid:
    """FGMRES and PCMG, smoothing with additive Vanka in the nodal basis as an assembled matrix."""

    def __init__(self):
        count = sum(name.startswith("P") for name in shapes)
        self.operators = [A] + [to_petsc(load(f"A{n + 1}")) for n in range(count)]
        self.interpolations = [to_petsc(load(f"P{n}")) for n in range(count)]
        self.smoothers = [to_petsc(self.vanka(n)) for n in range(count)]

    @staticmethod
    def vanka(n):
        weights = sparse.diags(1 / np.fromfile(folder / f"multiplicity{n}"))
        fluxes = load(f"F{n}")
        identity = sparse.identity(fluxes.shape[0])
        return (identity - fluxes) @ weights @ (identity + fluxes) @ load(f"S{n}")

    def __call__(self, before, after, omega):
        solver = PETSc.KSP().create()
        solver.setOperators(A)
        solver.setType("fgmres")
        solver.setTolerances(rtol=TOLERANCE, atol=0, max_it=60)
        cycle = solver.getPC()
        cycle.setType("mg")
        count = len(self.smoothers)
        cycle.setMGLevels(count + 1)
        options = PETSc.Options()
        options["peer_ksp_richardson_scale"] = omega
        for n in range(count):
            level = count - n
            cycle.setMGInterpolation(level, self.interpolations[n])
            sides = ((cycle.getMGSmootherDown(level), before), (cycle.getMGSmootherUp(level), after))
            for smoother, sweeps in sides:
                smoother.setOperators(self.operators[n], self.smoothers[n])
                smoother.setType("richardson")
                smoother.setOptionsPrefix("peer_")
                smoother.getPC().setType("mat")
                smoother.setFromOptions()
                smoother.setNormType(PETSc.KSP.NormType.NONE)
                smoother.setTolerances(max_it=sweeps)
        coarse = cycle.getMGCoarseSolve()
        coarse.setOperators(self.operators[-1])
        coarse.getPC().setType("lu")
        coarse.getPC().setFactorSolverType("mumps")
        solver.setUp()
        finish(solver, 0)  # The first solve allocates.
        return finish(solver, 0)


def medians(method, *settings):
    runs = [method(*settings) for _ in range(repeats)]
    return {key: median(run[key] for run in runs) for key in runs[0]}


def fastest(method, candidates):
    def cost(settings):
        run = method(*settings)
        return (run["residual"] > 1.1 * TOLERANCE, run["setup"] + run["solve"])

    best = min(candidates, key=cost)
    return {**medians(method, *best), "settings": best}


results = {
    "version": ".".join(map(str, PETSc.Sys.getVersion())),
    "mumpsDefault": medians(mumps, "default"),
    "mumps": fastest(mumps, [(name,) for name in ORDERINGS]),
}
if "P0" in shapes:
    sweeps = ((1, 1), (2, 2), (0, 3), (0, 4))
    results["multigrid"] = fastest(Multigrid(), [(*s, w) for s, w in product(sweeps, (0.72, 0.9))])
print(json.dumps(results))
