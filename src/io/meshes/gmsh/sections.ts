import { MeshError } from '../../../mesh/mesh.ts';
import { asPlainBytes, excerpt } from '../../encoding.ts';
import { Cursor } from '../cursor.ts';
import { describeForeign } from '../foreign.ts';
import { readElementData } from './element-data.ts';
import { GmshFile } from './file.ts';
import { version2 } from './version2.ts';
import { version4 } from './version4.ts';

type SectionReaders = Record<string, ((cursor: Cursor, file: GmshFile) => void) | undefined>;

const EXPORT_ADVICE = 'Save it from Gmsh with "-format msh41" or "-format msh22".';

function refuseForeignFile(firstWord: string, head: string): never {
  if (firstWord === '$NOD') throw new MeshError(`Gmsh format 1 is not supported. ${EXPORT_ADVICE}`);
  const remedy = describeForeign(head) ?? 'Read it with readMesh, or convert it with meshio.';
  throw new MeshError(
    `This is not a Gmsh mesh: it starts with ${excerpt(firstWord)}, not $MeshFormat. ${remedy}`,
  );
}

function skipSection(cursor: Cursor, name: string): void {
  cursor.section = name;
  const end = `$End${name.slice(1)}`;
  while (!cursor.word().endsWith(end));
}

function closeSection(cursor: Cursor): void {
  const [word, end] = [cursor.word(), `$End${cursor.section.slice(1)}`];
  if (word !== end) cursor.failExpecting(end, word);
}

function findFormat(cursor: Cursor): void {
  cursor.section = '$MeshFormat';
  if (!cursor.hasWord()) throw new MeshError(`The mesh file is empty. ${EXPORT_ADVICE}`);
  let first = cursor.word();
  for (; first === '$Comments'; first = cursor.word()) skipSection(cursor, first);
  if (first !== '$MeshFormat')
    refuseForeignFile(first, String.fromCharCode(...cursor.bytes.subarray(0, 200)));
}

function readFormat(cursor: Cursor): { format: string; readers: SectionReaders } {
  cursor.section = '$MeshFormat';
  cursor.binary = undefined;
  const [version, isBinary, sizeBytes] = [cursor.real(), cursor.integer(), cursor.integer()];
  const readers = version === 4.1 ? version4 : Math.floor(version) === 2 ? version2 : undefined;
  if (!readers) throw new MeshError(`Gmsh format ${version} is not supported. ${EXPORT_ADVICE}`);
  if (isBinary) {
    if (sizeBytes !== 8 && (sizeBytes !== 4 || readers === version2)) {
      cursor.fail(`a data size of ${sizeBytes} bytes is not supported`);
    }
    cursor.binary = { littleEndian: true, sizeBytes };
    cursor.startData();
    const one = cursor.integer();
    if (one !== 1 && one !== 1 << 24) cursor.fail('the mark of the byte order is damaged');
    cursor.binary.littleEndian = one === 1;
  }
  closeSection(cursor);
  return { format: `${version} ${isBinary ? 'binary' : 'ascii'}`, readers };
}

/** This section is text even in a binary file. */
function readPhysicalNames(cursor: Cursor, file: GmshFile): void {
  for (let n = cursor.plausible(cursor.textInteger(), 'names'); n > 0; n--) {
    const [dimension, tag] = [cursor.dimension(cursor.textInteger()), cursor.textInteger()];
    const { name, isUnicode } = cursor.quotedName();
    if (!isUnicode) {
      file.raw.notices.push(`The name of group ${tag} is not UTF-8, and was read as "${name}".`);
    }
    if (name) file.names[dimension].set(Math.abs(tag), name);
  }
}

/** The mesh does not depend on its data, so data that cannot be read is left out. */
function readDataOrSkip(cursor: Cursor, file: GmshFile): void {
  const start = cursor.at;
  try {
    readElementData(cursor, file);
    closeSection(cursor);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    cursor.at = start;
    skipSection(cursor, '$ElementData');
    file.hasDamagedData = true;
    file.raw.notices.push(`A cell field, and any after it, was left out. ${error.message}`);
  }
}

/** Any section may come again. Gmsh repeats the whole mesh before each view that it appends. */
export function parseSections(bytes: Uint8Array): GmshFile {
  const cursor = new Cursor(asPlainBytes(bytes));
  findFormat(cursor);
  const file = new GmshFile();
  let readers: SectionReaders;
  ({ format: file.raw.variant, readers } = readFormat(cursor));
  const seen = new Set<string>();
  while (cursor.hasWord()) {
    const name = cursor.word();
    // Gmsh too ignores text between sections.
    if (!name.startsWith('$') || name.startsWith('$End')) continue;
    const read = name === '$PhysicalNames' ? readPhysicalNames : readers[name];
    cursor.section = name;
    file.earlierNodes = file.raw.nodeCount;
    if (name === '$MeshFormat') ({ readers } = readFormat(cursor));
    else if (name === '$ElementData' && !file.hasDamagedData) readDataOrSkip(cursor, file);
    else if (read) {
      read(cursor, file);
      closeSection(cursor);
    } else skipSection(cursor, name);
    seen.add(name);
  }

  if (seen.has('$ParametricNodes')) {
    throw new MeshError('Parametric nodes need format 4.1. Export with Mesh.SaveParametric = 0.');
  }
  const missing = ['$Nodes', '$Elements'].find((name) => !seen.has(name));
  if (missing) {
    throw new MeshError(
      `The file has no ${missing} section: it is truncated, or was saved before meshing. ` +
        'Mesh it with "gmsh -2" or "gmsh -3" and export it again.',
    );
  }
  if (seen.has('$Periodic')) file.raw.notices.push('Periodic links in the mesh are ignored.');
  return file;
}
