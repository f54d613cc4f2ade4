// A scenario's mesh file, and the files that it names in turn.
import type { MeshImport } from '../../io/meshes/build/build.ts';
import type { MeshFiles } from '../../io/meshes/bundle.ts';
import { MeshError } from '../../mesh/mesh.ts';
import { refuse, ScenarioError } from '../../refusals/errors.ts';
import type { MeshSources } from './sources.ts';

const imports = new WeakMap<
  Uint8Array,
  { imported: MeshImport & MeshFiles; read: Map<string, Uint8Array> }
>();

async function readBytes(path: string, { readFile }: MeshSources): Promise<Uint8Array> {
  if (!readFile) refuse('mesh.path', 'To use a mesh file, pass the option readFile.');
  try {
    return await readFile(path);
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
    refuse('mesh.path', error instanceof Error ? error.message : `Cannot read "${path}".`);
  }
}

/** Reads and checks the same bytes only once. */
export async function readMeshFile(
  path: string,
  options: MeshSources,
): Promise<MeshImport & MeshFiles> {
  const bytes = await readBytes(path, options);
  const known = imports.get(bytes);
  let isCurrent = Boolean(known);
  for (const [other, before] of known?.read ?? [])
    isCurrent &&= (await readBytes(other, options)) === before;
  if (known && isCurrent) return known.imported;

  const read = new Map<string, Uint8Array>();
  const readCompanion = async (relative: string) => {
    const other = path.replace(/[^\\/]*$/, '') + relative;
    return read.set(other, await readBytes(other, options)).get(other)!;
  };
  const { readMesh } = await import('../../io/meshes/read.ts');
  try {
    const imported = await readMesh(bytes, { name: path, readCompanion });
    imports.set(bytes, { imported, read });
    return imported;
  } catch (error) {
    if (error instanceof MeshError) refuse('mesh.path', `${path}: ${error.message}`);
    throw error;
  }
}

export async function importMesh(
  path: string,
  options: MeshSources,
): Promise<Pick<MeshImport, 'mesh' | 'notices'>> {
  const { meshes = {} } = options;
  return Object.hasOwn(meshes, path)
    ? { mesh: meshes[path], notices: [] }
    : readMeshFile(path, options);
}

/** The mesh's file and its companions, by the paths under which a run will ask for them. */
export async function gatherMeshFiles(
  path: string,
  options: MeshSources,
): Promise<Map<string, Uint8Array>> {
  const files = new Map([[path, await readBytes(path, options)]]);
  const readFile = async (each: string) =>
    files.get(each) ?? files.set(each, await readBytes(each, options)).get(each)!;
  const { mayHaveCompanions } = await import('../../io/meshes/read.ts');
  if (mayHaveCompanions(files.get(path)!)) await readMeshFile(path, { readFile });
  return files;
}
