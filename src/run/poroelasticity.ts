// Poroelasticity, as the time loop sees it.
import { fastestDiffusion } from '../physics/poroelasticity/scales.ts';
import { startingLength, steadyProblem } from '../physics/poroelasticity/starting-length.ts';
import { schemeOf } from '../scenario/registry.ts';
import type { Physics, Prepared } from './posed.ts';
import { requestOf } from './solving/request.ts';
import { largest, smallest } from '../fem/cell-values.ts';
import { boxSides } from '../mesh/geometry.ts';
import {
  hasVaryingLeakage,
  withLeakageAt,
  withLeaksOf,
  withoutClosedLeaks,
} from '../physics/poroelasticity/varying-leakage.ts';

/** Beyond this τk/(c h²), rounding in a matrix of conduction shows in the ninth digit of storage. */
const STIFF_CONDUCTION = 1e-9 / Number.EPSILON;
const NEGLIGIBLE = 1e-3;

export const poroelasticity: Physics<Prepared> = {
  discretise: ({ scenario, problem }, tau) =>
    schemeOf(scenario).discretise(problem, tau, scenario.method),

  solving: ({ scenario, meshes }, step, workload) => ({
    request: requestOf({ ...scenario, time: { step, steps: 1 } }, meshes[0].dimension, workload),
    // Virtual spaces are not nested, so their solvers get no coarser meshes.
    levels: schemeOf(scenario).polygons ? meshes.slice(-1) : meshes,
  }),

  starting(prepared) {
    const { scenario, problem } = prepared;
    const open = withoutClosedLeaks(withLeakageAt(problem, 0), 0);
    const length = startingLength(scenario, open);
    if (length === undefined) return undefined;
    const isSteady = scenario.initial.state === 'equilibrium';
    return {
      posed: isSteady
        ? { ...prepared, problem: withLeaksOf(steadyProblem(open), problem) }
        : prepared,
      length,
    };
  },

  hidesStorage({ problem }, { conduction, fluxes, eliminated = [] }, tau) {
    const isPrimal =
      conduction.length > 0 || eliminated.some(({ field }) => fluxes.includes(field));
    return isPrimal && tau > STIFF_CONDUCTION * fastestDiffusion(problem);
  },

  watched: ({ displacement, pressures }) => [displacement, ...pressures],

  // A pressure that the displacement would not show, and the reverse, or that is nothing beside another.
  negligible({ problem: { mesh, mu, lambda } }, [u, ...pressures]) {
    const [sides, p] = [boxSides(mesh), Math.max(...pressures)];
    const ofPressure = (p * Math.min(...sides)) / (largest(lambda) + 2 * largest(mu));
    const ofDisplacement = Math.max(p, (u * smallest(mu)) / Math.max(...sides));
    return [ofPressure, ...pressures.map(() => ofDisplacement)].map((size) => NEGLIGIBLE * size);
  },

  variesInTime: ({ problem }) => hasVaryingLeakage(problem),

  atTime(prepared, time) {
    const problem = withLeakageAt(prepared.problem, time);
    return problem === prepared.problem ? prepared : { ...prepared, problem };
  },

  dataInTime: ({ problem }) => problem.dataInTime ?? [],

  // Flux unknowns have no initial values, and an undrained state has unbounded flow at its drains.
  knowsStartingFlow: ({ discretisation, scenario }) =>
    discretisation.fluxes.length === 0 &&
    scenario.initial.state !== 'undrained' &&
    !discretisation.reservoirs?.length,
};
