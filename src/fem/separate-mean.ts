// In a sealed or fully clamped domain, the mean of the pressure has an equation of its own.
import { bilinear, dx, mean, test } from './algebra/index.ts';
import type { Form } from './forms.ts';
import { addLoad } from './loads.ts';
import { constantFunction } from './point-function.ts';
import type { Field, Space } from './space.ts';
import type { DiagonalBlock, WeakOperator } from './system.ts';
import { connectedPieces } from '../mesh/components.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { refuse } from '../refusals/errors.ts';

/**
 * A multiplier whose constant function couples to nothing else. Terms in (∫p)(∫q), which would
 * fill the matrix, act on that function alone, so the forms leave them out and numbers stand in.
 */
export interface SeparateMean {
  /** Its basis functions must sum to one. */
  field: Field;
  /** On a constant the system is −stiffness times the mass matrix. With 0, the mean is zero. */
  stiffness: number;
  /** Likewise for each matrix whose inverse the preconditioner adds. */
  preconditioner?: number[];
  /** Where the forms alone leave the constant undetermined: the size of the field's Schur complement, as a multiple of the mass matrix. */
  anchor?: number;
}

/** Below this share of the Schur complement, a stiffness is too small to determine the constant. */
export const NEGLIGIBLE_STIFFNESS = 1e-10;

/** ∫ φᵢ for the field's unknowns, and zero for the others. */
export function basisIntegrals(space: Space, field: Field): Float64Array {
  const integrals = new Float64Array(space.size);
  addLoad(space, { field, f: constantFunction([1]), factor: 1 }, 0, integrals);
  return integrals;
}

export const total = (values: Float64Array) => values.reduce((sum, entry) => sum + entry, 0);

export function measureOf(mesh: Mesh): number {
  const cell = new CellGeometry(mesh);
  return total(new Float64Array(mesh.cellCount).map((_, n) => cell.moveTo(n).measure));
}

/**
 * Adds a spring on the mean over one cell to what is factorised and may be singular: the system
 * under the direct solver, and the further inverses of a block. A load without a mean leaves the
 * spring slack. Krylov methods need none, and it would give them one very small eigenvalue.
 */
export function anchored(
  mesh: Mesh,
  operator: WeakOperator,
  { field, anchor }: SeparateMean,
  isDirect: boolean,
): WeakOperator {
  if (connectedPieces(mesh).count > 1) {
    refuse('mesh', 'This model fixes one mean pressure, so the mesh must be in one piece.');
  }
  if (anchor === undefined) return operator;
  const stiffness = new Float64Array(mesh.cellCount);
  stiffness[0] = (-anchor * measureOf(mesh)) / new CellGeometry(mesh).moveTo(0).measure;
  const withSpring = (form: Form) => [
    ...form,
    ...bilinear(mesh, dx(stiffness, mean(field), mean(test(field)))),
  ];
  if (isDirect) return { ...operator, form: withSpring(operator.form) };
  const hold = (block: DiagonalBlock) =>
    block.fields.includes(field)
      ? { ...block, plusInversesOf: block.plusInversesOf?.map(withSpring) }
      : block;
  return { ...operator, blocks: (name) => operator.blocks!(name).map(hold) };
}

/** Takes the mean out of the load b. The function returned gives a solution the mean that is due. */
export function splitOffMean(space: Space, { field, stiffness }: SeparateMean, b: Float64Array) {
  const { start, end } = space.range(field);
  const integrals = basisIntegrals(space, field);
  const measure = total(integrals);
  const load = total(b.subarray(start, end)) / measure;
  for (let i = start; i < end; i++) b[i] -= load * integrals[i];
  return (x: Float64Array) => {
    const present = total(integrals.map((integral, i) => integral * x[i])) / measure;
    const shift = (stiffness > 0 ? -load / stiffness : 0) - present;
    for (let i = start; i < end; i++) x[i] += shift;
  };
}
