// Errors to start a cycle from.
import { interpolate } from '../../fem/functionals.ts';
import type { PointFunction } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { seededRandom } from '../../linalg/random.ts';
import { boundingBox } from '../../mesh/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { naturalScales } from '../../solvers/convergence.ts';
import type { BlockNorm } from './norms.ts';

/** A scalar function of two or three coordinates. */
export type Profile = (...point: number[]) => number;

/** One touch of a round brush. */
export interface Dab {
  x: number;
  y: number;
  radius: number;
  sign: 1 | -1;
}

/** A sine this small is the rounding error of a zero, which a fitted colour scale would magnify. */
const NODE = 1e-9;

/** sin(mπξ) sin(nπη), where ξ and η run from 0 to 1 across the mesh. In 3D it has a third factor. */
export function waveProfile(mesh: Mesh, halfWaves: readonly number[]): Profile {
  const { min, max } = boundingBox(mesh);
  const along = (at: number, axis: number) => {
    const share = (at - min[axis]) / (max[axis] - min[axis]);
    const sine = Math.sin((halfWaves[axis] ?? 1) * Math.PI * share);
    return Math.abs(sine) < NODE ? 0 : sine;
  };
  return (...point) => point.reduce((product, at, axis) => product * along(at, axis), 1);
}

/** Each dab covers what is under it with ±1, fully at its centre and fading smoothly to its rim. */
export function paintedProfile(dabs: readonly Dab[]): Profile {
  return (x, y) => {
    let value = 0;
    for (const dab of dabs) {
      const inside = 1 - ((x - dab.x) ** 2 + (y - dab.y) ** 2) / dab.radius ** 2;
      if (inside > 0) value += inside * inside * (dab.sign - value);
    }
    return value;
  };
}

/** Interpolates the profile as one component of a field, and leaves the fixed unknowns zero. */
export function setProfile(
  { space, matrix }: System,
  field: Field,
  axis: number,
  profile: Profile,
  x: Float64Array,
): void {
  const { components } = field.element;
  const f: PointFunction = {
    components,
    steady: true,
    evaluate(coordinates, count) {
      const axes = coordinates.slice(0, space.mesh.dimension);
      const values = Array.from({ length: components }, () => new Float64Array(count));
      for (let n = 0; n < count; n++) values[axis][n] = profile(...axes.map((along) => along[n]));
      return values;
    },
  };
  interpolate(space, field, f, 0, x);
  matrix.clearFixed(x);
}

/** Noise in every unknown, with the same norm in each block, whatever the units. */
export function setRandom(
  system: System,
  norms: readonly BlockNorm[],
  seed: number,
  x: Float64Array,
  arena: Arena,
): void {
  const random = seededRandom(seed);
  naturalScales(system, x, arena);
  for (let i = 0; i < x.length; i++) x[i] = x[i] > 0 ? (2 * random() - 1) / x[i] : 0;
  system.matrix.clearFixed(x);
  for (const block of norms) {
    const size = block.of(x) || 1;
    for (const field of block.fields) {
      const { start, end } = system.space.range(field);
      for (let i = start; i < end; i++) x[i] /= size;
    }
  }
}
