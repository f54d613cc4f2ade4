import type * as z from 'zod';
import { excerpt } from '../io/encoding.ts';
import { ScenarioError } from '../refusals/errors.ts';
import { withoutQuotes, type ReadText } from './quoted-numbers.ts';
import { keysAt } from './schema-walk.ts';
import { unknownName } from '../refusals/suggest.ts';

/** Where the values that are most often misplaced, or written out in words, belong. */
const homes: [RegExp, string][] = [
  [/^(nu|poisson.*)$/i, 'The Poisson ratio is material.nu.'],
  [/^(E|young.*)$/, 'Young’s modulus is material.E.'],
  [/^(lambda|mu|shear.*|bulk.*)$/i, 'Give the stiffness as material.E and material.nu.'],
  [
    /^(k|permeability|conductivity|mobility|viscosity)$/i,
    'The mobility is material.networks.0.k, which may be {"permeability": …, "viscosity": …} or {"conductivity": …}.',
  ],
  [/^(alpha|biot.*)$/i, 'The Biot coefficient is material.networks.0.alpha.'],
  [/^(storage|storativity)$/i, 'The storage is material.networks.0.storage.'],
  [/^(dt|tau|timestep|steps?)$/i, 'The time step is time.step, and their number time.steps.'],
  [/^scheme$/, 'The scheme is method.scheme.'],
];

function describeKey(key: string, schema: z.ZodType, path: PropertyKey[]): string {
  const known = new Set(keysAt(schema, path));
  const message = unknownName('key', key, known);
  const isMisspelt = message.endsWith('?') && key.length > 3;
  const home = homes.find(([words]) => words.test(key))?.[1];
  const mayBelong =
    keysAt(schema, []).includes('material') && !['solver', 'method'].includes(String(path[0]));
  return home && mayBelong && !isMisspelt ? `There is no key "${key}" here. ${home}` : message;
}

/** A faulty table is judged as the kind of table that it was meant to be. */
function withinTable(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  const { input, path } = issue;
  if (issue.code !== 'invalid_union' || path[0] !== 'tables' || path.length !== 2) return [issue];
  const kind = [Array.isArray(input), 'points' in Object(input), 'file' in Object(input)].indexOf(
    true,
  );
  const own = issue.errors[kind]
    ?.slice(0, 10)
    .map((inner) => ({ ...inner, path: [...path, ...inner.path] }));
  return own ?? [issue];
}

/** Zod's findings as sentences that can stand beside a field. */
function describeIssues(issues: z.core.$ZodIssue[], schema: z.ZodType) {
  return issues.flatMap(withinTable).flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') {
      const message =
        issue.code === 'invalid_value' && issue.values.length > 1
          ? `Choose from ${issue.values.join(', ')}.`
          : issue.message.replace(/\.?$/, '.');
      const wantsNumber = issue.code === 'invalid_type' && issue.expected === 'number';
      const text = wantsNumber && typeof issue.input === 'string' ? issue.input : undefined;
      const cause = text === undefined ? '' : `${excerpt(text)} is not a number. `;
      return { path: issue.path.join('.'), message: cause + message };
    }
    return issue.keys.slice(0, 10).map((key) => ({
      path: [...issue.path, key].join('.'),
      message: describeKey(key, schema, issue.path),
    }));
  });
}

/** Checks a value, which stands `at` a path, and fills in the defaults. Throws a ScenarioError. */
export function parseWith<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  { at, readText }: { at?: string; readText?: ReadText } = {},
): z.output<Schema> {
  const home = at ? [at] : [];
  const parsed = schema.safeParse(withoutQuotes(value, schema, home, readText), {
    reportInput: true,
  });
  if (parsed.success) return parsed.data;
  const issues = describeIssues(parsed.error.issues, schema);
  throw new ScenarioError(
    issues.map((issue) => ({ ...issue, path: [...home, issue.path].filter(Boolean).join('.') })),
  );
}
