import type { CellGeometry } from '../mesh/geometry.ts';
import { elementSize, emptyBasis } from './element.ts';
import { evaluator, expansionOf, type Expansion } from './expansion.ts';
import { value, type Operand, type Place } from './forms.ts';
import type { Field } from './space.ts';
import type { CellTerm } from './term-integrals.ts';

/** Entry `to` of an operand's result gains `factor` times entry `from` of the values or gradients. */
export interface MapEntry {
  isGradient: boolean;
  /** The factor is divided by r, and is there only on an axisymmetric mesh. */
  isHoop?: boolean;
  from: number;
  to: number;
  factor: number;
}

// Kept by the function, so that an operand made from such a one with a new `apply` has none.
const otherBases = new WeakMap<Operand['apply'], Expansion>();

/** The value of a field whose unknowns multiply other basis functions. */
export function valueInBasis(field: Field, expansion: Expansion): Operand {
  const [evaluate, basis] = [evaluator(expansion), emptyBasis(field.element)];
  const apply: Operand['apply'] = (_own, out, { cell, point }) => {
    evaluate(cell, point, basis);
    out.set(basis.values);
  };
  otherBases.set(apply, expansion);
  return { ...value(field), apply };
}

/** The basis that an operand's linear map acts on. */
export const basisOf = ({ apply, field }: Operand) =>
  otherBases.get(apply) ?? expansionOf(field.element);

class NeedsPlace extends Error {}

const nowhere = (inverseRadius: number): Place => ({
  inverseRadius,
  get cell(): CellGeometry {
    throw new NeedsPlace();
  },
  get point(): Float64Array {
    throw new NeedsPlace();
  },
  facet: -1,
  normal: [],
});

/**
 * An operand inside a cell as a constant linear map of the basis, found by applying it to unit
 * vectors. There is none if the basis has no expansion, or if the operand asks where it is evaluated.
 */
export function linearMapOf(operand: Operand): MapEntry[] | undefined {
  if (!basisOf(operand)) return undefined;
  const basis = emptyBasis(operand.field.element);
  const out = new Float64Array(elementSize(operand.field.element) * operand.size);
  if (otherBases.has(operand.apply))
    return Array.from(out, (_, k) => ({ isGradient: false, from: k, to: k, factor: 1 }));
  const entries: MapEntry[] = [];
  const [inPlane, aroundAxis] = [nowhere(0), nowhere(1)];
  const revolved = new Float64Array(out.length);
  try {
    for (const input of [basis.values, basis.gradients]) {
      for (let from = 0; from < input.length; from++) {
        input[from] = 1;
        operand.apply(basis, out, inPlane);
        if (input === basis.values) operand.apply(basis, revolved, aroundAxis);
        input[from] = 0;
        for (let to = 0; to < out.length; to++) {
          if (out[to] !== 0)
            entries.push({ isGradient: input !== basis.values, from, to, factor: out[to] });
          if (input === basis.values && revolved[to] !== out[to])
            entries.push({
              isGradient: false,
              isHoop: true,
              from,
              to,
              factor: revolved[to] - out[to],
            });
        }
      }
    }
  } catch (error) {
    if (error instanceof NeedsPlace) return undefined;
    throw error;
  }
  return entries;
}

/** A term with the linear maps of its operands. */
export interface ExpandedTerm extends CellTerm {
  maps: [test: MapEntry[], trial: MapEntry[]];
}

/** Recognises a term that a program can integrate. */
export function expandTerm(term: CellTerm): ExpandedTerm | undefined {
  const { test, trial, localFacet, weight, transform, variation } = term;
  if (localFacet !== undefined || weight || transform || variation) return undefined;
  const first = linearMapOf(test);
  const second = test === trial ? first : linearMapOf(trial);
  return first && second && { ...term, maps: [first, second] };
}
