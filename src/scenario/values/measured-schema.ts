import * as z from 'zod';
import { count } from '../../solvers/option.ts';

export const AT_PROBES = ['p', 'ux', 'uy', 'uz'] as const;

/** Outwards: the volume per time, and the volume since t = 0. */
export const AT_BOUNDARIES = ['rate', 'volume'] as const;

export const measuredSchema = z
  .array(
    z.strictObject({
      table: z.string('Name one of the tables.'),
      quantity: z.enum([...AT_PROBES, ...AT_BOUNDARIES]),
      probe: count('The probe’s number', 1, 1000).optional(),
      boundary: z.string('Name a boundary.').optional(),
      network: count('The network’s number', 1, 8).optional(),
    }),
    'Give a list such as [{"table": "piezometer", "probe": 1, "quantity": "p"}].',
  )
  .max(100, 'Give at most 100.');

export type Measurement = z.output<typeof measuredSchema>[number];
