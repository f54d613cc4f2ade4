import { valueIn } from '../../fem/cell-values.ts';
import { sampleCells } from '../../fem/evaluate.ts';
import { cellMean, hoop, strain } from '../../fem/forms.ts';
import { forEachCellSample } from '../../fem/point-function.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import type { Field, Space } from '../../fem/space.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { FieldView } from '../events.ts';

/** Positions in a d × d tensor of xx, yy, zz, xy, yz, xz. Missing directions do not strain. */
const TENSOR_ENTRIES = [
  [],
  [0, undefined, undefined, undefined],
  [0, 3, undefined, 1],
  [0, 4, 8, 1, 5, 2],
];

/** The values that `derivedViews` gives for each cell. */
export const derivedPerCell = (dimension: number) => 1 + 2 * TENSOR_ENTRIES[dimension].length;

/**
 * Cell means of div u, of ε(u) and of the effective stress σ₀ + 2μ ε(u) + λ div u I, tension
 * positive. Across the missing directions the normal stress is λ/(dλ + 2μ) times the sum of the
 * others, which in plane strain is σzz = ν (σxx + σyy). On an axisymmetric mesh zz is the direction
 * around the axis, with the hoop strain and stress.
 */
export function derivedViews(
  space: Space,
  u: Field,
  x: Float64Array,
  problem: Problem,
): FieldView[] {
  const { mesh, initialStress } = problem;
  const d = mesh.dimension;
  const entries = TENSOR_ENTRIES[d];
  const count = entries.length;
  const means = sampleCells(space, cellMean(strain(u)), x);
  const hoops = mesh.axisymmetric ? sampleCells(space, cellMean(hoop(u)), x) : undefined;
  const dilation = hoops?.slice() ?? new Float64Array(mesh.cellCount);
  const strains = new Float64Array(mesh.cellCount * count);
  const stress = new Float64Array(mesh.cellCount * count);
  const { points } = simplexRule(d, 0);
  forEachCellSample(mesh, undefined, points, initialStress, 0, (cell, initial) => {
    const [mu, lambda] = [valueIn(problem.mu, cell), valueIn(problem.lambda, cell)];
    const at = cell * count;
    for (let a = 0; a < d; a++) dilation[cell] += means[cell * d * d + a * (d + 1)];
    entries.forEach((entry, n) => {
      if (hoops && n === 2) {
        strains[at + n] = hoops[cell];
        stress[at + n] = initial[0] + 2 * mu * hoops[cell] + lambda * dilation[cell];
      } else if (hoops && d === 1 && n === 1) {
        stress[at + n] = (lambda / (lambda + mu)) * initial[0] + lambda * dilation[cell];
      } else if (entry === undefined) {
        const others = stress[at] + (d > 1 ? stress[at + 1] : 0);
        if (n < 3) stress[at + n] = (lambda / (d * lambda + 2 * mu)) * others;
      } else {
        strains[at + n] = means[cell * d * d + entry];
        const bulk = n < d ? lambda * dilation[cell] : 0;
        stress[at + n] = initial[entry] + 2 * mu * strains[at + n] + bulk;
      }
    });
  });
  const view = (quantity: FieldView['quantity'], values: Float64Array): FieldView => {
    const components = values.length / mesh.cellCount;
    return { name: quantity, quantity, location: 'cell', components, values };
  };
  return [
    view('volumetricStrain', dilation),
    view('strain', strains),
    view('effectiveStress', stress),
  ];
}
