import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import { checkLength, decodeNumbers, NumberBudget, parseNumbers } from '../arrays.ts';
import type { NumberArray, NumberType } from '../arrays.ts';
import type { Companions } from '../companions.ts';
import type { Hdf5File } from '../hdf5.ts';
import { damaged, truncated } from '../limits.ts';
import { ownText, type XmlElement } from '../xml.ts';

export const sizesOf = ({ attributes }: XmlElement) =>
  (attributes.Dimensions ?? '').trim().split(/\s+/).map(Number);

/** Reads the arrays of an XDMF file: from its own text, from HDF5 files or from raw binary ones. */
export class DataItems {
  /** The most remote kind that was read. */
  variant = 'ascii';
  private readonly companions: Companions;
  private readonly budget = new NumberBudget();
  private readonly open = new Map<Uint8Array, Hdf5File>();

  constructor(companions: Companions) {
    this.companions = companions;
  }

  close(): void {
    for (const file of this.open.values()) file.close();
  }

  private async fromHdf5(address: string): Promise<NumberArray> {
    const colon = address.lastIndexOf(':');
    if (colon < 0) damaged(`Expected FILE:/ARRAY but found ${excerpt(address)}`);
    const name = address.slice(0, colon);
    const bytes = await this.companions.read(name);
    if (!this.open.has(bytes)) {
      const { Hdf5File } = await import('../hdf5.ts');
      this.open.set(bytes, await Hdf5File.open(bytes, excerpt(name), this.budget));
    }
    this.variant = 'with HDF5';
    return this.open.get(bytes)!.numbers(address.slice(colon + 1));
  }

  async read(item: XmlElement): Promise<NumberArray> {
    const {
      Format = 'XML',
      ItemType = 'Uniform',
      NumberType,
      DataType,
      Precision,
      Endian,
      Seek,
    } = item.attributes;
    if (ItemType.toLowerCase() !== 'uniform') {
      throw new MeshError(
        `Data of the type ${excerpt(ItemType)} is not read. Open the file in ParaView, and save it as .vtu.`,
      );
    }
    const text = ownText(item).trim();
    const count = sizesOf(item).reduce((a, b) => a * b);
    if (/^(HDF|H5)/i.test(Format)) {
      const array = await this.fromHdf5(text);
      if (item.attributes.Dimensions) checkLength(array.values.length, count, excerpt(text));
      return array;
    }

    const typeName = (NumberType ?? DataType ?? '').toLowerCase();
    const isInteger = typeName ? typeName !== 'float' : undefined;
    this.budget.spend(count);
    if (Format.toUpperCase() === 'XML')
      return { values: parseNumbers(text, count, '<DataItem>'), isInteger };
    if (Format.toLowerCase() !== 'binary') damaged(`The format ${excerpt(Format)} is unknown`);
    const type: NumberType = {
      kind: !isInteger ? 'float' : typeName.startsWith('u') ? 'uint' : 'int',
      bytes: typeName.endsWith('char') ? 1 : Number(Precision ?? 4),
    };
    const [start, size] = [Number(Seek ?? 0), count * type.bytes];
    // meshio writes these files beside the XDMF, but names them as seen from its working folder.
    const name = /[^\\/]*\d\.bin$/.exec(text.slice(-300))?.[0] ?? text;
    const bytes = (await this.companions.read(name)).subarray(start, start + size);
    if (bytes.length !== size) truncated(excerpt(text));
    this.variant = 'binary';
    return { values: decodeNumbers(bytes, type, Endian !== 'Big'), isInteger };
  }
}
