// Every solver needs a matrix that some factor ±τᵐ on each equation makes symmetric. This finds the
// term that prevents it, by giving each quantity an arbitrary value.
import { cellValuesOf, times } from '../fem/algebra/index.ts';
import type { Term } from './check-terms.ts';
import {
  factorValue,
  instancesOf,
  networkOf,
  type Assignment,
  type Values,
} from './coefficients.ts';
import type { Constant } from './declarations.ts';
import { quantitiesIn, type Argument } from './monomials.ts';
import { fail } from './syntax.ts';

/** Two networks, and values between 1 and 2 that obey no relation but the symmetry of pairs. */
function arbitraryValues(constants: Constant[]): Values {
  const known = new Map<string, number>();
  return {
    networks: 2,
    constant: (name) => constants.find((each) => each.name === name)!.value,
    quantity(name, i, j) {
      if (j !== undefined && i === j) return 0;
      const key = [name, ...[i, j].sort()].join();
      if (!known.has(key)) known.set(key, 1 + (Math.sqrt(known.size + Math.PI) % 1));
      return known.get(key)!;
    },
  };
}

export const argumentKey = ({ field, steps, outer }: Argument) =>
  [field.role, ...steps.map((step) => Object.values(step).join('')), outer].join();

interface Entry {
  term: Term;
  mirror: string;
  isDiagonal: boolean;
  /** The sums of the coefficients without and with a time derivative, and of their sizes. */
  sums: number[];
  size: number;
}

function entriesOf(terms: Term[], constants: Constant[]): Map<string, Entry> {
  const values = arbitraryValues(constants);
  const entries = new Map<string, Entry>();
  const keyOf = (argument: Argument, assignment: Assignment) =>
    `${argumentKey(argument)}@${networkOf(argument.index, assignment)}`;
  for (const term of terms) {
    for (const assignment of instancesOf(term, values.networks)) {
      const { name, group, word, index } = term.domain;
      const place = JSON.stringify([name, group, word, networkOf(index, assignment)]);
      const [test, trial] = [term.test, term.trial].map((each) => keyOf(each, assignment));
      const [key, mirror] = [`${test} ${trial} ${place}`, `${trial} ${test} ${place}`];
      const entry = entries.get(key) ?? {
        term,
        mirror,
        isDiagonal: test === trial,
        sums: [0, 0],
        size: 0,
      };
      const factors = term.factors.map((factor) => factorValue(factor, assignment, values));
      const value = cellValuesOf(times(term.number, ...factors)) as number;
      if (!Number.isFinite(value)) continue;
      entry.sums[Number(term.isRate ?? false)] += value;
      entry.size += Math.abs(value);
      entries.set(key, entry);
    }
  }
  return entries;
}

const SYMMETRIC = 'The solvers need a symmetric matrix.';

/** In a block, the terms must be symmetric as they stand. */
export function checkSymmetry(terms: Term[], constants: Constant[], isBlock = false): void {
  // A form that names its networks may be meant for any number of them, so assembly judges it.
  const indices = terms.flatMap((term) => [
    term.trial.index,
    term.test.index,
    ...quantitiesIn(term.factors).flatMap((each) => each.indices),
  ]);
  if (indices.some((index) => typeof index === 'number')) return;
  const entries = entriesOf(terms, constants);
  const relations = new Map<string, string>();
  for (const { term, mirror, sums, size } of entries.values()) {
    const isNought = (value: number) => Math.abs(value) <= 1e-11 * size;
    if (sums.every(isNought)) continue;
    const [row, column] = [term.test.field, term.trial.field];
    const other = entries.get(mirror)?.sums ?? [0, 0];
    const counterpart = `in ${row.trial} and ${column.test}`;
    if (other.every(isNought)) {
      fail(
        term.at,
        'not-symmetric',
        `This term in ${column.trial} and ${row.test} has no counterpart ${counterpart}, with the operators exchanged. ${SYMMETRIC} Add it, or remove this.`,
      );
    }
    const pair = `${row.role} ${column.role}`;
    const fitting = [1, -1].flatMap((sign) =>
      [0, 1, -1]
        .filter((shift) =>
          [-1, 0, 1, 2].every((n) => isNought((sums[n] ?? 0) - sign * (other[n + shift] ?? 0))),
        )
        .map((shift) => `${sign} ${shift}`),
    );
    if (fitting.length === 0)
      fail(
        term.at,
        'not-symmetric',
        `This term and its counterpart ${counterpart} have different coefficients. ${SYMMETRIC} Make them equal.`,
      );
    const usual = isBlock || row === column ? '1 0' : (relations.get(pair) ?? fitting[0]);
    relations.set(pair, usual);
    if (!fitting.includes(usual)) {
      const what =
        fitting[0].endsWith(usual.split(' ')[1]) && fitting[0][0] !== usual[0]
          ? 'signs'
          : 'signs and time derivatives';
      fail(
        term.at,
        'not-symmetric',
        `This term and its counterpart ${counterpart} do not pair up as the other terms of these fields do. ${SYMMETRIC} Check their ${what}.`,
      );
    }
  }
}

/** A term of each equation whose terms in its own unknown over the cells are all negative. */
export function negatedEquations(terms: Term[], constants: Constant[]): Term[] {
  const inCells = terms.filter(
    ({ domain, test }) => domain.name === 'dx' && test.field.kind.equationUnit,
  );
  const diagonal = [...entriesOf(inCells, constants).values()].filter(
    ({ isDiagonal, size }) => isDiagonal && size > 0,
  );
  return [...new Set(diagonal.map(({ term }) => term.test.field))].flatMap((field) => {
    const own = diagonal.filter(({ term }) => term.test.field === field);
    return own.every(({ sums }) => sums.every((value) => value <= 0)) ? own[0].term : [];
  });
}
