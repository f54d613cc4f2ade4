// Tables among the files that are opened together.
import type { ScenarioInput } from '../../scenario/schema.ts';
import { tableFiles, withTablePaths } from '../../scenario/values/load-tables.ts';
import type { NamedData } from '../../scenario/values/schema.ts';
import { WorkerClient } from '../../worker/client.ts';
import type { TableDescription } from '../../io/tables/describe.ts';
import { newestPath } from '../meshes/files.ts';
import { digestIn, fileName } from '../meshes/paths.ts';
import { specOf } from './adoptTable.ts';
import { sourceOf } from './pendingTable.ts';

const namedBy = (input: ScenarioInput, { name }: File) =>
  tableFiles(input as NamedData).filter(
    ([, { file }]) => fileName(file).normalize() === name.normalize(),
  );

export const isNamedTable = (input: ScenarioInput, file: File) => namedBy(input, file).length > 0;

/** The problem with these files as its tables. Throws with the file's name and the cause. */
export async function withTableFiles(input: ScenarioInput, files: File[]): Promise<ScenarioInput> {
  const tables = {
    ...withTablePaths(input, (path) => (digestIn(path) ? path : newestPath(path))).tables,
  };
  for (const file of files) {
    const source = await sourceOf(file);
    for (const [name, options] of namedBy(input, file)) {
      const client = new WorkerClient();
      const found: TableDescription[] = [];
      await client.stream('describeTable', { source: source.bytes, options, name }, (more) =>
        found.push(...more),
      );
      client.terminate();
      const { content, fault } = found[0] ?? {};
      if (!content)
        throw new Error(
          `“${file.name}” could not be opened. ${fault?.message ?? 'It is too large to read here.'}`,
        );
      tables[name] = await specOf(source, options, content);
    }
  }
  return input.tables ? { ...input, tables } : input;
}
