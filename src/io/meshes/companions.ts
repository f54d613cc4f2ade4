// Some meshes lie in several files: an XDMF with its HDF5 data, an Abaqus input with its includes.
import { MeshError } from '../../mesh/mesh.ts';
import { checkCount, checkMeshSize } from './limits.ts';

/** Reads a file by its path from the mesh's folder. The path has slashes, and stays in that folder. */
export type ReadCompanion = (path: string) => Uint8Array | Promise<Uint8Array>;

const MAX_COMPANIONS = 1000;

export class Companions {
  /** Those that were read. */
  readonly files = new Map<string, Uint8Array>();
  private readonly readFile?: ReadCompanion;
  private byteCount: number;

  constructor(mainBytes: number, readFile?: ReadCompanion) {
    this.byteCount = mainBytes;
    this.readFile = readFile;
  }

  async read(written: string): Promise<Uint8Array> {
    const parts = written.trim().split(/[\\/]/);
    const path = parts.filter((part) => part !== '.' && part !== '').join('/');
    const shown = `"${written.trim().slice(-200).replace(/\p{C}/gu, '?')}"`;
    // Windows drops spaces and dots from the end of a name, and a colon marks a drive or an address.
    if (
      !parts[0] ||
      !path ||
      /[:\p{Cc}]/u.test(path) ||
      parts.some((part) => /^\.[. ]+$/.test(part))
    ) {
      throw new MeshError(
        `The file names ${shown}, which lies outside its folder. Put that file beside it, and name it without a folder.`,
      );
    }
    if (!this.files.has(path)) {
      checkCount(this.files.size + 1, 'or more other files', MAX_COMPANIONS);
      if (!this.readFile) throw new MeshError(`The mesh needs the file ${shown} beside it.`);
      const bytes = await this.readFile(path);
      checkMeshSize((this.byteCount += bytes.length));
      this.files.set(path, bytes);
    }
    return this.files.get(path)!;
  }
}
