import { measureFactor } from '../convergence-factor.ts';
import { paintedProfile, setProfile, waveProfile, type Dab } from './starts.ts';
import type { WatchedCycle } from './watched-cycle.ts';
import { sampleVertices } from '../../fem/evaluate.ts';
import { value } from '../../fem/forms.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { scale } from '../../linalg/vectors.ts';
import type { Discretisation } from '../../physics/poroelasticity/schemes/scheme.ts';
import type { CycleShape } from '../../solvers/multigrid/cycle.ts';

/**
 * One component of one field, such as axis 1 of `u`. A pressure has only axis 0.
 * The displacement along x stands in for one that the cycle has no unknowns for.
 */
export interface ErrorTarget {
  field: string;
  axis: number;
}

export type ErrorStart =
  | { type: 'random'; seed: number }
  | { type: 'wave'; target: ErrorTarget; halfWaves: number[] }
  | { type: 'painted'; target: ErrorTarget; dabs: Dab[] }
  | { type: 'slowest' };

export interface StartingError {
  values: Float64Array;
  /** For the slowest mode: what each cycle multiplies it by. */
  factor?: number;
}

interface Multigrid {
  system: System;
  cycle: WatchedCycle;
  shape: CycleShape;
  roles: Discretisation;
}

/** Waves and paint have height 1. Noise and the slowest mode have a largest displacement of 1. */
export function startingError(
  start: ErrorStart,
  { system, cycle, shape, roles }: Multigrid,
  arena: Arena,
): StartingError {
  const [{ space, size, unknownsOf, totalPressureOf }] = cycle.levels;
  const x = arena.f64(size);
  if (start.type === 'wave' || start.type === 'painted') {
    const named = system.fields.find(({ name }) => name === start.target.field);
    const isUnknown =
      named &&
      start.target.axis < named.element.components &&
      !(totalPressureOf && roles.fluxes.includes(named));
    const [field, axis] = isUnknown ? [named, start.target.axis] : [roles.displacement, 0];
    const profile =
      start.type === 'wave' ? waveProfile(space.mesh, start.halfWaves) : paintedProfile(start.dabs);
    const unknowns = arena.f64(space.size);
    setProfile(system, field, axis, profile, unknowns);
    cycle.setUnknowns(unknowns, x);
    return { values: x.slice() };
  }

  let factor: number | undefined;
  if (start.type === 'random') cycle.setNoise(start.seed, x);
  else factor = measureFactor(cycle.hierarchy, shape, x, arena, cycle.clearFixed);
  const displacements = sampleVertices(space, value(roles.displacement), unknownsOf(x));
  scale(1 / (displacements.reduce((most, u) => Math.max(most, Math.abs(u)), 0) || 1), x);
  return { values: x.slice(), factor };
}
