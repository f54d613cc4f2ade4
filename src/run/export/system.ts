import { withArena } from '../../kernels/heap.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { integratorOf } from '../../time/integrators.ts';
import { TimeStepper } from '../../time/time-stepper.ts';
import { condense } from '../../solvers/blocks/condensation.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunOptions } from '../options.ts';
import { operatorsOf, type Operators } from './operators.ts';
import { fieldRows, numberingOf, rowCoordinates, type FieldRows, type Numbering } from './rows.ts';
import { prepare } from '../prepare.ts';
import type { WithFunctions } from '../../scenario/values/functions.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { firstStep } from '../../time/time-steps.ts';

export interface ExportedSystem {
  matrix: SparseMatrix;
  rhs: Float64Array;
  fields: FieldRows[];
  /** By axis, then by row. */
  coordinates: Float64Array[];
  numbering: Numbering;
  operators?: Operators;
}

export interface ExportOptions extends RunOptions {
  /** Adds mass matrices, the blocks of the scheme's preconditioner, and prolongations. */
  operators?: boolean;
}

/** The linear system of the first time step, on the unknowns that are neither fixed nor eliminated. */
export async function exportSystem(
  input: WithFunctions<ScenarioInput>,
  options: ExportOptions = {},
): Promise<ExportedSystem> {
  const prepared = await prepare(input, options);
  const { scenario, problem, discretisation } = prepared;
  if (discretisation.plates.length > 0 || discretisation.reservoirs?.length) {
    refuse(
      'boundary',
      'A step with a rigid plate, well or Windkessel takes several solves, so no one system describes it. To export, ' +
        'replace it by a load, a displacement, a pressure or a flux.',
    );
  }
  if ((scenario.initial.state ?? 'given') !== 'given') {
    refuse(
      'initial.state',
      `The first right-hand side depends on the ${scenario.initial.state} state, which takes ` +
        'solves of its own. To export, set the starting state to "given".',
    );
  }
  const step = firstStep(scenario);
  const first = { time: step, length: step, knowsFlow: discretisation.fluxes.length === 0 };
  const [blend, ...further] = integratorOf(scenario.method).solves(first);
  if (further.length > 0) {
    refuse(
      'method.integrator',
      'Here the first step takes two solves. To export, use backward Euler.',
    );
  }
  return withArena((arena) => {
    const stepper = new TimeStepper(problem.mesh, discretisation, arena);
    const b = arena.f64(stepper.state.length);
    stepper.rightHandSide(step, b, blend);
    const condensation = condense(stepper.system, arena);
    const load = arena.copyOfF64(b);
    condensation?.condenseLoad(b, load);
    const { system } = condensation ?? stepper;
    const { matrix, free } = toSparse(system.matrix);
    return {
      matrix,
      rhs: Float64Array.from(free, (dof) => load[dof]),
      fields: fieldRows(system),
      coordinates: rowCoordinates(system),
      numbering: numberingOf(system.space, free),
      ...(options.operators && { operators: operatorsOf(prepared, system, arena) }),
    };
  });
}
