// Reads a mesh in any format. The format is told by the contents, and its reader is loaded on demand.
/* eslint-disable no-control-regex -- binary files are known by their first bytes */
import { asPlainBytes } from '../encoding.ts';
import type { MeshImport } from './build/build.ts';
import { unbundle, type MeshFiles } from './bundle.ts';
import { Companions, type ReadCompanion } from './companions.ts';
import { refuseForeign } from './foreign.ts';
import { checkMeshSize, damaged } from './limits.ts';
import type { RawMesh } from './raw.ts';

export type { MeshImport };

export interface ReadMeshOptions {
  /** The file's name, which helps to name a format that is not read. */
  name?: string;
  /** Reads a file that the mesh names, such as the .h5 of an .xdmf, by its path from the mesh's folder. */
  readCompanion?: ReadCompanion;
}

type Parse = (bytes: Uint8Array, companions: Companions) => RawMesh | Promise<RawMesh>;

interface Format {
  start: RegExp;
  /** It may name other files. */
  hasCompanions?: boolean;
  load(): Promise<Parse>;
}

const FORMATS: Format[] = [
  {
    start: /^\s*\$(Mesh|Comments|NOD\b)/,
    load: async () => (await import('./gmsh/index.ts')).parseGmsh,
  },
  {
    start: /^\s*# *vtk +DataFile/i,
    load: async () => (await import('./vtk/legacy.ts')).parseLegacyVtk,
  },
  {
    start: /^(CDF[\x01\x02\x05]|\x89HDF)/,
    load: async () => (await import('./exodus/index.ts')).parseExodus,
  },
  {
    start:
      /^[ \t]*MeshVersionFormatted|^(\x01\0\0\0[\x01-\x04]\0\0\0|\0\0\0\x01\0\0\0[\x01-\x04])/im,
    load: async () => (await import('./medit.ts')).parseMedit,
  },
  {
    start: /^\s*<[^]*<VTKFile\b|^\s*<VTKFile\b/,
    hasCompanions: true,
    load: async () => (await import('./vtk/vtu.ts')).parseVtu,
  },
  {
    start: /^\s*<[^]*<Xdmf\b|^\s*<Xdmf\b/,
    hasCompanions: true,
    load: async () => (await import('./xdmf/index.ts')).parseXdmf,
  },
  {
    start: /^\s*\*\*(?! *FLAC)|^[ \t]*\*(heading|node|part|include|preprint)\b/im,
    hasCompanions: true,
    load: async () => (await import('./abaqus/index.ts')).parseAbaqus,
  },
];

const headOf = (bytes: Uint8Array) => String.fromCharCode(...asPlainBytes(bytes.subarray(0, 4096)));
const formatOf = (head: string) => FORMATS.find(({ start }) => start.test(head));

export const mayHaveCompanions = (bytes: Uint8Array) =>
  Boolean(formatOf(headOf(bytes))?.hasCompanions);

/**
 * Reads Gmsh, Medit, VTU, legacy VTK, XDMF, Abaqus or Exodus. Throws a MeshError that gives cause and
 * remedy. `companions` holds the other files that were read.
 */
export async function readMesh(
  given: Uint8Array,
  { name, readCompanion }: ReadMeshOptions = {},
): Promise<MeshImport & MeshFiles> {
  checkMeshSize(given.length);
  const stored = unbundle(given);
  const bytes = stored?.bytes ?? given;
  if (stored)
    readCompanion = (path) =>
      stored.companions.get(path) ?? damaged('The stored mesh lacks a file');
  const head = headOf(bytes);
  const format = formatOf(head) ?? refuseForeign(head, name);
  const [parse, { buildMesh }] = await Promise.all([format.load(), import('./build/build.ts')]);
  const companions = new Companions(bytes.length, readCompanion);
  return { ...buildMesh(await parse(bytes, companions)), bytes, companions: companions.files };
}
