import { automaticSolvers, type Task, type Workload } from '../../solvers/costs.ts';
import { chooseSmoother } from '../../solvers/multigrid/choice.ts';
import { CELLWISE } from '../../solvers/multigrid/smoothers.ts';
import type { SolverChoice, SolverInput } from '../../solvers/solver.ts';
import { solvers } from '../../solvers/strategies.ts';
import { sizeOfSystem } from '../../solvers/system-size.ts';
import type { Offer } from '../../solvers/choices.ts';

/** Beyond this λ/μ, multigrid slows down unless the quadrature is reduced. */
const NEARLY_INCOMPRESSIBLE = 20;

/** The cellwise cycle is robust for a stable pair whose dilation it can unfold. */
function suitsCellwise({ system, hints }: SolverInput): boolean {
  const [u] = hints.nearlyIncompressible;
  const isReduced = system.form.some(({ test }) => test.field === u && test.averaged);
  return u !== undefined && (isReduced || hints.stiffnessRatio <= NEARLY_INCOMPRESSIBLE);
}

/** Settings of a cycle under `auto` ask for multigrid wherever it applies. */
const shapesCycle = (solver: SolverChoice) =>
  solvers.auto.options.some(
    (key) => key !== 'maxIterations' && solver[key as keyof SolverChoice] !== undefined,
  );

/** The solvers that `auto` tries, in order, and the kind of multigrid among them. */
export function automaticChoice(
  input: SolverInput,
  solver: SolverChoice,
  offer: Offer,
  workload?: Workload,
) {
  const { system, meshes, hints } = input;
  let multigrid: Task['multigrid'];
  // Multigrid rediscretises forms, and a Schur complement has none.
  if (offer.solvers.includes('multigrid') && !system.correction) {
    const isCellwise = chooseSmoother(solver, input) === CELLWISE;
    if (!isCellwise) multigrid = meshes.length > 1 ? 'patches' : undefined;
    else if (suitsCellwise(input) || shapesCycle(solver)) multigrid = 'cellwise';
  }
  const size = sizeOfSystem(system);
  const task = { ...workload, multigrid, stiffnessRatio: hints.stiffnessRatio };
  const candidates = automaticSolvers(offer.solvers, size, task);
  if (shapesCycle(solver) && candidates[1] === 'multigrid') candidates.reverse();
  return { candidates, multigrid, size };
}
