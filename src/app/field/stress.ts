// The numbers that are drawn for a tensor of effective stress: xx, yy, zz, xy, and in 3D yz, xz.
import type { FieldView } from '../../run/events.ts';

interface StressMeasure {
  /** In the menu. */
  title: string;
  quantity: string;
  symbol: string;
  /** How many components the tensor must have. */
  needs: number;
  /** Set if it is only for bodies of revolution, or only for the others. */
  isAxisymmetric?: boolean;
  of(tensor: Float64Array): number;
}

function vonMises([xx, yy, zz, xy, yz = 0, xz = 0]: Float64Array): number {
  const normal = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2;
  return Math.sqrt(normal / 2 + 3 * (xy ** 2 + yz ** 2 + xz ** 2));
}

export const DEFAULT_STRESS = 'stress-mises';

export const stressMeasures = new Map<string, StressMeasure>([
  [
    DEFAULT_STRESS,
    { title: 'von Mises', quantity: 'von Mises stress', symbol: 'q', needs: 4, of: vonMises },
  ],
  [
    'stress-mean',
    {
      title: 'Mean',
      quantity: 'mean effective stress',
      symbol: 'σ′m',
      needs: 4,
      of: ([xx, yy, zz]) => (xx + yy + zz) / 3,
    },
  ],
  ...['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map((axes, n): [string, StressMeasure] => [
    `stress-${axes}`,
    {
      title: axes,
      quantity: 'effective stress',
      symbol: `σ′${axes}`,
      needs: n + 1,
      isAxisymmetric: false,
      of: (tensor) => tensor[n],
    },
  ]),
  ...Object.entries({ radial: 'rr', axial: 'yy', hoop: 'θθ', shear: 'ry' }).map(
    ([word, axes], n): [string, StressMeasure] => [
      `stress-${word}`,
      {
        title: `${axes}, ${word}`,
        quantity: `effective ${word} stress`,
        symbol: `σ′${axes}`,
        needs: n + 1,
        isAxisymmetric: true,
        of: (tensor) => tensor[n],
      },
    ],
  ),
]);

/** Only the measure last asked for is kept, or a long run would hold eight more fields. */
const lastMeasured = new WeakMap<FieldView, FieldView>();

export function measureOfStress(stress: FieldView, name: string): FieldView | undefined {
  const { components, values: tensors } = stress;
  const measure = stressMeasures.get(name);
  if (!measure || measure.needs > components) return undefined;
  if (lastMeasured.get(stress)?.name !== name) {
    const values = new Float64Array(tensors.length / components).map((_, cell) =>
      measure.of(tensors.subarray(components * cell, components * (cell + 1))),
    );
    lastMeasured.set(stress, { ...stress, name, components: 1, values });
  }
  return lastMeasured.get(stress);
}
