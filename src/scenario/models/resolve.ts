import * as z from 'zod';
import { lookUp } from '../../refusals/suggest.ts';
import { checkSolver } from '../solver-checks.ts';
import { refuse } from '../../refusals/errors.ts';
import type { RunOptions } from '../../run/options.ts';
import { mergeOnto } from '../merge.ts';
import { readGroups } from '../meshes/groups.ts';
import { planMesh } from '../meshes/types.ts';
import { withoutQuotes } from '../quoted-numbers.ts';
import { resolveScenario } from '../resolve.ts';
import { parseWith } from '../schema-issues.ts';
import { scenarioSchema, type Scenario, type ScenarioInput } from '../schema.ts';
import { builtInSolvers } from '../../solvers/registry.ts';
import { typedMethodOf } from './typed.ts';
import { namesModel } from './key.ts';
import type { Model, ModelScenario, PosedModel } from '../../physics/model.ts';
import { inheritRegistry, registryOf, withPlugins } from '../registry.ts';
import { checkTime, withTimeDefaults } from '../time.ts';

export async function loadModel(name: unknown, { models } = registryOf({})): Promise<Model> {
  const entry = lookUp(models, String(name), 'model', 'model');
  return 'load' in entry ? (await entry.load()).model : entry;
}

const isTransient = (model: Model): model is PosedModel => 'pose' in model && !!model.time;

export function modelSchema(name: string, model: Model) {
  const { version, $schema, mesh, solver, spectrum, probes, cuts, time, method, output } =
    scenarioSchema.shape;
  const parameters = Object.entries(model.parameters).map(([key, parameter]) => {
    const { schema, default: usual } = parameter;
    return [key, usual === undefined ? schema.optional() : schema.default(usual)];
  });
  return z.strictObject({
    version,
    $schema,
    model: z.literal(name),
    parameters: z.strictObject(Object.fromEntries(parameters)).prefault({}),
    solver: model.solvers ? solver : solver.unwrap().pick({ tolerance: true }).prefault({}),
    output,
    ...(model.mesh && { mesh }),
    ...(model.spectrum && { spectrum }),
    ...('pose' in model && { probes: probes.unwrap().optional(), cuts }),
    ...(isTransient(model) && {
      time,
      method: method
        .unwrap()
        .pick({ integrator: true, ...(model.language && { form: true, constants: true }) })
        .optional(),
    }),
  });
}

/** The block solver of a model is MINRES with the diagonal blocks, unless it is told otherwise. */
function withDefaults(solver: ModelScenario['solver']): ModelScenario['solver'] {
  if (solver.type !== 'block') return solver;
  const { shape = 'diagonal', inner = 'exact', innerCycles } = solver;
  const isSymmetric = shape === 'diagonal' && (inner === 'exact' || innerCycles !== undefined);
  return { shape, krylov: isSymmetric ? 'minres' : 'fgmres', ...solver };
}

/** A model's fields depend on its parameters, so it lists the built-in solvers that it takes. */
function checkModelSolver(scenario: ModelScenario, solvers: string[]): void {
  const { type } = scenario.solver;
  if (Object.hasOwn(builtInSolvers.solvers, type) && !solvers.includes(type)) {
    refuse('solver.type', `This model takes only these solvers: ${solvers.join(', ')}.`, {
      code: 'unsuited-solver',
      remedy: { title: 'Use its default solver', changes: { solver: null } },
    });
  }
  checkSolver(scenario.solver, { fields: [], registry: registryOf(scenario) });
}

/** Merges in a loaded model's defaults, and checks all that needs no mesh. Throws a ScenarioError. */
export function resolveWith(model: Model, input: ScenarioInput): ModelScenario {
  const { mesh, solvers } = model;
  const schema = modelSchema(input.model!, model);
  const given = withoutQuotes(input.parameters, schema.shape.parameters, ['parameters']);
  const parameters = model.preset?.(Object(given));
  const base = {
    ...(mesh && { mesh }),
    ...(solvers && { solver: { type: solvers[0] } }),
    ...(parameters && { parameters }),
    ...(isTransient(model) && { time: model.time }),
  };
  const scenario = inheritRegistry(
    parseWith(schema, mergeOnto(base, input)) as ModelScenario,
    input,
  );
  scenario.solver = withDefaults(scenario.solver);
  if (scenario.time) checkTime((scenario.time = withTimeDefaults(scenario.time)));
  if (solvers) checkModelSolver(scenario, solvers);
  if (scenario.mesh) {
    readGroups(scenario.mesh);
    planMesh(scenario.mesh).generator?.check?.();
  }
  for (const [key, { applies, default: usual }] of Object.entries(model.parameters)) {
    if (applies?.(scenario.parameters) === false && scenario.parameters[key] !== usual) {
      refuse(`parameters.${key}`, 'The chosen problem does not have this parameter. Leave it out.');
    }
  }
  typedMethodOf(model, scenario);
  model.check?.(scenario);
  return scenario;
}

/** Resolves a scenario of poroelasticity or of any other model. */
export async function resolveAny(
  given: ScenarioInput,
  options: RunOptions = {},
): Promise<Scenario | ModelScenario> {
  if (!namesModel(given)) return resolveScenario(given, options);
  const input = withPlugins(given, options);
  return resolveWith(await loadModel(input.model, registryOf(input)), input);
}
