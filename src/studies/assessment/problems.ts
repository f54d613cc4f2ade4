// The problems of the assessment. Each is a whole scenario but for its method, so a link can hold it.
import { patch, smooth } from '../../conformance/problems.ts';
import { lame } from '../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';

const square = (h: number) => ({
  type: 'rectangle' as const,
  size: [1, 1],
  cells: [Math.round(1 / h), Math.round(1 / h)],
});
const distorted = (h: number) => ({ ...square(h), tiles: 'distorted' as const });
const ONE_STEP = { step: 1, steps: 1 };

/** λ = μ = 1. */
const SOLID = { E: 2.5, nu: 0.25 };
export const CONFINED_MODULUS = 3;

const withoutStorage = (k: number, nu = SOLID.nu) => ({
  ...SOLID,
  nu,
  networks: [{ k, alpha: 1, storage: 0 }],
});

/** The k at which a unit step has τk(λ + 2μ)/h² = `fourier`. */
export const mobilityFor = (fourier: number, h: number) => (fourier * h * h) / CONFINED_MODULUS;

/** A constant pressure does no work on a body that is held all round, so the top bears its traction. */
export function strainedPatch(h: number): ScenarioInput {
  const held = patch(2);
  const { lambda, mu } = lame(held.material!.E as number, held.material!.nu as number);
  // ε = t diag(2, 3), and αp = 1.6 t.
  const top = { on: 'top', traction: [0, `${6 * mu + 5 * lambda - 1.6} * t`] };
  return { ...held, mesh: distorted(h), boundary: [...held.boundary!, top] };
}

const SLOPE = '1 + 0.6*x + 0.8*y';

/** Steady, and uncoupled, since a constant pressure cannot bear the slope's force on the solid. */
export const flowingPatch = (h: number): ScenarioInput => ({
  mesh: distorted(h),
  material: { ...SOLID, networks: [{ k: 1, alpha: 0, storage: 1 }] },
  exact: { displacement: [0, 0], pressure: SLOPE },
  initial: { pressure: SLOPE },
  boundary: [
    { on: '*', displacement: 'exact', pressure: 'exact' },
    { on: 'right', displacement: 'exact', flux: -0.6 },
  ],
  time: ONE_STEP,
});

export const smoothSquare = (h: number): ScenarioInput => ({
  ...smooth(2),
  mesh: square(h),
  time: ONE_STEP,
});

/** The fluid drains and is stored easily, so that only λ constrains the volume. */
export const swirl = (h: number, nu: number): ScenarioInput => ({
  preset: 'curl',
  mesh: square(h),
  material: { E: 1, nu, networks: [{ k: 1, alpha: 1, storage: 1 }] },
  time: ONE_STEP,
});

export const bracket = (h: number, k: number, nu?: number): ScenarioInput => ({
  preset: 'cantilever',
  mesh: square(h),
  material: withoutStorage(k, nu),
  time: ONE_STEP,
});

/** The undrained pressure is 1. */
export const suddenColumn = (h: number, k: number): ScenarioInput => ({
  preset: 'terzaghi',
  mesh: square(h),
  material: withoutStorage(k),
  time: ONE_STEP,
});

/** Layers of thickness h, each two cells wide, up to the time factor 0.3 in steps proportional to h. */
export const wideColumn = (h: number, cellWidth: number): ScenarioInput => ({
  preset: 'terzaghi',
  mesh: { type: 'rectangle', size: [1, 2 * cellWidth], cells: [Math.round(1 / h), 2] },
  material: withoutStorage(0.1),
  time: { step: h, steps: Math.round(1 / h) },
});

/** The free top leaves no constant pressure undetermined. */
export const undrainedBox = (h: number): ScenarioInput => ({
  mesh: square(h),
  material: withoutStorage(1e-14),
  boundary: [
    { on: ['left', 'bottom', 'right'], displacement: [0, 0] },
    { on: 'top', traction: [0, '-x'] },
  ],
  time: ONE_STEP,
});

/** No pressure space up to degree 2 contains the cubic, and the loads' rules integrate its gradient. */
export const gradientForce = (h: number, k: number): ScenarioInput => ({
  mesh: square(h),
  material: withoutStorage(k),
  exact: { displacement: [0, 0], pressure: 't * (x^3 + x*y^2 - y^3)' },
  boundary: [{ on: '*', displacement: 'exact', pressure: 'exact' }],
  time: ONE_STEP,
});
