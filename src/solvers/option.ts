import * as z from 'zod';

export const positive = (name: string) => {
  const message = `${name} must be a number greater than 0.`;
  return z
    .number(message)
    .positive({ error: message, abort: true })
    .refine(
      (x) => x >= 1e-50 && x <= 1e50,
      `${name} must lie between 1e-50 and 1e50. Change units.`,
    );
};

export const nonNegative = (name: string) => {
  const message = `${name} must be a number from 0 to 1e50.`;
  return z.number(message).min(0, message).max(1e50, message);
};

export const count = (name: string, min: number, max: number) => {
  const message = `${name} must be a whole number from ${min} to ${max}.`;
  return z.int({ error: message, abort: true }).min(min, message).max(max, message);
};

export const between = (name: string, low: number, high: number) => {
  const message = `${name} must be greater than ${low} and less than ${high}.`;
  return z.number(message).gt(low, message).lt(high, message);
};

/** A key of a scenario's `method` or `solver`. Validation and the page's control derive from it. */
export interface Option<Schema extends z.ZodType = z.ZodType> {
  label: string;
  symbol?: string;
  schema: Schema;
  /** What an empty field for a number says. */
  placeholder?: string;
  /** Titles by value, for a menu. Without them the option is typed as a number. */
  choices?: Record<string, string>;
}

export function menu<const Value extends string>(label: string, choices: Record<Value, string>) {
  return { label, choices, schema: z.enum(Object.keys(choices) as [Value, ...Value[]]) };
}

export function toggle(label: string) {
  return { label, choices: { true: 'On', false: 'Off' }, schema: z.boolean('Give true or false.') };
}

export type Options = Record<string, Option>;

export type OptionValues<Table extends Options> = {
  [Key in keyof Table]?: z.output<Table[Key]['schema']>;
};

export function optionalShape<Table extends Options>(table: Table) {
  const entries = Object.entries(table).map(([key, { schema }]) => [key, schema.optional()]);
  return Object.fromEntries(entries) as {
    [Key in keyof Table]: z.ZodOptional<Table[Key]['schema']>;
  };
}

export const titlesOf = (table: Record<string, { title: string }>): Record<string, string> =>
  Object.fromEntries(Object.entries(table).map(([name, { title }]) => [name, title]));

/** A menu's titles with only these values, and without them. */
export const only = (titles: Record<string, string>, ...values: string[]) =>
  Object.fromEntries(Object.entries(titles).filter(([value]) => values.includes(value)));
export const without = (titles: Record<string, string>, ...values: string[]) =>
  Object.fromEntries(Object.entries(titles).filter(([value]) => !values.includes(value)));
