// Where a scenario names no scheme, it gets the central one if that is sound for it, and otherwise
// one that cures what would go wrong.
import { findStretch, type Stretch } from '../physics/poroelasticity/soundness/stretch.ts';
import { falseDisplacement, leastSettlement } from '../physics/poroelasticity/soundness/weight.ts';
import { MEMORY_LIMIT } from '../kernels/heap.ts';
import type { Problem } from '../physics/poroelasticity/problem.ts';
import { estimateMemory } from '../scenario/memory.ts';
import type { MeshSize } from '../scenario/meshes/types.ts';
import type { Scenario } from '../scenario/schema.ts';
import { endTime, firstStep } from '../time/time-steps.ts';
import {
  openings,
  wellCellRatio,
  WIDE_FOR_CONSTANTS,
} from '../physics/poroelasticity/soundness/wells.ts';
import { titled } from './warnings/wording.ts';

export const ROBUST_SCHEME = 'bubble-bdm1-p0';
/** For what only a continuous pressure can do. */
export const NODAL_SCHEME = 'total-pressure';

/** A quarter of a material's cells beyond 2.7:1, or one in fifty beyond 7:1. */
const STRETCHED: [number, number][] = [
  [1.75, 0.25],
  [4, 0.02],
];
/** The keys of `method` and `solver` that suit every scheme. */
const COMMON_KEYS = ['automatic', 'scheme', 'integrator', 'type', 'tolerance', 'norm'];
/** The share of the first step by which stretched cells may lag. */
export const HARMLESS_LAG = 0.03;
/** The share of the settlement that a weight may add falsely. */
const HARMLESS_DISPLACEMENT = 0.005;

/** As in "cells are stretched up to 100:1". */
export function describeStretch(
  { aspect, isAnisotropic, network }: Stretch,
  networks: number,
): string {
  const ratio = `${Number(aspect.toPrecision(2)).toLocaleString('en')}:1`;
  const owner = networks > 1 ? ` of network ${network + 1}` : '';
  return isAnisotropic
    ? `cells are stretched up to ${ratio} as the anisotropic k${owner} sees them`
    : `cells are stretched up to ${ratio}`;
}

/** The scenario gives a weight of its own, as opposed to the force that an exact solution needs. */
export const hasWeight = ({ gravity, bodyForce, initial }: Scenario) =>
  (gravity ?? bodyForce ?? initial.stress) !== undefined;

function needsRobustLoad(scenario: Scenario, problem: Problem): boolean {
  if (!hasWeight(scenario) || scenario.method.robustLoad !== undefined) return false;
  const end = endTime(scenario);
  const settling = scenario.initial.state === 'equilibrium' ? Infinity : end;
  // An initial stress may bear most of the weight, and leave little settlement to compare with.
  const settlement = scenario.initial.stress ? 0 : leastSettlement(problem, settling);
  return falseDisplacement(problem, end, false) > HARMLESS_DISPLACEMENT * settlement;
}

function whyNodal(problem: Problem): string | undefined {
  if (problem.networks.some(({ pressure }) => pressure.some(({ sites }) => sites)))
    return 'a pressure is given at points or along lines, which takes a continuous one';
  const ratio = wellCellRatio(problem, problem.networks.flatMap(openings));
  if (ratio <= WIDE_FOR_CONSTANTS) return undefined;
  return `the cells beside the well reach out to ${Number(ratio.toPrecision(2))} times its radius, too far for one pressure each`;
}

/** The scheme with a continuous pressure, if the problem needs it and the scenario's other choices allow it. */
function nodalMethod(scenario: Scenario, problem: Problem, size: MeshSize) {
  const { integrator } = scenario.method;
  const chosen = Object.entries({ ...scenario.method, ...scenario.solver }).filter(
    ([, value]) => value !== undefined,
  );
  const isOpen =
    ['auto', 'direct'].includes(scenario.solver.type) &&
    chosen.every(([key]) => COMMON_KEYS.includes(key));
  const why = isOpen && whyNodal(problem);
  const method = { scheme: NODAL_SCHEME, ...(integrator && { integrator }) };
  if (!why || estimateMemory({ ...scenario, method }, size) > MEMORY_LIMIT) return undefined;
  return { method, reason: `The scheme is ${titled(NODAL_SCHEME)}, since ${why}.` };
}

/** The method to use, and the reason if it is not the scenario's. */
export function chooseMethod(
  scenario: Scenario,
  problem: Problem,
  size: MeshSize,
): { method: Scenario['method']; reason?: string } {
  const { automatic, ...method } = scenario.method;
  if (!automatic) return { method };
  const nodal = nodalMethod(scenario, problem, size);
  if (nodal) return nodal;
  const lag = HARMLESS_LAG * firstStep(scenario);
  const stretch = findStretch(problem, { limits: STRETCHED, lag });
  const robust = { ...method, scheme: ROBUST_SCHEME };
  // If it does not fit, the central scheme runs, and warns where it locks.
  if (stretch && estimateMemory({ ...scenario, method: robust }, size) <= MEMORY_LIMIT) {
    const reason =
      `The scheme is ${titled(ROBUST_SCHEME)}, since ${describeStretch(stretch, problem.networks.length)}, ` +
      'where the usual RT0 flux would lock.';
    return { method: robust, reason };
  }
  if (!needsRobustLoad(scenario, problem)) return { method };
  const reason =
    `The scheme is ${titled(method.scheme)} with a pressure-robust load, since the usual load would ` +
    'let the weight bend the cells.';
  return { method: { ...method, robustLoad: true }, reason };
}
