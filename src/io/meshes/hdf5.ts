// HDF5 through h5wasm, from the National Institute of Standards and Technology. Its build for browsers
// serves under Node too, since it sees only files in memory: links in a file cannot lead to the disk.
import h5wasm, { Dataset, type Group } from 'h5wasm';
import { MeshError } from '../../mesh/mesh.ts';
import { excerpt } from '../encoding.ts';
import { decodeNumbers, type NumberArray, type NumberBudget } from './arrays.ts';
import { checkCount, checkMeshSize, damaged, truncated } from './limits.ts';

const [INTEGER, FLOAT, STRING] = [0, 1, 3];
/** Deflate, shuffle, Fletcher's checksum, szip, n-bit and scale-offset. */
const LAST_BUILT_IN_FILTER = 6;

const product = (sizes: number[]) => sizes.reduce((a, b) => a * b, 1);
let opened = 0;

export class Hdf5File {
  private readonly module: Awaited<typeof h5wasm.ready>;
  private readonly path = `/tmp/${opened++}.h5`;
  private readonly budget: NumberBudget;
  private readonly label: string;
  private file?: Group & { close(): unknown };

  private constructor(module: Hdf5File['module'], label: string, budget: NumberBudget) {
    this.module = module;
    this.label = label;
    this.budget = budget;
  }

  /** Messages call it by `label`. The caller closes it. */
  static async open(bytes: Uint8Array, label: string, budget: NumberBudget): Promise<Hdf5File> {
    const self = new Hdf5File(await h5wasm.ready, label, budget);
    self.module.activate_throwing_error_handler();
    self.module.FS.writeFile(self.path, bytes);
    try {
      self.file = self.explaining(() => new h5wasm.File(self.path, 'r'));
    } catch (error) {
      self.close();
      throw error;
    }
    return self;
  }

  close(): void {
    try {
      this.file?.close();
    } catch {
      // What was damaged has been reported by then.
    }
    this.module.FS.unlink(this.path);
  }

  private explaining<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (error instanceof MeshError) throw error;
      if (/truncated/.test(String(error))) truncated(this.label);
      damaged(`The HDF5 data in ${this.label} is damaged, or lies in other files`);
    }
  }

  names(): string[] {
    return this.explaining(() => this.file!.keys());
  }

  private dataset(name: string): Dataset {
    const found = this.file!.get(name);
    if (found instanceof Dataset) return found;
    damaged(`There is no array ${excerpt(name)} in ${this.label}`);
  }

  shape(name: string): number[] {
    return this.explaining(() => this.dataset(name).shape ?? []);
  }

  attribute(name: string, key: string): string {
    return this.explaining(() => String(this.dataset(name).attrs[key]?.value ?? ''));
  }

  /** The bytes of an array, or of its first row, once its size is known to be within the limits. */
  private bytesOf(name: string, firstRowOnly: boolean) {
    const dataset = this.dataset(name);
    const { type, size, shape, chunks, vlen, signed, littleEndian } = dataset.metadata;
    if (!shape || vlen || ![INTEGER, FLOAT, STRING].includes(type)) {
      damaged(`The array ${excerpt(name)} in ${this.label} holds no plain numbers`);
    }
    const filter = dataset.filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
    if (filter) {
      throw new MeshError(
        `The data in ${this.label} is compressed by ${excerpt(filter.name)}. Write it with gzip or without compression.`,
      );
    }
    const counts = shape.map((count, axis) =>
      firstRowOnly && axis === 0 ? Math.min(1, count) : count,
    );
    const length = this.budget.spend(product(counts)) * checkCount(size, 'bytes in a value', 256);
    if (chunks) checkMeshSize(product(chunks) * size);
    if (type === STRING) checkMeshSize(length);

    const { module } = this;
    const address =
      module._malloc(length + 1) || damaged(`The array ${excerpt(name)} is too large`);
    try {
      const all = (value: number) => (firstRowOnly ? counts.map(() => BigInt(value)) : null);
      const selection = firstRowOnly ? counts.map(BigInt) : null;
      module.get_dataset_data(
        dataset.file_id,
        dataset.path,
        selection,
        all(0),
        all(1),
        BigInt(address),
      );
      return {
        bytes: module.HEAPU8.slice(address, address + length),
        type,
        size,
        signed,
        littleEndian,
      };
    } finally {
      module._free(address);
    }
  }

  numbers(name: string, firstRowOnly = false): NumberArray {
    const { bytes, type, size, signed, littleEndian } = this.explaining(() =>
      this.bytesOf(name, firstRowOnly),
    );
    const kind = type === FLOAT ? 'float' : signed ? 'int' : 'uint';
    return {
      values: decodeNumbers(bytes, { kind, bytes: size }, littleEndian),
      isInteger: type !== FLOAT,
    };
  }

  characters(name: string): Uint8Array {
    return this.explaining(() => this.bytesOf(name, false)).bytes;
  }
}
