"""PETSc's solvers for Poroscope's systems, as src/cli/petsc/rows.ts writes them.

Options in the environment variable PETSC_OPTIONS override the settings here.
"""

import sys
from glob import glob

import numpy as np

# Debian points Python to its PETSc only once petsc-dev is installed.
sys.path += sorted(glob("/usr/lib/petscdir/*/*-real/lib/python3/dist-packages"), reverse=True)
import petsc4py

petsc4py.init(sys.argv[:1])
from petsc4py import PETSc

RANK = PETSc.COMM_WORLD.rank
ORDERINGS = {"AMF": 2, "PORD": 4, "SCOTCH": 3, "METIS": 5, "AMD": 0, "QAMD": 6, "default": 7}
# Beyond this λ/μ, algebraic multigrid is of little use for the solid.
NEARLY_INCOMPRESSIBLE = 20
USER_OPTIONS = set(PETSc.Options().getAll())


class SolverError(Exception):
    pass


def vector(values):
    return PETSc.Vec().createWithArray(values, size=(len(values), None))


class System:
    """This rank's rows of A, by splits. With S = diag(scales), S⁻¹ A S⁻¹ has no units."""

    def __init__(self, folder):
        self.folder = folder
        dimension, components, self.stiffness_ratio = self.read("facts")
        self.dimension, self.components = int(dimension), int(components)
        self.scales = vector(self.read("scales"))
        indices = (self.read(part, np.int32).astype(PETSc.IntType) for part in ("starts", "columns"))
        sizes = self.scales.getSizes()
        self.matrix = PETSc.Mat().createAIJ((sizes, sizes), csr=(*indices, self.read("values")))

        first = self.scales.getOwnershipRange()[0]
        self.splits = {}
        for name, count in zip(("nodal", "solid", "flux", "pressure"), self.read("counts", np.int32)):
            rows = PETSc.IS().createStride(count, first, 1)
            first += count
            if rows.getSize() > 0:
                self.splits[name] = rows

    def read(self, part, kind=np.float64):
        return np.fromfile(f"{self.folder}/{RANK}.{part}", kind)

    def remove_units(self):
        weights = self.scales.copy()
        weights.reciprocal()
        self.matrix.diagonalScale(weights, weights)
        self.matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)


def set_options(settings):
    options = PETSc.Options()
    for name in set(options.getAll()) - USER_OPTIONS:
        options.delValue(name)
    for name, value in settings.items():
        if name not in USER_OPTIONS:
            options[name] = value


def prefixed(prefix, settings):
    return {prefix + name: value for name, value in settings.items()}


def fgmres(system):
    solver = PETSc.KSP().create()
    solver.setOperators(system.matrix)
    solver.setType("fgmres")
    solver.setGMRESRestart(50)
    return solver


def usual_ordering(system):
    """MUMPS's own choice is up to several times slower."""
    return "AMF" if system.dimension < 3 else "PORD"


def mumps(system, ordering=None):
    """LDLᵀ, under FGMRES as its iterative refinement."""
    ordering = ordering or usual_ordering(system)
    system.remove_units()
    # The percentage of extra room for delayed pivots.
    for room in (50, 200, 1000):
        set_options({"mat_mumps_icntl_7": ORDERINGS[ordering], "mat_mumps_icntl_14": room})
        solver = fgmres(system)
        solver.pc.setType("cholesky")
        solver.pc.setFactorSolverType("mumps")
        solver.setFromOptions()
        solver.setUp()
        status = solver.pc.getFactorMatrix().getMumpsInfog(1)
        if status >= 0:
            return solver
        solver.destroy()
        if status not in (-8, -9, -17, -20):
            break
    causes = {-10: "the matrix is singular", -13: "it ran out of memory; use more machines"}
    raise SolverError(f"MUMPS failed: {causes.get(status, f'its INFOG(1) is {status}')}.")


def with_schur_complement(system):
    """A, with its pressure block −C replaced by −(C + B diag(M)⁻¹ Bᵀ + diag(D diag(K)⁻¹ Dᵀ)).

    M and B are the fluxes' mass and divergence, which make a Laplacian. K and D are the solid's
    stiffness and divergence, which make a mass matrix, as in the fixed-stress splitting.
    """
    matrix, splits = system.matrix, system.splits
    if "pressure" not in splits:
        return matrix.copy()
    first = matrix.getOwnershipRange()[0]

    def mask(*names):
        flags = np.zeros(matrix.getLocalSize()[0])
        for name in splits.keys() & names:
            flags[splits[name].getIndices() - first] = 1
        return flags

    starts, columns, values = matrix.getValuesCSR()
    own = len(starts) - 1 - splits["pressure"].getLocalSize()
    sizes = matrix.getSizes()

    def pressure_rows(entries):
        csr = (np.maximum(starts - starts[own], 0), columns[starts[own] :], entries)
        return PETSc.Mat().createAIJ(sizes, csr=csr)

    diagonal = matrix.getDiagonal().array
    compliance = np.divide(1, diagonal, out=np.zeros_like(diagonal), where=diagonal > 0)
    capacity = matrix.createVecLeft()
    squares = pressure_rows(values[starts[own] :] ** 2)
    squares.mult(vector(-compliance * mask("nodal", "solid")), capacity)
    squares.destroy()

    result = matrix.copy()
    if "flux" in splits:
        divergence = pressure_rows(values[starts[own] :])
        divergence.diagonalScale(None, vector(np.sqrt(compliance * mask("flux"))))
        starts, columns, values = divergence.getValuesCSR()
        kept = np.concatenate(([0], np.cumsum(values != 0))).astype(PETSc.IntType)
        csr = (kept[starts], columns[values != 0], values[values != 0])
        divergence = PETSc.Mat().createAIJ(sizes, csr=csr)
        laplacian = divergence.matMult(divergence.copy().transpose())
        result.axpy(-1, laplacian, PETSc.Mat.Structure.DIFFERENT_NONZERO_PATTERN)
    result.setOption(PETSc.Mat.Option.NEW_NONZERO_ALLOCATION_ERR, False)
    result.setDiagonal(capacity, PETSc.InsertMode.ADD)
    return result


def boomeramg(**more):
    settings = {"strong_threshold": 0.25, "coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4}
    return {"pc_type": "hypre", **prefixed("pc_hypre_boomeramg_", {**settings, **more})}


SSOR = {"pc_type": "sor", "pc_sor_local_symmetric": ""}
ICC = {"pc_type": "bjacobi", "sub_pc_type": "icc"}


def cholesky(ordering):
    return {
        "pc_type": "cholesky",
        "pc_factor_mat_solver_type": "mumps",
        "mat_mumps_icntl_7": ORDERINGS[ordering],
    }


class InUnits:
    """Applies a preconditioner of A to the system without units. AMG needs constants to stay so."""

    def __init__(self, preconditioner, scales):
        self.preconditioner, self.scales, self.work = preconditioner, scales, scales.duplicate()

    def apply(self, _, residual, correction):
        self.work.pointwiseMult(residual, self.scales)
        self.preconditioner.apply(self.work, correction)
        correction.pointwiseMult(correction, self.scales)


def fieldsplit(system, factorise_solid=None, ordering=None, **given):
    """Block Gauss–Seidel from the pressures' Schur complement to the fluxes and the solid.

    Further arguments give the options of a split, by its name.
    """
    splits = dict(system.splits)
    settings = {"pressure": boomeramg(), "flux": SSOR, "solid": ICC, "nodal": boomeramg(), **given}
    if factorise_solid is None:
        factorise_solid = system.stiffness_ratio > NEARLY_INCOMPRESSIBLE or "nodal" not in splits
    if factorise_solid:
        parts = [splits.pop(name).getIndices() for name in ("nodal", "solid") if name in splits]
        splits["solid"] = PETSc.IS().createGeneral(np.concatenate(parts))
        settings["solid"] = cholesky(ordering or usual_ordering(system))
    elif "nodal" in splits:
        splits["nodal"].setBlockSize(system.components)
    names = [name for name in settings if name in splits]
    options = {}
    for name in names:
        options.update(prefixed(f"fieldsplit_{name}_", {"ksp_type": "preonly", **settings[name]}))
    set_options(options)

    blocks = PETSc.PC().create()
    blocks.setOperators(with_schur_complement(system))
    blocks.setType("fieldsplit")
    blocks.setFieldSplitType(PETSc.PC.CompositeType.MULTIPLICATIVE)
    blocks.setFieldSplitIS(*((name, splits[name]) for name in names))
    blocks.setFromOptions()
    blocks.setUp()
    for block in blocks.getFieldSplitSubKSP():
        block.setUp()

    system.remove_units()
    solver = fgmres(system)
    solver.pc.setType("python")
    solver.pc.setPythonContext(InUnits(blocks, system.scales))
    solver.setFromOptions()
    solver.setUp()
    return solver


def solve(solver, system, load, reduction, limit):
    """Reduces the residual without units by this factor, or stops after `limit` iterations."""
    solver.setTolerances(rtol=reduction, atol=0, divtol=1e30, max_it=limit)
    solution = system.scales.duplicate()
    solver.solve(vector(load) / system.scales, solution)
    return solution.array / system.scales.array
