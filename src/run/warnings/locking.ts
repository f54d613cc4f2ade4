// Schemes that are known to lock on this mesh or material.
import {
  dilationStress,
  typicalShearStress,
} from '../../physics/poroelasticity/soundness/stresses.ts';
import { findStretch } from '../../physics/poroelasticity/soundness/stretch.ts';
import { falseDisplacement } from '../../physics/poroelasticity/soundness/weight.ts';
import { largest, mapAllCells } from '../../fem/cell-values.ts';
import { sampleCells } from '../../fem/evaluate.ts';
import { value } from '../../fem/forms.ts';
import type { Weakness } from '../../physics/poroelasticity/schemes/scheme.ts';
import { describeStretch, hasWeight, HARMLESS_LAG, ROBUST_SCHEME } from '../default-method.ts';
import type { Warning } from '../events.ts';
import { schemeOf } from '../../scenario/registry.ts';
import { titled } from './wording.ts';
import { switchTo, type Snapshot } from './warning.ts';
import { firstStep } from '../../time/time-steps.ts';

/** A quarter of a material's cells beyond 4:1, or one in fifty beyond 10:1. */
const STRETCHED: [number, number][] = [
  [2.5, 0.25],
  [6, 0.02],
];
/** λ/μ at ν = 0.45. Below it no scheme locks much. */
const NEARLY_INCOMPRESSIBLE = 9;

const has = ({ scenario, problem }: Snapshot, weakness: Weakness) =>
  schemeOf(scenario).weaknesses?.(scenario.method, problem).includes(weakness) ?? false;

const rootMeanSquare = (values: Float64Array) =>
  Math.sqrt(values.reduce((sum, each) => sum + each * each, 0) / values.length);

export function fluxLocking(last: Snapshot): Warning | undefined {
  const { scenario, problem, time } = last;
  if (!has(last, 'stretch')) return undefined;
  const step = firstStep(scenario);
  const lag = Math.max(HARMLESS_LAG * step, Math.min(time / 200, 5 * step));
  const test = { limits: STRETCHED, lag };
  // Virtual elements stabilise the flux by one k for all directions.
  const networks = problem.networks.map((network) => ({ ...network, resistivity: undefined }));
  const stretch =
    findStretch(problem, test) ??
    (schemeOf(scenario).polygons ? findStretch({ ...problem, networks }, test) : undefined);
  if (!stretch) return undefined;
  return {
    code: 'flux-locking',
    message:
      'The flow of this scheme locks here, because ' +
      `${describeStretch(stretch, problem.networks.length)}. The fluid may drain far too slowly. ` +
      `Use ${titled(ROBUST_SCHEME)}, or a mesh whose cells are not stretched.`,
    remedy: switchTo(scenario, ROBUST_SCHEME, 'Use BDM1 fluxes'),
  };
}

export function volumetricLocking(last: Snapshot): Warning | undefined {
  const { scenario, problem, system, discretisation, change } = last;
  if (!has(last, 'incompressibility') || problem.mesh.dimension === 1) return undefined;
  const [ratios] = mapAllCells([problem.lambda, problem.mu], ([lambda, mu]) => [lambda / mu]);
  if (largest(ratios) < NEARLY_INCOMPRESSIBLE) return undefined;
  const { displacement: u, pressures } = discretisation;
  const { size, swing } = dilationStress(problem, system.space, u, change);
  const fluid = pressures.map((p) => rootMeanSquare(sampleCells(system.space, value(p), change)));
  const stress = Math.hypot(size, typicalShearStress(problem, system.space, u, change), ...fluid);
  if (!(swing > 0.2 * stress)) return undefined;
  const isSwitchedOff = scenario.method.reducedQuadrature === false && u.element.degree > 1;
  return {
    code: 'volumetric-locking',
    message:
      'The solid locks: with ν this close to 0.5, this scheme makes it too stiff. ' +
      (isSwitchedOff
        ? 'Switch reduced quadrature on.'
        : 'Use the default scheme, which does not lock.'),
    remedy: isSwitchedOff
      ? { title: 'Switch it on', changes: { 'method.reducedQuadrature': true } }
      : switchTo(scenario, 'auto', 'Use the default scheme'),
  };
}

export function weightLocking(last: Snapshot): Warning | undefined {
  const { scenario, problem, system, discretisation, state, time } = last;
  if (!hasWeight(scenario) || !has(last, 'weight')) return undefined;
  const { initial, gravity } = scenario;
  const keepsRest = !has(last, 'rest') && (initial.stress ?? gravity) !== undefined;
  const bending = falseDisplacement(problem, time, keepsRest);
  if (!(bending > 1e-9 * falseDisplacement(problem, time, false))) return undefined;
  const moved = sampleCells(system.space, value(discretisation.displacement), state);
  const share = bending / moved.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  if (!(share > 0.05)) return undefined;
  const hasCure = 'robustLoad' in schemeOf(scenario).options;
  return {
    code: 'weight-locking',
    message:
      'The load of this scheme is not pressure-robust, so the weight bends each cell by ' +
      'an amount that is not small beside the true displacement. ' +
      (hasCure
        ? 'Switch the pressure-robust load on.'
        : `Use ${titled(ROBUST_SCHEME)}, whose load is.`),
    remedy: hasCure
      ? { title: 'Use a robust load', changes: { 'method.robustLoad': true } }
      : switchTo(scenario, ROBUST_SCHEME, 'Use a robust scheme'),
  };
}
