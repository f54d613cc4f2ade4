// What `run --out` and the page's archive write as VTU. The tables always hold every step.
import * as z from 'zod';
import { count, menu, nonNegative, toggle } from '../solvers/option.ts';

const fieldsMessage = 'Give a list of fields, such as ["u", "p1"] or ["displacement", "pressure"].';
const timesMessage = 'Give a list of times, such as [10, 100].';

export const precision = menu('Precision', { double: 'Double', single: 'Single' });

export const outputSchema = z.strictObject(
  {
    fields: z.array(z.string(fieldsMessage), fieldsMessage).max(100, fieldsMessage).optional(),
    every: count('The number of steps between files', 1, 1e9).optional(),
    times: z.array(nonNegative('A time'), timesMessage).max(100_000, timesMessage).optional(),
    order: z.literal([1, 2], 'Give 1, or 2 for cells with nodes on their edges.').optional(),
    precision: precision.schema.optional(),
    compress: toggle('Compress').schema.optional(),
    boundaries: toggle('Boundaries').schema.optional(),
  },
  'Give choices such as {"fields": ["u", "p1"], "every": 10, "compress": true}.',
);

export type OutputChoices = z.output<typeof outputSchema>;

/** The quantities that poroelasticity may write, each with the names of its fields. */
export function outputFields(networks: number): Record<string, string[]> {
  const numbered = (letter: string) => Array.from({ length: networks }, (_, n) => letter + (n + 1));
  return {
    displacement: ['u'],
    pressure: numbered('p'),
    'pressure steps': numbered('s'),
    flux: numbered('w'),
    totalPressure: [],
    effectiveStress: [],
    strain: [],
    volumetricStrain: [],
    massDefect: [],
  };
}
