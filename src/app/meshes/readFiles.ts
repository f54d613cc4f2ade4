// The first half of opening files: reading and checking them, which changes nothing.
import { checkTextSize, readJson } from '../../io/text.ts';
import { resolveAny } from '../../scenario/models/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { WorkerClient } from '../../worker/client.ts';
import type { MeshSummary } from '../../worker/describeMeshJob.ts';
import { digestOf } from '../state/digest.ts';
import { fileName, meshPathOf } from './paths.ts';

const MAX_FILE_MB = 200;

export interface ReadMesh {
  path: string;
  bytes: Uint8Array;
  summary: MeshSummary;
}

export interface ReadFiles {
  scenario?: { name: string; input: ScenarioInput };
  mesh?: ReadMesh;
}

const isScenario = ({ name }: File) => /\.json[c5]?$/i.test(name);

async function readScenario(file: File) {
  checkTextSize(file.size);
  const input = readJson(new Uint8Array(await file.arrayBuffer())) as ScenarioInput;
  await resolveAny(input);
  return { name: file.name, input };
}

/** In a worker of its own, so that it neither waits for a solve nor disturbs one. */
async function readMesh(file: File): Promise<ReadMesh> {
  if (file.size > MAX_FILE_MB * 1e6) throw new Error(`The page reads up to ${MAX_FILE_MB} MB.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const client = new WorkerClient();
  const summaries: MeshSummary[] = [];
  const outcome = await client.stream('describeMesh', bytes, (found) => summaries.push(...found));
  client.terminate();
  if (outcome.status === 'refused') throw new Error(outcome.issues[0].message);
  if (outcome.status === 'crashed') throw new Error(outcome.message);
  return { path: `${digestOf(bytes)}/${file.name}`, bytes, summary: summaries[0] };
}

async function readOne<Read>(files: File[], read: (file: File) => Promise<Read>) {
  if (files.length === 0) return undefined;
  if (files.length > 1) {
    const names = `“${files[0].name}” and “${files[1].name}”`;
    throw new Error(`${names} could not be opened together. Choose one of them.`);
  }
  return read(files[0]).catch((cause: Error) => {
    throw new Error(`“${files[0].name}” could not be opened. ${cause.message}`, { cause });
  });
}

/** At most one scenario and one mesh. Throws with the file's name and the cause. */
export async function readFiles(files: File[]): Promise<ReadFiles> {
  const scenario = await readOne(files.filter(isScenario), readScenario);
  const wanted = scenario && meshPathOf(scenario.input);
  if (scenario && !wanted) return { scenario };
  const others = files.filter((file) => !isScenario(file));
  const likeliest = [
    others.filter(({ name }) => name === fileName(wanted ?? '')),
    others.filter(({ name }) => /\.msh$/i.test(name)),
  ].find((some) => some.length > 0);
  return { scenario, mesh: await readOne(likeliest ?? others, readMesh) };
}
