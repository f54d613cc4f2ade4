// Changes that touch several keys of a scenario at once.
import type { Scheme } from '../../physics/poroelasticity/schemes/scheme.ts';
import { setPath } from '../../scenario/edit.ts';
import { outlineOf, usualOutline } from '../../scenario/outline.ts';
import { solversFor } from '../../solvers/registry.ts';
import { presets } from '../../scenario/presets/index.ts';
import { schemeOf, schemes } from '../../scenario/registry.ts';
import { isTyped, typedScheme } from '../../scenario/typed-scheme.ts';
import { CENTRAL_SCHEME, type ScenarioInput } from '../../scenario/schema.ts';
import { withoutFaults } from '../../solvers/choices.ts';
import { ALL_PRESSURES, useDisplay } from '../state/display.ts';
import { openProblem, setScenario, useScenario } from '../state/scenario.ts';
import { openingScenario } from '../state/work.ts';
import { spelledScenario } from '../state/spelling.ts';

function only(settings: object | undefined, keys: string[]): object {
  return Object.fromEntries(Object.entries(settings ?? {}).filter(([key]) => keys.includes(key)));
}

export function choosePreset(preset: string): string | undefined {
  const { method, solver } = useScenario.getState().input;
  const start = preset === openingScenario.preset ? openingScenario : { preset };
  // The chosen method may not suit the new problem, for example in its dimension.
  const refusal = openProblem({ ...start, ...(method && { method }), ...(solver && { solver }) });
  const reason = refusal && openProblem(start);
  const { material, regions } = useScenario.getState().scenario;
  // What a problem of several networks or with a painted region is about is its pressure.
  if (material.networks.length > 1) useDisplay.setState({ field: ALL_PRESSURES });
  else if (Object.values(regions).some(({ discs }) => discs)) useDisplay.setState({ field: 'p1' });
  return reason;
}

/** Keeps those of the options and of the solver's settings that suit the new scheme. */
function withMethod(scheme: Scheme, method: ScenarioInput['method']): ScenarioInput {
  const { input, scenario } = useScenario.getState();
  // The solver may be the preset's, and so not among what is written.
  const system = usualOutline(scheme);
  const suits = solversFor(system).includes(scenario.solver.type);
  const solver = suits ? input.solver : { ...input.solver, type: 'auto' };
  return {
    ...(scenario.adapt?.cycles && !scheme.estimates ? setPath(input, 'adapt.cycles', 0) : input),
    method: { ...only(input.method, Object.keys(scheme.options)), ...method },
    ...(solver && { solver: withoutFaults(solver, system) }),
  };
}

export function chooseScheme(choice: string): string | undefined {
  const scheme = schemes[choice === 'auto' ? CENTRAL_SCHEME : choice];
  return setScenario(withMethod(scheme, { scheme: choice }));
}

/** The text must be a sound method. A value that the scenario gives a constant lasts until the text changes it. */
export function chooseForm(form: string, gesture?: string): string | undefined {
  const { scenario } = useScenario.getState();
  const [before, scheme] = [schemeOf(scenario), typedScheme(form, schemes)];
  const valueIn = (each: Scheme, name: string) =>
    isTyped(each)
      ? each.method.constants.find((constant) => constant.name === name)?.value
      : undefined;
  const kept = Object.entries(scenario.method.constants ?? {}).filter(
    ([name]) => valueIn(before, name) === valueIn(scheme, name),
  );
  return setScenario(
    withMethod(scheme, { form, ...(kept.length > 0 && { constants: Object.fromEntries(kept) }) }),
    gesture,
  );
}

/** Sets one key of `solver`, and drops those that then no longer apply. */
export function editSolver(key: string, value: unknown, gesture?: string): string | undefined {
  const { input, scenario } = useScenario.getState();
  const edited = setPath(input, `solver.${key}`, value);
  const solver = withoutFaults(edited.solver ?? {}, outlineOf(scenario));
  return setScenario({ ...edited, solver }, gesture);
}

/** Drops the weights, since those that suit one smoother do not suit another. */
export function chooseSmoother(smoother: string): string | undefined {
  const { input, scenario } = useScenario.getState();
  const kept = setPath(setPath(input, 'solver.omega', undefined), 'solver.omegaJacobi', undefined);
  const { solver = {} } = setPath(kept, 'solver.smoother', smoother || undefined);
  return setScenario({ ...kept, solver: withoutFaults(solver, outlineOf(scenario)) });
}

function transferMatrix({ material }: ScenarioInput, count: number): (number | string)[][] {
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length: count }, (_, j) => material?.transfer?.[i]?.[j] ?? 0),
  );
}

export function setTransfer(i: number, j: number, value: number | string): string | undefined {
  const { input, scenario } = useScenario.getState();
  const transfer = transferMatrix(spelledScenario(), scenario.material.networks.length);
  transfer[i][j] = transfer[j][i] = value;
  return setScenario(setPath(input, 'material.transfer', transfer));
}

/** Sets the larger number of cells and keeps the cells' shape. Below 1, the value is taken as h. */
export function setResolution(value: number, gesture?: string): string | undefined {
  const { input, scenario } = useScenario.getState();
  const { mesh } = scenario;
  if ('refine' in mesh) return undefined;
  // A preset's own proportions, since those of a very coarse mesh have been rounded.
  const base = presets[scenario.preset ?? '']?.base.mesh;
  const isPresetShape = base?.type === mesh.type && `${base.size}` === `${mesh.size}`;
  const shape = isPresetShape ? (base.cells as number[]) : mesh.cells;
  const most = value > 0 && value < 1 ? Math.round(Math.max(...mesh.size) / value) : value;
  const cells = shape.map((count) => {
    const share = count / Math.max(...shape);
    return share === 1 ? most : Math.max(1, Math.round(most * share));
  });
  const changed: ScenarioInput = setPath(input, 'mesh.cells', cells);
  return setScenario(changed, gesture);
}
