import type { Field } from '../space.ts';
import { isCellValues, type Expression } from './expression.ts';

/** The expression and all those inside it. A test function holds its field. */
export function subexpressions(x: Expression): Expression[] {
  if (isCellValues(x) || !('kind' in x) || x.kind === 'size') return [x];
  const inner = 'field' in x ? [x.field] : 'base' in x ? [x.base] : [x.of].flat();
  return [x, ...inner.flatMap(subexpressions)];
}

const isField = (x: Expression): x is Field => typeof x === 'object' && 'element' in x;

/** In the order of their first mention. */
export const fieldsIn = (...all: Expression[]): Field[] => [
  ...new Set(all.flatMap(subexpressions).filter(isField)),
];
