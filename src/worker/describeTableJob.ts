import { describeTable, type TableDescription } from '../io/tables/describe.ts';
import type { TableOptions } from '../io/tables/read.ts';
import type { JobContext } from './jobContext.ts';

interface Request {
  /** The bytes of a file that is being opened, or the path of one that is kept. */
  source: Uint8Array | string;
  options: TableOptions;
  name: string;
  guesses?: boolean;
}

export default async function* describe(
  { source, options, name, guesses }: Request,
  { readFile }: JobContext,
): AsyncGenerator<TableDescription> {
  yield describeTable(
    typeof source === 'string' ? await readFile(source) : source,
    options,
    name,
    guesses,
  );
}
