"""The MPI ranks of `poroscope run --petsc`.

    mpirun python3 serve.py FOLDER mumps|fieldsplit

Rank 0 takes one command per line of standard input, and answers on standard output. Matrices and
vectors pass through FOLDER. The end of the input ends all ranks.
"""

import json
import os
import sys
import traceback
from contextlib import suppress
from pathlib import Path

SET_UP, SOLVE = 1, 2


def answer(**message):
    print(f"\nporoscope {json.dumps(message)}", flush=True)


def fail(reason):
    """Leaves at once, since the other ranks may be waiting for this one. The launcher ends them."""
    answer(error=reason)
    os._exit(1)


try:
    import solvers
    from solvers import PETSc, RANK, np
except ImportError as error:
    fail(
        f"{sys.executable} cannot load PETSc ({error}). Install it, on Debian with "
        '"apt-get install python3-petsc4py", or name another Python with --python.'
    )


def next_command():
    """Its code, a reduction and a limit, on every rank."""
    words = (sys.stdin.readline().split() + [0, 0, 0])[:3] if RANK == 0 else []
    command = solvers.vector(np.array(words, dtype=float))
    scatter, copy = PETSc.Scatter.toAll(command)
    scatter.scatter(command, copy)
    return copy.array.copy()


def answer_together(**message):
    PETSc.COMM_WORLD.barrier()
    if RANK == 0:
        answer(**message)


class Monitor:
    def __call__(self, _, iteration, residual):
        if iteration == 0:
            self.first = residual
        # A restart reports its iteration again.
        elif RANK == 0 and iteration != self.last:
            answer(residual=repr(residual / self.first))
        self.last = iteration


def remove_files(folder):
    """As soon as they are read, so that an interrupted run leaves no matrix behind."""
    for path in Path(folder).glob(f"{RANK}.*"):
        path.unlink(missing_ok=True)


def serve(folder, method):
    if not os.path.isdir(folder):
        fail(f"Rank {RANK} cannot see {folder}. Give --scratch a folder that all machines share.")
    answer_together(ranks=PETSc.COMM_WORLD.size, version=".".join(map(str, PETSc.Sys.getVersion())))
    while True:
        code, reduction, limit = next_command()
        if code == SET_UP:
            system = solver = None
            PETSc.garbage_cleanup()
            system = solvers.System(folder)
            remove_files(folder)
            solver = getattr(solvers, method)(system)
            solver.setMonitor(Monitor())
        elif code == SOLVE:
            solution = solvers.solve(solver, system, system.read("load"), reduction, int(limit))
            solution.tofile(f"{folder}/{RANK}.solution")
        else:
            # Poroscope removes the folder itself, unless it has been killed.
            with suppress(OSError):
                remove_files(folder)
                os.rmdir(folder)
            return
        answer_together(done=True)


try:
    serve(*sys.argv[1:])
except solvers.SolverError as error:
    fail(str(error))
except Exception as error:
    traceback.print_exc()
    fail(f"Rank {RANK} failed: {type(error).__name__}: {error}")
