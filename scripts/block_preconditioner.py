"""Solves an exported system by GMRES, with a block-triangular preconditioner built here.

    poroscope export scenario.json --out system --operators
    python3 block_preconditioner.py system

The system is [K B'; B -C], with displacements and fluxes first and pressures last. In the Schur
complement C + B inv(K) B', a mass matrix stands for the solid, and diag(K) for the fluxes.
"""
import inspect
import json
import sys
from pathlib import Path

import numpy as np
from scipy import io, sparse
from scipy.sparse.linalg import LinearOperator, gmres, splu

folder = Path(sys.argv[1])
A, b = io.mmread(folder / "matrix.mtx").tocsr(), io.mmread(folder / "rhs.mtx").ravel()
fields = {f["name"]: f["indices"] for f in json.loads((folder / "fields.json").read_bytes())}
operators = json.loads((folder / "operators.json").read_bytes())
mass = {m["field"]: io.mmread(folder / m["file"]) for m in operators["mass"]}

pressures = [name for name, rows in fields.items() if A.diagonal()[rows].max() <= 0]
u = next(iter(fields.values()))
p = np.concatenate([fields[name] for name in pressures])
w = np.setdiff1d(np.arange(len(b)), np.concatenate([u, p]))
k = np.concatenate([u, w])
solid, K, B = splu(A[u][:, u].tocsc()), splu(A[k][:, k].tocsc()), A[p][:, k]

def solid_response(name):
    """The multiple of a pressure's mass matrix that matches B inv(K) B' on a random vector."""
    x = np.random.default_rng(0).standard_normal(len(fields[name]))
    force = A[u][:, fields[name]] @ x
    return mass[name] * (force @ solid.solve(force) / (x @ (mass[name] @ x)))

S = sparse.block_diag([solid_response(name) for name in pressures]) - A[p][:, p]
S += A[p][:, w] @ sparse.diags(1 / A.diagonal()[w]) @ A[w][:, p] if len(w) else 0
schur = splu(S.tocsc())
scale = np.empty(len(b))  # Frees the residual of its units.
scale[k], scale[p] = np.sqrt(A.diagonal()[k]), np.sqrt(S.diagonal())

def precondition(scaled):
    r, z = scale * scaled, np.empty(len(b))
    z[p] = -schur.solve(r[p])
    z[k] = K.solve(r[k] - B.T @ z[p])
    return z

history = []
tolerance = {"rtol" if "rtol" in inspect.signature(gmres).parameters else "tol": 1e-10}
operator = LinearOperator(A.shape, lambda y: A @ precondition(y) / scale, dtype=float)
y, failed = gmres(operator, b / scale, atol=0, restart=100, maxiter=5,
                  callback=history.append, callback_type="pr_norm", **tolerance)
if failed:
    sys.exit(f"GMRES did not converge in {len(history)} iterations.")
io.mmwrite(folder / "solution.mtx", precondition(y)[:, None], precision=17)
print(f"{len(b)} unknowns, {len(history)} iterations")
