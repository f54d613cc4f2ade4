import type { ReadTable } from '../../io/tables/read.ts';
import { decodeTable, TableError } from '../../io/tables/rows.ts';
import { refuse, ScenarioError } from '../../refusals/errors.ts';
import type { RunOptions } from '../../run/options.ts';
import { isTableFile, type NamedData, type TableFile } from './schema.ts';
import { unitSystemOf } from './scope.ts';
import { READ_TABLES, tableFrom } from './tables.ts';
import { isRecord } from '../is-record.ts';

/** The same bytes are read only once in each way, so that a slider does not wait for a long table. */
const readings = new WeakMap<Uint8Array, Map<string, ReadTable>>();

/** The tables that are kept in files, by name. */
export const tableFiles = ({ tables = {} }: NamedData) =>
  Object.entries(tables).filter((entry): entry is [string, TableFile] => isTableFile(entry[1]));

/** A copy of a scenario, checked or not, whose tables' files have other paths. */
export function withTablePaths<Input extends object>(
  input: Input,
  change: (path: string) => string,
): Input {
  const { tables } = input as NamedData;
  if (!isRecord(tables)) return input;
  const moved = Object.entries(tables).map(([name, spec]) => {
    const { file } = Object(spec);
    return [name, typeof file === 'string' ? { ...spec, file: change(file) } : spec];
  });
  return { ...input, tables: Object.fromEntries(moved) };
}

const REMEDIES: Record<string, [string, unknown] | undefined> = {
  skipGaps: ['Skip rows without a value', true],
};

async function readTableFile(name: string, spec: TableFile, { readFile }: RunOptions) {
  const path = `tables.${name}`;
  if (!readFile) refuse(`${path}.file`, 'To use a table’s file, pass the option readFile.');
  let bytes: Uint8Array;
  try {
    bytes = await readFile(spec.file);
  } catch (error) {
    const cause = error instanceof ScenarioError ? error.issues[0] : error;
    refuse(`${path}.file`, Object(cause).message ?? `Cannot read "${spec.file}".`);
  }
  const { readTable } = await import('../../io/tables/read.ts');
  const known = readings.get(bytes) ?? new Map<string, ReadTable>();
  const key = JSON.stringify([name, spec]);
  try {
    readings.set(
      bytes,
      known.set(key, known.get(key) ?? readTable(decodeTable(bytes), spec, name)),
    );
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    const { message, option = 'file' } = error;
    const [title, value] = REMEDIES[option] ?? [];
    const remedy = title ? { title, changes: { [`${path}.${option}`]: value } } : undefined;
    refuse(`${path}.${option}`, `${spec.file.replace(/^.*[\\/]/, '')}: ${message}`, { remedy });
  }
  return known.get(key)!;
}

/** The scenario with the tables of its files. What was left out of them is added to `notices`. */
export async function loadTables<Data extends NamedData>(
  scenario: Data,
  options: RunOptions,
  notices: string[] = [],
): Promise<Data> {
  const tables = new Map();
  for (const [name, spec] of tableFiles(scenario)) {
    const read = await readTableFile(name, spec, options);
    tables.set(name, tableFrom(read.series, unitSystemOf(scenario)));
    notices.push(...read.notices.map((notice) => `tables.${name}: ${notice}`));
  }
  return tables.size > 0 ? { ...scenario, [READ_TABLES]: tables } : scenario;
}
