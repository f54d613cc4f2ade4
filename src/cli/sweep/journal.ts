// The record that a sweep resumes from: a line that names the sweep, then a line of JSON per run.
import { appendFileSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import type { SweepRow } from '../../studies/sweep.ts';
import { UsageError } from '../errors.ts';
import { explainingFailure } from '../files.ts';
import { writeWhole } from '../output/whole-file.ts';

export interface Journal {
  /** Finished before this start. */
  rows: SweepRow[];
  /** The row is on the disk when this resolves. */
  add(row: SweepRow): Promise<void>;
  discard(): void;
}

/** A line that an interruption cut short is passed over, and its run done again. */
function parseRow(line: string): SweepRow[] {
  try {
    const row = JSON.parse(line);
    return Number.isInteger(row.run) ? [row] : [];
  } catch {
    return [];
  }
}

export async function openJournal(out: string, fingerprint: string): Promise<Journal> {
  const path = `${out}.journal`;
  const heading = JSON.stringify({ sweep: fingerprint });
  const append = (text: string) =>
    explainingFailure(`write ${path}`, async () => appendFileSync(path, text, { flush: true }));
  const text = await explainingFailure(`read ${path}`, async () =>
    existsSync(path) ? readFileSync(path, 'utf8') : '',
  );

  const [first, ...lines] = text.split('\n');
  if (text === '') {
    if (existsSync(out) && statSync(out).size > 0) {
      throw new UsageError(
        `${out} exists, with no journal to resume from. Delete it, or choose another name.`,
      );
    }
    await explainingFailure(`write ${path}`, async () => writeWhole(path, heading, `${out}.part`));
  } else if (first !== heading) {
    throw new UsageError(
      `${out} belongs to a different sweep: the scenario, a mesh, a plugin, the values, the shard or the release has changed. Choose another name, or delete it and ${path}.`,
    );
  }
  return {
    rows: lines.flatMap(parseRow),
    // The line break comes first, so that no row is joined to a torn one.
    add: (row) => append(`\n${JSON.stringify(row)}`),
    discard: () => [out, path].forEach((file) => rmSync(file, { force: true })),
  };
}
