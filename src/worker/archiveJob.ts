import { strToU8, Zip, ZipDeflate } from 'fflate';
import { refuse } from '../refusals/errors.ts';
import { systemFiles } from '../run/export/files.ts';
import { recordResults, type ResultFolder } from '../run/outputs/recorder.ts';
import { readMeshFile } from '../scenario/meshes/files.ts';
import { resolveScenario } from '../scenario/resolve.ts';
import { run } from '../run/run.ts';
import type { ScenarioInput } from '../scenario/schema.ts';
import { exportSystem } from '../run/export/system.ts';
import type { JobContext } from './jobContext.ts';
import { endTime, stepCount } from '../time/time-steps.ts';
import { tableFiles, withTablePaths } from '../scenario/values/load-tables.ts';

/** The archive is held in memory until it is saved. */
const FRAME_BUDGET = 400e6;
/** A zip without the 64-bit extension holds 65,535 files. */
const MAX_STEPS = 65_000;

export type ArchiveEvent = { type: 'progress'; share: number } | { type: 'archive'; zip: Blob };

/** Whole texts may still be replaced or extended, and wait. Streams are compressed at once. */
function openArchive() {
  const chunks: BlobPart[] = [];
  const texts = new Map<string, string[]>();
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  });
  function add(name: string, pieces: Iterable<string | Uint8Array>): void {
    const file = new ZipDeflate(name, { level: 1 });
    zip.add(file);
    for (const piece of pieces) file.push(typeof piece === 'string' ? strToU8(piece) : piece);
    file.push(new Uint8Array(), true);
  }
  const folder: ResultFolder = {
    async write(name, content) {
      if (typeof content === 'string') texts.set(name, [content]);
      else add(name, content);
    },
    async append(name, content, ending = '') {
      const pieces = texts.get(name)!;
      const last = pieces.pop()!;
      pieces.push(last.slice(0, last.length - ending.length), content + ending);
    },
  };
  function close(): Blob {
    for (const [name, pieces] of texts) add(name, pieces);
    zip.end();
    return new Blob(chunks, { type: 'application/zip' });
  }
  return { add, folder, close };
}

/** A zip of what `run --out` or `export` writes. */
export default async function* archive(
  { scenario: input, contents }: { scenario: ScenarioInput; contents: 'results' | 'system' },
  context: JobContext,
): AsyncGenerator<ArchiveEvent> {
  const { add, folder, close } = openArchive();
  if (contents === 'system') {
    const files = systemFiles(await exportSystem(input, context));
    for (const [name, content] of files) await folder.write(name, content);
    return yield { type: 'archive', zip: close() };
  }

  const scenario = resolveScenario(input);
  const [steps, end] = [stepCount(scenario), endTime(scenario)];
  if (steps && steps > MAX_STEPS) {
    refuse('time.steps', 'A zip holds at most 65,000 steps. Use `poroscope run --out`.');
  }
  if (scenario.mesh.type === 'file') {
    const { family, bytes, companions } = await readMeshFile(scenario.mesh.path, context);
    // In a folder of their own, the files keep the names by which they know each other.
    const path =
      family === 'Gmsh' ? 'mesh.msh' : scenario.mesh.path.replace(/^(.*[\\/])?/, 'mesh/');
    add(path, [bytes]);
    for (const [name, content] of companions) add(`mesh/${name}`, [content]);
    scenario.mesh = { ...scenario.mesh, path };
  }
  const tables = [...new Set(tableFiles(scenario).map(([, { file }]) => file))];
  const archived = (file: string) =>
    `table-${tables.indexOf(file) + 1}-${file.replace(/^.*[\\/]/, '')}`;
  for (const file of tables) add(archived(file), [await context.readFile(file)]);
  const record = recordResults(folder, withTablePaths(scenario, archived), input);
  const options = { ...context, frameBudget: FRAME_BUDGET, derivedFields: true, massDefect: true };
  for await (const event of run(input, options)) {
    await record(event);
    if (event.type === 'step')
      yield { type: 'progress', share: steps ? event.step / steps : event.time / end };
  }
  yield { type: 'archive', zip: close() };
}
