// Equations on a mesh of one's own, with no scenario. They become a model that lasts for one run.
import { fieldsIn, integralsOf, subexpressions } from '../fem/algebra/index.ts';
import type { Expression, WeakForm } from '../fem/algebra/index.ts';
import type { Solution } from '../fem/solution/index.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { ModelProblem, PosedModel } from '../physics/model.ts';
import { refuse } from '../refusals/errors.ts';
import type { RunResult } from '../run/events.ts';
import type { RunOptions } from '../run/options.ts';
import { solve } from '../run/run.ts';
import type { ScenarioInput } from '../scenario/schema.ts';

/** What `solveForm` takes besides the equations. `time`, `method` and `solver` are as in a scenario. */
export interface FormSettings
  extends
    Partial<Pick<ModelProblem, 'constraints' | 'initial' | 'blocks' | 'eliminated'>>,
    Pick<ScenarioInput, 'time' | 'method' | 'solver'>,
    Pick<RunOptions, 'plugins' | 'signal'> {}

const NAME = 'solveForm';

const isTimeDerivative = (x: Expression) => Object(x).operator?.name === 'dt';

/**
 * Finds the fields for which the equations are zero for all test functions. Equations that hold `dt`
 * need `time`, and the solution is then that of the last step. Throws unless the solver converges.
 */
export async function solveForm(
  mesh: Mesh,
  equations: WeakForm,
  { time, method, solver, plugins = [], signal, ...rest }: FormSettings = {},
): Promise<Solution & { result: RunResult }> {
  const integrands = integralsOf(equations).map(({ integrand }) => integrand);
  const fields = fieldsIn(...integrands);
  if (fields.length === 0) refuse('', 'The equations hold no field.');
  for (const { name, element } of fields) {
    if (element.dimension === mesh.dimension) continue;
    refuse(
      '',
      `The element of ${name} is for ${element.dimension}D, and the mesh is ${mesh.dimension}D.`,
    );
  }
  if (!time && integrands.flatMap(subexpressions).some(isTimeDerivative))
    refuse('time', 'The equations hold dt. Give the steps, as in { step: 0.1, steps: 10 }.');
  const quantities = fields.map(({ name }) => name);
  const model: PosedModel = {
    parameters: {},
    figures: {},
    mesh: { type: 'file', path: NAME },
    leastDimension: 1,
    solvers: ['direct', 'block'],
    time,
    pose: () => ({ fields, quantities, equations, constraints: [], ...rest }),
  };
  const models = { [NAME]: { title: NAME, description: '', ...model } };
  const { solution, ...result } = await solve(
    { model: NAME, ...(method && { method }), solver },
    { plugins: [...plugins, { models }], meshes: { [NAME]: mesh }, solution: true, signal },
  );
  if (!solution) throw new Error(result.failure);
  return Object.assign(solution, { result });
}
