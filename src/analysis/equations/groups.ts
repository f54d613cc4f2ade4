// The constants of a scenario's material, and the dimensionless groups that decide how a scheme behaves.
import { largest, smallest } from '../../fem/cell-values.ts';
import type { MeshView } from '../../run/events.ts';
import { lame } from '../../physics/poroelasticity/problem.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { endTime, firstStep } from '../../time/time-steps.ts';

export interface Group {
  tex: string;
  about: string;
  /** One, or one for each network. Absent where a coefficient is no single number. */
  values: (number | undefined)[];
}

/** `h` is the spacing of the mesh and `L` the longest side of its box, where they are known. */
export function groupsOf(scenario: Scenario, { h = NaN, L = NaN } = {}): Group[] {
  const number = (value: unknown) => (typeof value === 'number' ? value : NaN);
  const { E, nu, networks } = scenario.material;
  const { mu, lambda } = lame(number(E), number(nu));
  const fluids = networks.map(({ k, alpha, storage }) => {
    const solid = number(alpha) ** 2 / (lambda + 2 * mu);
    return {
      coupling: solid / number(storage),
      consolidation: number(k) / (number(storage) + solid),
    };
  });
  const group = (tex: string, about: string, ...values: number[]) => ({
    ...{ tex, about },
    values: values.map((value) => (Number.isNaN(value) ? undefined : value)),
  });
  const each = (value: (fluid: (typeof fluids)[0]) => number) => fluids.map(value);
  return [
    group('\\mu', 'Shear modulus', mu),
    group('\\lambda', 'Lamé’s first constant', lambda),
    group('\\lambda/\\mu', 'If large, the solid can lock', lambda / mu),
    group(
      '\\dfrac{\\alpha^2}{c\\,(\\lambda+2\\mu)}',
      'Strength of the coupling',
      ...each(({ coupling }) => coupling),
    ),
    group(
      'c_v = \\dfrac{k}{c+\\alpha^2/(\\lambda+2\\mu)}',
      'Coefficient of consolidation',
      ...each(({ consolidation }) => consolidation),
    ),
    group(
      'c_v\\tau/h^2',
      'Below 1/6, p can oscillate',
      ...each(({ consolidation }) => (consolidation * firstStep(scenario)) / h ** 2),
    ),
    group(
      'c_v\\,t_{\\mathrm{end}}/L^2',
      'Above 1, drainage is over',
      ...each(({ consolidation }) => (consolidation * endTime(scenario)) / L ** 2),
    ),
  ];
}

/** The spacing of a grid with as many cells in the same volume, and the longest side of the box. */
export function lengthsOf({ dimension, coordinates, cells }: MeshView): { h: number; L: number } {
  const count = cells.length / (dimension + 1);
  const axes = Array.from({ length: dimension }, (_, a) => a);
  let sum = 0;
  for (let first = 0; first < cells.length; first += dimension + 1) {
    // Entry a of the edge to corner n, continued by the identity to three dimensions.
    const e = (n: number, a: number) =>
      n < dimension && a < dimension
        ? coordinates[dimension * cells[first + n + 1] + a] -
          coordinates[dimension * cells[first] + a]
        : Number(n === a);
    const minor = (a: number, b: number) => e(1, a) * e(2, b) - e(1, b) * e(2, a);
    sum += Math.abs(e(0, 0) * minor(1, 2) - e(0, 1) * minor(0, 2) + e(0, 2) * minor(0, 1));
  }
  const sides = axes.map((a) => {
    const along = coordinates.filter((_, at) => at % dimension === a);
    return largest(along) - smallest(along);
  });
  return { h: (sum / count) ** (1 / dimension), L: Math.max(...sides) };
}
