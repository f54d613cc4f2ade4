// The keys of a scenario's `method` that belong to a typed one.
import * as z from 'zod';
import { lookUp } from '../refusals/suggest.ts';
import type { Method } from './method.ts';

/** What `method.scheme` says of a scenario with a `method.form`. */
export const TYPED = 'typed';

export const formShape = {
  form: z
    .union(
      [z.string(), z.array(z.string())],
      'Give the method as a text, or as a list of its lines.',
    )
    .optional(),
  /** Values in place of those in the text. */
  constants: z.record(z.string(), z.number('Give a number.').min(-1e100).max(1e100)).optional(),
};

/** The text of a `method`, checked or not, if it has one. */
export function formText(method: unknown): string | undefined {
  const { form } = (method ?? {}) as { form?: unknown };
  if (Array.isArray(form) && form.every((line) => typeof line === 'string')) return form.join('\n');
  return typeof form === 'string' ? form.replace(/\r\n?/g, '\n') : undefined;
}

export const typedConstants = (method: object = {}) =>
  (method as { constants?: Record<string, number> }).constants;

/** Refuses a value for a constant that the text does not declare. */
export function checkConstants({ constants }: Method, method?: object): void {
  const declared = Object.fromEntries(constants.map((each) => [each.name, each]));
  for (const name of Object.keys(typedConstants(method) ?? {}))
    lookUp(declared, name, 'constant', `method.constants.${name}`);
}
