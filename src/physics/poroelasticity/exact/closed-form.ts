// What the exact solutions with one network share.
import { BATCH, type PointFunction } from '../../../fem/point-function.ts';
import type { ExactSolution } from '../problem.ts';

export interface Medium {
  mu: number;
  lambda: number;
  k: number;
  alpha: number;
  storage: number;
}

/** The stiffness, the storage and the diffusivity of the medium when it strains along one axis. */
export function uniaxial({ mu, lambda, k, alpha, storage }: Medium) {
  const stiffness = lambda + 2 * mu;
  const capacity = storage + alpha ** 2 / stiffness;
  return { stiffness, capacity, diffusivity: k / capacity };
}

/** Writes the components at a point. Those that it never writes are zero. */
type AtPoint = (point: Float64Array, out: Float64Array) => void;

/** The solution at one time. The gradient is by rows. */
export type Instant = Record<'displacement' | 'gradient' | 'pressure', AtPoint>;

/** Calls `instantAt` once for each time in turn, however many points follow. */
export function solutionOf(dimension: number, instantAt: (time: number) => Instant): ExactSolution {
  let latest: { time: number; instant: Instant } | undefined;
  const field = (name: keyof Instant, components: number): PointFunction => {
    const values = Array.from({ length: components }, () => new Float64Array(BATCH));
    const [point, out] = [new Float64Array(dimension), new Float64Array(components)];
    return {
      components,
      steady: false,
      evaluate(coordinates, count, time) {
        if (latest?.time !== time) latest = { time, instant: instantAt(time) };
        const atPoint = latest.instant[name];
        for (let i = 0; i < count; i++) {
          for (let a = 0; a < dimension; a++) point[a] = coordinates[a][i];
          atPoint(point, out);
          for (let c = 0; c < components; c++) values[c][i] = out[c];
        }
        return values;
      },
    };
  };
  return {
    displacement: field('displacement', dimension),
    displacementGradient: field('gradient', dimension ** 2),
    pressures: [field('pressure', 1)],
  };
}
