// NetCDF in its classic form and in its fourth, which is HDF5, behind one interface.
import { NetCDFReader } from 'netcdfjs';
import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';
import { decodeNumbers, NumberBudget, type NumberType } from '../arrays.ts';
import { damaged, truncated } from '../limits.ts';

export interface NetCdf {
  variant: string;
  /** The names of the variables. */
  names: Set<string>;
  shape(name: string): number[];
  attribute(name: string, key: string): string;
  /** Of a variable over time, `firstRowOnly` gives the first step. */
  numbers(name: string, firstRowOnly?: boolean): ArrayLike<number>;
  characters(name: string): Uint8Array;
  close(): void;
}

const TYPES: Record<string, NumberType | undefined> = {
  byte: { kind: 'int', bytes: 1 },
  char: { kind: 'uint', bytes: 1 },
  short: { kind: 'int', bytes: 2 },
  int: { kind: 'int', bytes: 4 },
  float: { kind: 'float', bytes: 4 },
  double: { kind: 'float', bytes: 8 },
};

function readHeader(bytes: Uint8Array): NetCDFReader['header'] {
  if (bytes[3] === 5) {
    throw new MeshError(
      'NetCDF\'s 64-bit data form (CDF-5) is not read. Convert it with "nccopy -k nc4 FILE mesh.exo".',
    );
  }
  try {
    return new NetCDFReader(bytes).header;
  } catch (error) {
    if (error instanceof RangeError) truncated('the header, or that is damaged');
    damaged('The NetCDF header is damaged');
  }
}

/** The library reads the header. It would allocate whatever that announces, so the data is read here. */
function openClassic(bytes: Uint8Array, budget: NumberBudget): NetCdf {
  const { variables = [], dimensions = [], recordDimension } = readHeader(bytes);
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  const variable = (name: string) =>
    byName.get(name) ?? damaged(`There is no array ${excerpt(name)}`);
  const shape = (name: string) =>
    variable(name).dimensions.map((id) =>
      id === recordDimension.id ? recordDimension.length : dimensions[id]?.size,
    );
  const typeOf = (name: string) =>
    TYPES[variable(name).type] ?? damaged(`The array ${excerpt(name)} has no type`);
  const data = (name: string, firstRowOnly = false) => {
    const { offset, record } = variable(name);
    const sizes = shape(name).map((size, axis) =>
      axis === 0 && (firstRowOnly || record) ? Math.min(1, size) : size,
    );
    const end = offset + budget.spend(sizes.reduce((a, b) => a * b, 1)) * typeOf(name).bytes;
    return end === offset || end <= bytes.length
      ? bytes.subarray(offset, end)
      : truncated(`the array ${excerpt(name)}`);
  };
  return {
    variant: 'classic',
    names: new Set(byName.keys()),
    shape,
    attribute(name, key) {
      const attributes: { name: string; value: unknown }[] = variable(name).attributes;
      return String(attributes.find((each) => each.name === key)?.value ?? '');
    },
    numbers: (name, firstRowOnly) => decodeNumbers(data(name, firstRowOnly), typeOf(name), false),
    characters: data,
    close() {},
  };
}

export async function openNetCdf(bytes: Uint8Array): Promise<NetCdf> {
  const budget = new NumberBudget();
  if (String.fromCharCode(...bytes.subarray(0, 3)) === 'CDF') return openClassic(bytes, budget);
  const { Hdf5File } = await import('../hdf5.ts');
  const file = await Hdf5File.open(bytes, 'the file', budget);
  try {
    return {
      variant: 'HDF5',
      names: new Set(file.names()),
      shape: (name) => file.shape(name),
      attribute: (name, key) => file.attribute(name, key),
      numbers: (name, firstRowOnly) => file.numbers(name, firstRowOnly).values,
      characters: (name) => file.characters(name),
      close: () => file.close(),
    };
  } catch (error) {
    file.close();
    throw error;
  }
}
