import type { CellGeometry } from '../mesh/geometry.ts';
import { elementSize, emptyBasis } from './element.ts';
import type { Operand, Place } from './forms.ts';

/** Entry `to` of an operand's result gains `factor` times entry `from` of the values or gradients. */
export interface MapEntry {
  isGradient: boolean;
  from: number;
  to: number;
  factor: number;
}

class NeedsPlace extends Error {}

const nowhere: Place = {
  get cell(): CellGeometry {
    throw new NeedsPlace();
  },
  get point(): Float64Array {
    throw new NeedsPlace();
  },
  facet: -1,
  normal: [],
};

/**
 * An operand inside a cell as a constant linear map of the basis, found by applying it to unit
 * vectors. An operand that asks where it is evaluated has none.
 */
export function linearMapOf(operand: Operand): MapEntry[] | undefined {
  const basis = emptyBasis(operand.field.element);
  const out = new Float64Array(elementSize(operand.field.element) * operand.size);
  const entries: MapEntry[] = [];
  try {
    for (const input of [basis.values, basis.gradients]) {
      for (let from = 0; from < input.length; from++) {
        input[from] = 1;
        operand.apply(basis, out, nowhere);
        input[from] = 0;
        for (let to = 0; to < out.length; to++) {
          if (out[to] !== 0)
            entries.push({ isGradient: input !== basis.values, from, to, factor: out[to] });
        }
      }
    }
  } catch (error) {
    if (error instanceof NeedsPlace) return undefined;
    throw error;
  }
  return entries;
}
