// The keys of a scenario that name data: units, constants and tables.
import * as z from 'zod';

export const MAX_TYPED_ROWS = 50_000;

const amount = z.union([z.number(), z.string()], 'Give a number, or a value such as "5 MPa".');
const pointMessage = 'Give each row as a pair, such as [10, 1e5].';
const pointsMessage = `Give 1 to ${MAX_TYPED_ROWS} rows, such as [[0, 0], [10, 1e5]]. Keep a longer table in a file.`;
const points = z
  .array(z.array(amount, pointMessage).length(2, pointMessage), pointsMessage)
  .min(1, pointsMessage)
  .max(MAX_TYPED_ROWS, pointsMessage);

const unitsMessage = 'Give the units of both columns, such as ["d", "kPa"].';
const units = z
  .array(z.string(unitsMessage).nullable(), unitsMessage)
  .length(2, unitsMessage)
  .optional();
const columnMessage = 'Give a column’s heading, or its position from 1.';
const column = z.union([z.int().min(1, columnMessage), z.string()], columnMessage).optional();
const fileMessage = 'Give the path of a CSV file.';

const table = z.union(
  [
    points,
    z.strictObject({ points, units }),
    z.strictObject({
      file: z.string(fileMessage).min(1, fileMessage),
      column,
      against: column,
      units,
      decimal: z.enum(['.', ','], 'Give "." or ",".').optional(),
      dates: z.enum(['day-first', 'month-first']).optional(),
      start: z.union([z.number(), z.string()], 'Give a date and time, or a number.').optional(),
      skipGaps: z.boolean('Give true or false.').optional(),
    }),
  ],
  'Give rows such as [[0, 0], [10, 1e5]], or a file: {"file": "trace.csv"}.',
);

const unit = (example: string) => z.string(`Give a unit such as "${example}".`).optional();

export const namedData = {
  units: z.strictObject({ pressure: unit('kPa'), length: unit('mm'), time: unit('d') }).optional(),
  constants: z.record(z.string(), amount, 'Give names and values, such as {"q": 1e5}.').optional(),
  tables: z
    .record(z.string(), table, 'Give names and tables, such as {"load": [[0, 0], [10, 1e5]]}.')
    .optional(),
};

export const namedDataSchema = z.object(namedData);
export type NamedData = z.output<typeof namedDataSchema>;
export type TableSpec = z.output<typeof table>;
export type TableFile = Extract<TableSpec, { file: string }>;

export const isTableFile = (spec: TableSpec): spec is TableFile => 'file' in spec;
