// The operations that need only the values of their operands at each point.
import { refuse } from '../../refusals/errors.ts';
import type { Operator } from '../algebra/index.ts';
import { valueIn } from '../cell-values.ts';

/** A cell, or a facet as one of its cells sees it. */
export interface Side {
  cell: number;
  /** The local facet, and the unit normal that both of its cells use. */
  facet?: number;
  normal?: number[];
  /** The facet as its other cell sees it. */
  beyond?: Side;
}

export interface Sampler {
  /** The number of components. */
  size: number;
  /** values[q·size + k] at the points, valid until the next call. */
  sample(side: Side): Float64Array;
}

const operations = {
  sum: (a: number, b: number) => a + b,
  product: (a: number, b: number) => a * b,
  max: Math.max,
  power: Math.pow,
};

/** In a product a scalar scales, and two of equal shape are contracted. The rest act on each component. */
export function combined(kind: keyof typeof operations, all: Sampler[], count: number): Sampler {
  const operate = operations[kind];
  return all.reduce((a, b) => {
    const width = Math.max(a.size, b.size);
    if (a.size !== b.size && (kind === 'sum' || Math.min(a.size, b.size) > 1))
      refuse('', `A ${kind} joins values of ${a.size} and of ${b.size} components.`);
    const size = kind === 'product' && a.size === b.size ? 1 : width;
    const [stepA, stepB, step] = [a.size, b.size, size].map((each) => Number(each > 1));
    const values = new Float64Array(count * size);
    function sample(side: Side) {
      const [left, right] = [a.sample(side), b.sample(side)];
      values.fill(0);
      for (let q = 0; q < count; q++) {
        for (let k = 0; k < width; k++) {
          const entry = operate(left[q * a.size + k * stepA], right[q * b.size + k * stepB]);
          values[q * size + k * step] += entry;
        }
      }
      return values;
    }
    return { size, sample };
  });
}

/** Entry k of the result is Σⱼ factor(k, j) times entry j. */
function mapped(
  from: Sampler,
  size: number,
  count: number,
  factor: (k: number, j: number, side: Side) => number,
): Sampler {
  const values = new Float64Array(count * size);
  function sample(side: Side) {
    const given = from.sample(side);
    values.fill(0);
    for (let k = 0; k < size; k++) {
      for (let j = 0; j < from.size; j++) {
        const weight = factor(k, j, side);
        for (let q = 0; q < count; q++) values[q * size + k] += weight * given[q * from.size + j];
      }
    }
    return values;
  }
  return { size, sample };
}

/** An exterior facet has the one value. */
function acrossFacet(from: Sampler, count: number, own: number, other: number): Sampler {
  const values = new Float64Array(count * from.size);
  function sample(side: Side) {
    values.set(from.sample(side));
    const second = side.beyond && from.sample(side.beyond);
    second?.forEach((value, k) => (values[k] = own * values[k] + other * value));
    return values;
  }
  return { size: from.size, sample };
}

/** Undefined for an operator that needs the basis functions, such as a derivative. */
export function pointwise(
  operator: Operator,
  operand: () => Sampler,
  { count, dimension: d }: { count: number; dimension: number },
): Sampler | undefined {
  const map = (sizeOf: (size: number) => number, factor: Parameters<typeof mapped>[3]) => {
    const from = operand();
    const size = sizeOf(from.size);
    if (!Number.isInteger(size))
      refuse('', `${operator.name} does not apply to a value of ${from.size} components.`);
    return mapped(from, size, count, factor);
  };
  const vector = (size: number) => (size === d ? d : NaN);
  switch (operator.name) {
    case 'jump':
      return acrossFacet(operand(), count, 1, -1);
    case 'average':
      return acrossFacet(operand(), count, 0.5, 0.5);
    case 'component':
      return map(
        (size) => (operator.index < size ? 1 : NaN),
        (_, j) => Number(j === operator.index),
      );
    case 'matrix':
      return map(vector, (k, j, { cell }) => valueIn(operator.entries[k * d + j], cell));
    case 'normalPart':
      return map(
        (size) => size / d,
        (k, j, { normal }) => (Math.floor(j / d) === k ? normal![j % d] : 0),
      );
    case 'tangentialPart':
      return map(vector, (k, j, { normal }) => Number(k === j) - normal![k] * normal![j]);
    case 'timesNormal':
      return map(
        (size) => size * d,
        (k, j, { normal }) => (Math.floor(k / d) === j ? normal![k % d] : 0),
      );
  }
  return undefined;
}
