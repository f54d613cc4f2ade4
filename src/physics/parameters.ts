// Kinds of parameter that several models have.
import * as z from 'zod';
import { menu, nonNegative, positive } from '../solvers/option.ts';

/** Every `stride`-th power of ten. */
export function powersOfTen(from: number, to: number, stride = 1): number[] {
  const count = Math.floor((to - from) / stride) + 1;
  return Array.from({ length: count }, (_, n) => Number(`1e${from + n * stride}`));
}

/** It may be zero if its slider starts there. */
export function coefficient(label: string, symbol: string, usual: number, stops: number[]) {
  return {
    label,
    symbol,
    default: usual,
    stops,
    schema: (stops[0] === 0 ? nonNegative : positive)(symbol),
  };
}

/** The first choice is the default. */
export function choice<const Value extends string>(label: string, choices: Record<Value, string>) {
  return { ...menu(label, choices), default: Object.keys(choices)[0] as Value };
}

const formula = z.union(
  [z.number(), z.string()],
  'Give a number, or an expression in x, y and z in quotes.',
);

export const scalarFormula = (label: string, example: string) => ({
  label,
  example,
  schema: formula,
});

export const vectorFormula = (label: string, example: string) => ({
  label,
  example,
  schema: z.array(formula, 'Give one value per direction, such as [0, -1].'),
});
