// The manufactured solutions of §5.1, reached in one step from rest.
import { engineeringConstants } from '../../../physics/poroelasticity/problem.ts';
import type { ScenarioInput } from '../../../scenario/schema.ts';

const AXES = ['x', 'y', 'z'];

/** The derivative of φ = Π x²(1 − x)² along one axis. */
const slope = (d: number, along: number) =>
  AXES.slice(0, d)
    .map((x, a) => (a === along ? `2*${x}*(1-${x})*(1-2*${x})` : `${x}^2*(1-${x})^2`))
    .join(' * ');

const swirl = (d: number) =>
  d === 2
    ? [`-t * ${slope(2, 1)}`, `t * ${slope(2, 0)}`]
    : AXES.map((_, a) => `t * (${slope(3, (a + 1) % 3)} - ${slope(3, (a + 2) % 3)})`);

/** Four corners cut off at the midpoints of the sides, and the rest halved. */
const SIX_TRIANGLES = [
  [0, 0],
  [0.5, 0],
  [1, 0],
  [1, 0.5],
  [1, 1],
  [0.5, 1],
  [0, 1],
  [0, 0.5],
];

function meshOf(d: number, cells: number): ScenarioInput['mesh'] {
  if (d === 3) return { type: 'box', cells: Array(3).fill(Math.round(Math.cbrt(cells / 6))) };
  return { type: 'polygon', points: SIX_TRIANGLES, cellSize: 2, refine: Math.log2(cells / 6) / 2 };
}

/** The paper's μ = K = S₀ = α = 1 make R = S = 2. */
export const MOBILITY = 2;

/** With 2μ = α = τ = 1, the paper's λ, R and S are λ, k and the storage. */
export function manufactured(
  d: number,
  cells: number,
  method: ScenarioInput['method'],
  { λ = 0.5, R = MOBILITY, S = 2 } = {},
): ScenarioInput {
  const sines = AXES.slice(0, d).map((x) => `sin(pi*${x})`);
  return {
    mesh: meshOf(d, cells),
    material: { ...engineeringConstants(0.5, λ), networks: [{ k: R, alpha: 1, storage: S }] },
    exact: { displacement: swirl(d), pressure: `t * (${sines.join('*')} - (2/pi)^${d})` },
    boundary: [{ on: '*', displacement: Array(d).fill(0), pressure: 'exact' }],
    method: { scheme: 'hdg-hybrid', ...method },
    solver: { type: 'direct' },
  };
}
