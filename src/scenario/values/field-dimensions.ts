// The physical dimension of each of a scenario's fields.
import {
  DIMENSIONLESS,
  LENGTH,
  PRESSURE,
  TIME,
  type Dimension,
} from '../../expressions/dimensions.ts';

export const MOBILITY: Dimension = [-1, 2, -1];
export const VELOCITY: Dimension = [0, 1, -1];
export const PERMEABILITY: Dimension = [0, 2, 0];
export const VISCOSITY: Dimension = [1, 0, 1];
export const UNIT_WEIGHT: Dimension = [1, -1, 0];

/** By the last keys of a path, without positions. The first that fits holds. */
const FIELDS: [RegExp, Dimension][] = [
  [/\.(E|pressure|normalLoad|traction|stress)$|\.windkessel\.initial$/, PRESSURE],
  [/\.(displacement|normalDisplacement|tangentialDisplacement)$/, LENGTH],
  [
    /\.(size|radius|radii|holes|cellSize|centre|probes|at)$|\.mesh\.points$|\.mesh\.vertices\.|\.cuts\.(from|to)$/,
    LENGTH,
  ],
  [/\.time\.(step|maxStep|minStep|firstStep|start|end|duration|times|outputs|every)$/, TIME],
  [/\.outputs?\.times$|\.stages\.ramp$/, TIME],
  [/\.k$/, MOBILITY],
  [/\.permeability$/, PERMEABILITY],
  [/\.(conductivity|flux)$/, VELOCITY],
  [/\.viscosity$/, VISCOSITY],
  [/\.(bodyForce|fluidWeight|unitWeight)$/, UNIT_WEIGHT],
  [/\.density$/, [1, -2, 2]],
  [/\.gravity$/, [0, 1, -2]],
  [/\.storage$/, [-1, 0, 0]],
  [/\.transfer$/, [-1, 0, -1]],
  [/\.source$/, [0, 0, -1]],
  [/\.leakage\.coefficient$/, [-1, 1, -1]],
];

/** Totals, which in a plane are per thickness and on a line per area. `d` is 3 for a whole body. */
const TOTALS: [RegExp, (d: number) => Dimension][] = [
  [/\.force$/, (d) => [1, d - 1, 0]],
  [/\.rate$|\.boundary\.source$/, (d) => [0, d, -1]],
  [/\.compliance$/, (d) => [-1, d, 0]],
  [/\.resistance$/, (d) => [1, -d, 1]],
];

/** More than one if it depends on the dimension of a mesh that is yet to be read. */
export function dimensionsAt(path: string, bodyDimension?: number): Dimension[] {
  const keys = `.${path}`.replace(/\.\d+(?=\.|$)/g, '');
  const total = TOTALS.find(([pattern]) => pattern.test(keys))?.[1];
  if (total) return (bodyDimension ? [bodyDimension] : [3, 2, 1]).map(total);
  return [FIELDS.find(([pattern]) => pattern.test(keys))?.[1] ?? DIMENSIONLESS];
}
