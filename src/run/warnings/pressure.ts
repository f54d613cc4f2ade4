// Pressures that overshoot or oscillate, and steps that are too short for the cells beside a drain.
import { thickCells } from '../../physics/poroelasticity/soundness/drains.ts';
import { typicalShearStress } from '../../physics/poroelasticity/soundness/stresses.ts';
import {
  cellNodes,
  centroidOf,
  highestZigzag,
  vertexNodes,
} from '../../physics/poroelasticity/soundness/zigzag.ts';
import { sampleCells, sampleVertices } from '../../fem/evaluate.ts';
import { value } from '../../fem/forms.ts';
import type { PointFunction } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import { ROBUST_SCHEME } from '../default-method.ts';
import type { Remedy, Warning } from '../events.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { durationOf, kindOf, timeSteps } from '../../time/time-steps.ts';
import { percent, pointText, rounded, titled } from './wording.ts';
import { switchTo, type Snapshot } from './warning.ts';

/** Shares of the pressure's change: of a zigzag that is reported, and of a drop that a cell hides. */
const [ZIGZAG, HIDDEN_DROP] = [0.08, 0.25];

const isNodal = ({ element, parts }: Field) => element.dofsPerEntity[0] > 0 && !parts;

const largestOf = (values: Float64Array) => {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
};

/** Each network's change of pressure, at vertices or in cells, and what counts as large for it. */
export function pressureChanges({ problem, system, discretisation, state, change }: Snapshot) {
  const { space } = system;
  const stress = typicalShearStress(problem, space, discretisation.displacement, change);
  return discretisation.pressures.map((p) => {
    const { start, end } = space.range(p);
    const values =
      p.element.degree === 0 && !p.element.virtual
        ? change.subarray(start, end)
        : (isNodal(p) ? sampleVertices : sampleCells)(space, value(p), change);
    // Ground at rest changes by rounding alone.
    const noise = 1e-6 * largestOf(state.subarray(start, end));
    return { p, values, scale: Math.max(largestOf(values), stress, noise) };
  });
}

type Changes = ReturnType<typeof pressureChanges>;

const ofNetwork = (changes: Changes, i: number) =>
  changes.length > 1 ? ` of network ${i + 1}` : '';

/** Steps that start at this length and end as the scenario's do. There are none if it ends sooner. */
function longerSteps({ time }: Scenario, step: number): Remedy | undefined {
  const end = durationOf(time);
  if (kindOf(time) !== 'fixed' || (step > end && time.steps !== 1)) return undefined;
  const longer = { ...time, step, ...(time.maxStep && { maxStep: Math.max(step, time.maxStep) }) };
  const steps = timeSteps(longer).findIndex((each) => each.time >= end) + 1;
  return { title: 'Lengthen the step', changes: { time: { ...longer, steps } } };
}

export function shortStep(first: Snapshot, changes: Changes): Warning | undefined {
  const { scenario, problem, time } = first;
  const { mesh, networks } = problem;
  const hiding = changes.flatMap(({ p, values, scale }, i) => {
    const before = (given: PointFunction) =>
      scenario.initial.state === 'equilibrium' ? given : networks[i].initialPressure;
    const degree = Math.max(1, p.element.degree);
    return thickCells(problem, networks[i], { time, degree, before })
      .filter(({ cell, corner, drainChange }) => {
        const inside = values[isNodal(p) ? mesh.cells[cell * (mesh.dimension + 1) + corner] : cell];
        return (
          Math.abs(inside - drainChange) > HIDDEN_DROP * Math.max(scale, Math.abs(drainChange))
        );
      })
      .map((thick) => ({ ...thick, network: i }));
  });
  if (hiding.length === 0) return undefined;
  const worst = hiding.reduce((a, b) => (b.leastStep > a.leastStep ? b : a));
  const step = Number((1.06 * worst.leastStep).toPrecision(2));
  const remedy = longerSteps(scenario, step);
  const thickness = rounded(0.95 * worst.height * Math.sqrt(time / step));
  return {
    code: 'short-step',
    message:
      `The first ${kindOf(scenario.time) === 'adaptive' ? 'output is too early' : 'step is too short'} for the mesh. Until t = ${rounded(step)} the pressure` +
      `${ofNetwork(changes, worst.network)} drains within less than one cell, as at ` +
      `${pointText(centroidOf(mesh, worst.cell))}, and is inaccurate or overshoots there. Make the ` +
      `cells at the drain at most ${thickness} thick${remedy ? ', or start with a step of that time' : ''}.`,
    ...(remedy && { remedy }),
  };
}

/** Crank–Nicolson's rule does not damp the fast modes that a rough state holds. */
export const isUndamped = ({ method: { integrator } }: Scenario) =>
  integrator === 'crank-nicolson' || integrator === 'trapezoidal';

const BACKWARD_EULER: Remedy = {
  title: 'Use backward Euler',
  changes: { 'method.integrator': 'backward-euler' },
};

function againstOscillation({ scenario, problem }: Snapshot): [advice: string, Remedy?] {
  if (isUndamped(scenario)) return ['Use backward Euler, which damps it.', BACKWARD_EULER];
  if (problem.mesh.dimension === 1) {
    const remedy = switchTo(scenario, 'p1-p1', 'Lump the mass', { stabilisation: 'lumped' });
    return [`Use ${titled('p1-p1')} with its lumped mass, or a longer step.`, remedy];
  }
  const isViscous = problem.networks.some(({ viscosity }) => viscosity);
  if (isViscous || scenario.method.scheme === ROBUST_SCHEME)
    return ['Refine the mesh there, or take a longer step.'];
  const remedy = switchTo(scenario, ROBUST_SCHEME, 'Use a stable scheme');
  return [`Use ${titled(ROBUST_SCHEME)}, or a longer step.`, remedy];
}

export function oscillation(snapshot: Snapshot, changes: Changes): Warning | undefined {
  const { mesh, elastic } = snapshot.problem;
  for (const [i, { p, values, scale }] of changes.entries()) {
    const nodes = (isNodal(p) ? vertexNodes : cellNodes)(mesh, elastic?.isElastic);
    // The wiggles that a mass matrix gives a continuous pressure shrink by 2 + √3 at each node.
    const zigzag = highestZigzag(nodes, values, ZIGZAG * scale, isNodal(p) ? 4 : 1);
    if (!zigzag) continue;
    const [advice, remedy] = againstOscillation(snapshot);
    return {
      code: 'pressure-oscillation',
      message:
        `The pressure${ofNetwork(changes, i)} overshoots and oscillates from cell to cell, by ` +
        `${percent(zigzag.height / scale)} of its size near ${pointText(zigzag.place)} at ` +
        `t = ${rounded(snapshot.time)}. ${advice}`,
      ...(remedy && { remedy }),
    };
  }
  return undefined;
}

/** Whether some value goes up and down in each of the last steps. They come oldest first. */
export function ringing(steps: Changes[]): Warning | undefined {
  const rings = steps[0].some(({ values }, i) => {
    const least = ZIGZAG * Math.max(...steps.map((changes) => changes[i].scale));
    const rise = (n: number, node: number) =>
      steps[n + 1][i].values[node] - steps[n][i].values[node];
    return values.some((_, node) => {
      const sign = Math.sign(rise(0, node));
      return steps.slice(1).every((_, n) => (-1) ** n * sign * rise(n, node) > least);
    });
  });
  if (!rings) return undefined;
  return {
    code: 'pressure-oscillation',
    message:
      'The pressure goes up and down from step to step, since this integrator does not damp a ' +
      'sudden change. Use backward Euler or BDF2.',
    remedy: BACKWARD_EULER,
  };
}
