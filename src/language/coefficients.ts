// The coefficients of monomials, once each index stands for a network.
import { max, power, sum, times, type Expression } from '../fem/algebra/index.ts';
import { freeIndices, type Factor, type Index, type Monomial } from './monomials.ts';

/** The network that each index stands for. */
export type Assignment = Readonly<Record<string, number>>;

export const networkOf = (index: Index | undefined, assignment: Assignment) =>
  typeof index === 'string' ? assignment[index] : (index ?? 0);

function assignmentsOf(indices: string[], networks: number, outer: Assignment): Assignment[] {
  return indices.reduce(
    (all, index) =>
      all.flatMap((each) => Array.from({ length: networks }, (_, n) => ({ ...each, [index]: n }))),
    [outer],
  );
}

/** A term is summed over the indices of its sums, and over its own network if it names one. */
export const instancesOf = (m: Monomial, networks: number) =>
  assignmentsOf([...freeIndices(m), ...m.summed], networks, {});

/** A text that is the same for equal factors, whatever their exponents. */
export function factorKey(factor: Factor, names: Readonly<Record<string, Index>>): string {
  if (factor.type === 'constant') return factor.name;
  if (factor.type === 'quantity')
    return `${factor.name}[${factor.indices.map((each) => names[each] ?? each)}]`;
  const termKey = ({ number, factors, summed }: Monomial) => {
    const depth = Object.keys(names).length;
    const inner = {
      ...names,
      ...Object.fromEntries(summed.map((index, n) => [index, `#${depth + n}`])),
    };
    return [
      number,
      summed.length,
      ...factors.map((each) => `${factorKey(each, inner)}^${each.exponent}`),
    ].join('*');
  };
  return `${factor.type}(${factor.of.map((terms) => terms.map(termKey).join('+'))})`;
}

/** Equal factors made one, by their keys. */
export function gathered(
  factors: Factor[],
  names: Readonly<Record<string, Index>>,
): [string, Factor][] {
  const byKey = new Map<string, Factor>();
  for (const factor of factors) {
    const key = factorKey(factor, names);
    byKey.set(key, { ...factor, exponent: factor.exponent + (byKey.get(key)?.exponent ?? 0) });
  }
  return [...byKey].filter(([, { exponent }]) => exponent !== 0);
}

export interface Values {
  networks: number;
  quantity(name: string, i: number, j: number): Expression;
  constant(name: string): number;
}

export function factorValue(factor: Factor, assignment: Assignment, values: Values): Expression {
  const total = (terms: Monomial[]) =>
    sum(
      ...terms.flatMap(({ number, factors, summed }) =>
        assignmentsOf(summed, values.networks, assignment).map((inner) =>
          times(number, ...factors.map((each) => factorValue(each, inner, values))),
        ),
      ),
    );
  function base(): Expression {
    if (factor.type === 'constant') return values.constant(factor.name);
    if (factor.type === 'quantity') {
      const [i, j] = factor.indices.map((index) => networkOf(index, assignment));
      return values.quantity(factor.name, i, j);
    }
    const parts = factor.of.map(total);
    return factor.type === 'min'
      ? times(-1, max(...parts.map((each) => times(-1, each))))
      : max(...parts);
  }
  return factor.exponent === 1 ? base() : power(base(), factor.exponent);
}
