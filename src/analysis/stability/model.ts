// The stability constants of a perturbed saddle-point problem, in a choice of norms.
import { extremes } from '../spectrum/spectrum.ts';
import { fittedNorms, guarantee, inNorms, mirroredNorms, type Norms } from './fitted-norms.ts';
import { cholesky, IndefiniteMatrixError } from '../../linalg/cholesky.ts';
import { eigenvaluesOf } from '../../linalg/symmetric-eigenvalues.ts';
import { plus } from '../../linalg/dense-products.ts';
import type { Space } from '../../fem/space.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { hasConverged } from '../../solvers/solver.ts';
import { refuse } from '../../refusals/errors.ts';
import type { FieldView, RunResult } from '../../run/events.ts';
import { loadHierarchy } from '../../scenario/meshes/load.ts';
import { meshView } from '../../physics/mesh-view.ts';
import { Stopwatch } from '../../time/stopwatch.ts';
import type { Model, ValuesOf } from '../../physics/model.ts';
import { fieldView } from '../../physics/field-view.ts';
import { discretise, MOST_UNKNOWNS, tooLarge, type Discretised } from './discretise.ts';
import type { Unknown } from './example.ts';
import { examples, parameters } from './parameters.ts';
import { solveInNorms } from './solve.ts';

const UNWEIGHTED = { kappa: 1, lambda: 1, c0: 0, alpha: 1, mu: 0.5, t: 0, slip: 0 };

/** Beyond this condition number, the least eigenvalue has fewer than three digits. */
const WIDEST_RANGE = 1e13;

const refuseAsSingular = () =>
  refuse(
    'parameters',
    'The system or a norm is singular to working precision. Choose less extreme parameters, ' +
      'and a mesh in one piece, without holes.',
  );

const practicalNorms = ({ system, D, E, practicalC }: Discretised): Norms => ({
  V: cholesky(plus(system.A, E)),
  Q: cholesky(plus(D, practicalC)),
});

function chosenNorms(
  mesh: Mesh,
  values: ValuesOf<typeof parameters>,
  problem: Discretised,
): Norms & { infSup?: number } {
  const { norms, example } = values;
  try {
    if (norms === 'fitted') return fittedNorms(problem.system, problem.D);
    if (norms === 'mirrored') return mirroredNorms(problem.system, problem.E);
    if (norms === 'practical') return practicalNorms(problem);
    const plain = examples[example].pose(mesh, { ...values, ...UNWEIGHTED });
    return practicalNorms(discretise(mesh, plain));
  } catch (error) {
    if (error instanceof IndefiniteMatrixError) refuseAsSingular();
    throw error;
  }
}

function viewOf(space: Space, field: Unknown, x: Float64Array): FieldView {
  const view = fieldView(space, field, field.quantity, x);
  if (!field.cells) return view;
  const { dimension: d, cells, cellCount, vertexCount } = space.mesh;
  const [cell, vertex] = [cellCount, vertexCount].map((count) => new Uint8Array(count).fill(1));
  for (const n of field.cells) {
    cell[n] = 0;
    for (const corner of cells.subarray((d + 1) * n, (d + 1) * (n + 1))) vertex[corner] = 0;
  }
  return { ...view, absent: { cell, vertex } };
}

export const model: Model<typeof parameters> = {
  parameters,
  mesh: { type: 'rectangle', cells: [4, 4] },
  spectrum: { across: 'kappa', up: 'lambda' },
  figures: {
    conditionNumber: 'Condition number',
    largestEigenvalue: 'Continuity constant',
    smallestEigenvalue: 'Babuška constant',
    guarantee: 'Its guaranteed least value',
    infSup: 'Small inf-sup constant β',
  },
  async *run({ mesh: wanted, parameters: values, solver, model: scheme }, options, arena) {
    const { meshes, notices } = await loadHierarchy(wanted!, options, (size) => {
      if (size.dimension < 2) refuse('mesh', 'This model needs triangles or tetrahedra.');
      if (size.cells > MOST_UNKNOWNS) tooLarge();
    });
    const [mesh, stopwatch] = [meshes[meshes.length - 1], new Stopwatch()];
    const forms = examples[values.example].pose(mesh, values);
    const problem = stopwatch.time('assemble', () => discretise(mesh, forms));
    const { space, system } = problem;
    const unknowns = system.A.length + system.C.length;
    yield { type: 'start', mesh: meshView(mesh), unknowns, steps: 1 };
    yield* notices.map((message) => ({ type: 'notice' as const, message }));

    const { infSup, ...norms } = stopwatch.time('setup', () => chosenNorms(mesh, values, problem));
    yield { type: 'solver', solver: 'minres', description: `MINRES in the ${values.norms} norms` };
    const matrix = stopwatch.time('setup', () => inNorms(system, norms));
    const eigenvalues = stopwatch.time('setup', () => eigenvaluesOf(matrix));
    const { smallest, largest, ratio } = extremes(eigenvalues);
    if (!(ratio < WIDEST_RANGE)) refuseAsSingular();
    if (infSup === 0) {
      const message = 'The small inf-sup condition fails, so the theorem guarantees nothing.';
      yield { type: 'notice', message };
    }

    const outcome = yield* solveInNorms(problem, { matrix, ...norms }, solver.tolerance, arena);
    const { iterations, residual, solution } = outcome;
    const result: RunResult = {
      ...{ converged: hasConverged(outcome), scheme, solver: 'minres', unknowns, time: 0 },
      ...{ iterations: [iterations], residuals: [residual], seconds: stopwatch.seconds },
      ...{ probes: [], notices: [], warnings: [], spectrum: { eigenvalues, method: 'dense' } },
      figures: {
        conditionNumber: ratio,
        largestEigenvalue: largest,
        smallestEigenvalue: smallest,
        ...(infSup !== undefined && { guarantee: guarantee(infSup) }),
        ...(Number.isFinite(infSup) && { infSup }),
      },
    };
    if (!result.converged) {
      const failure = `MINRES stopped at a relative residual of ${residual.toExponential(1)}. Choose other norms, or a looser tolerance.`;
      return yield { type: 'done', result: { ...result, failure } };
    }
    const views = () => [...forms.V, ...forms.Q].map((field) => viewOf(space, field, solution));
    const fields = options.frameBudget ? views() : undefined;
    yield { type: 'step', step: 1, time: 0, iterations, residual, probes: [], fields };
    yield { type: 'done', result };
  },
};
