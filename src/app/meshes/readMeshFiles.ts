import { bundle } from '../../io/meshes/bundle.ts';
import { WorkerClient } from '../../worker/client.ts';
import type { DescribeEvent, MeshSummary } from '../../worker/describeMeshJob.ts';
import { digestOf } from '../state/digest.ts';
import { MESH_ENDINGS } from './endings.ts';
import { fileName } from './paths.ts';

const MAX_FILE_MB = 200;

export interface ReadMesh {
  path: string;
  /** With its companions, if it has any. */
  bytes: Uint8Array;
  summary: MeshSummary;
}

/** The mesh names a file that was not opened with it. */
export class MissingCompanion extends Error {
  readonly wanted: string;

  constructor(wanted: string) {
    super(`It needs “${wanted}”. Drop that on the page too, or choose both files at once.`);
    this.wanted = wanted;
  }
}

const hasEnding = ({ name }: File, endings: string[]) =>
  endings.some((ending) => name.toLowerCase().endsWith(ending));

/** The files that are likeliest to be the mesh. Of Abaqus inputs, it is the one that no other names. */
export async function likeliestMeshes(files: File[], wanted = ''): Promise<File[]> {
  const likeliest =
    [
      files.filter(({ name }) => name === fileName(wanted)),
      ...MESH_ENDINGS.map((endings) => files.filter((file) => hasEnding(file, endings))),
    ].find((some) => some.length > 0) ?? files;
  if (likeliest.length < 2) return likeliest;
  const inputs = likeliest.filter(
    (file) => hasEnding(file, ['.inp']) && file.size <= MAX_FILE_MB * 1e6,
  );
  const texts = await Promise.all(inputs.map((file) => file.text()));
  const included = texts.flatMap((text) =>
    [...text.matchAll(/input *= *"?([^",\r\n]+)/gi)].map(([, path]) => fileName(path.trim())),
  );
  const outermost = likeliest.filter(({ name }) => !included.includes(name));
  return outermost.length > 0 ? outermost : likeliest;
}

/** In a worker of its own, so that it neither waits for a solve nor disturbs one. */
export async function readMeshFiles(file: File, beside: File[]): Promise<ReadMesh> {
  if (file.size > MAX_FILE_MB * 1e6) throw new Error(`The page reads up to ${MAX_FILE_MB} MB.`);
  const client = new WorkerClient();
  const events: DescribeEvent[] = [];
  const outcome = await client.stream('describeMesh', { file, beside }, (found) =>
    events.push(...found),
  );
  client.terminate();
  const [event] = events;
  if (event && 'missing' in event) throw new MissingCompanion(event.missing);
  if (outcome.status === 'refused') throw new Error(outcome.issues[0].message);
  if (outcome.status === 'crashed') throw new Error(outcome.message);
  const bytes = bundle(event);
  return { path: `${digestOf(bytes)}/${file.name}`, bytes, summary: event.summary };
}
