// Legacy VTK files (.vtk) up to version 5.1, as text or as big-endian binary.
import { MeshError } from '../../../mesh/mesh.ts';
import { asPlainBytes, decodeText, excerpt } from '../../encoding.ts';
import { decodeNumbers, NumberBudget, type NumberArray } from '../arrays.ts';
import { Cursor } from '../cursor.ts';
import { damaged, truncated } from '../limits.ts';
import { RawMesh } from '../raw.ts';
import { addVtkCells, POLY_LINE, POLY_VERTEX, POLYGON, STRIP } from './cells.ts';
import { decodeName, numberType } from './legacy-words.ts';

const POLYDATA: Record<string, number> = {
  VERTICES: POLY_VERTEX,
  LINES: POLY_LINE,
  POLYGONS: POLYGON,
  TRIANGLE_STRIPS: STRIP,
};
const COMPONENTS: Record<string, number> = {
  VECTORS: 3,
  NORMALS: 3,
  TENSORS: 9,
  TENSORS6: 6,
  GLOBAL_IDS: 1,
  PEDIGREE_IDS: 1,
  EDGE_FLAGS: 1,
};

class LegacyReader {
  readonly raw = new RawMesh('VTK');
  private readonly cursor: Cursor;
  private readonly budget = new NumberBudget();
  private readonly cells = {
    types: [] as number[],
    connectivity: [] as number[],
    ends: [] as number[],
  };
  private readonly fields: [string, number, NumberArray][] = [];
  /** What the arrays that follow belong to. */
  private owner = { keyword: '', count: 0 };

  constructor(bytes: Uint8Array) {
    const cursor = (this.cursor = new Cursor(asPlainBytes(bytes)));
    const version = /[\d.]+/.exec(this.line())?.[0] ?? '';
    this.line();
    const encoding = cursor.word().toLowerCase();
    if (encoding === 'binary') cursor.binary = { littleEndian: false, sizeBytes: 4 };
    else if (encoding !== 'ascii') cursor.failExpecting('ASCII or BINARY', encoding);
    this.raw.variant = `${version} ${encoding}`;
    while (cursor.hasWord()) this.readSection((cursor.section = cursor.word().toUpperCase()));
    if (this.cells.ends.length === 0 || this.cells.types.length === 0)
      truncated('the cells, or before them');
    if (this.cells.types.length !== this.cells.ends.length)
      damaged('CELLS and CELL_TYPES differ in number');
    const setField = addVtkCells(this.raw, this.cells);
    for (const field of this.fields) setField(...field);
  }

  private line(): string {
    const line = decodeText(this.cursor.restOfLine().subarray(0, 300));
    this.cursor.at++;
    return line.trim();
  }

  private count(records: string): number {
    return this.cursor.plausible(this.cursor.textInteger(), records);
  }

  /** Moves past this word, if it is next. */
  private accept(keyword: string): boolean {
    const { cursor } = this;
    const { at } = cursor;
    if (cursor.hasWord() && cursor.word().toUpperCase() === keyword) return true;
    cursor.at = at;
    return false;
  }

  private skipStrings(count: number): void {
    const { cursor } = this;
    this.line();
    for (let n = 0; n < count; n++) {
      if (!cursor.binary) this.line();
      else {
        // The first two bits tell how many bytes the length has.
        const [first] = cursor.block(1);
        const rest = cursor.block([7, 3, 1, 0][first >> 6]);
        cursor.block(rest.reduce((length, byte) => 256 * length + byte, first & 63));
      }
    }
  }

  /** Undefined for text and for packed bits. */
  private array(
    count: number,
    typeName = this.cursor.word().toLowerCase(),
  ): NumberArray | undefined {
    const { cursor } = this;
    this.budget.spend(count);
    if (typeName.endsWith('string')) return void this.skipStrings(count);
    cursor.startData();
    if (typeName === 'bit' && cursor.binary) return void cursor.block(Math.ceil(count / 8));
    const type =
      numberType(typeName === 'bit' ? 'char' : typeName) ??
      cursor.failExpecting('a type of number', typeName);
    const isInteger = type.kind !== 'float';
    if (cursor.binary)
      return { values: decodeNumbers(cursor.block(count * type.bytes), type, false), isInteger };
    const values: number[] = [];
    while (values.length < count) values.push(isInteger ? cursor.textInteger() : cursor.real());
    return { values, isInteger };
  }

  private numbers(count: number, typeName?: string): ArrayLike<number> {
    return this.array(count, typeName)?.values ?? this.cursor.fail('the array holds no numbers');
  }

  /** It ends at an empty line. */
  private skipMetadata(): void {
    for (this.line(); this.cursor.at < this.cursor.bytes.length && this.line() !== '';);
  }

  /** Version 5 has two arrays. Before it, each cell starts with its number of nodes. */
  private readCells(type?: number): void {
    const { types, connectivity, ends } = this.cells;
    const [count, size, before] = [
      this.count('cells'),
      this.cursor.textInteger(),
      connectivity.length,
    ];
    if (this.accept('OFFSETS')) {
      const offsets = this.numbers(count);
      for (let n = 1; n < count; n++) ends.push(before + offsets[n]);
      if (this.accept('METADATA')) this.skipMetadata();
      if (!this.accept('CONNECTIVITY'))
        this.cursor.failExpecting('CONNECTIVITY', this.cursor.word());
      const nodes = this.numbers(size);
      for (let k = 0; k < size; k++) connectivity.push(nodes[k]);
    } else {
      const list = this.numbers(size, 'int');
      for (let n = 0, at = 0; n < count; n++) {
        const end = at + 1 + list[at];
        if (!(end > at && end <= size))
          this.cursor.fail('the section holds less than its counts announce');
        for (at++; at < end; at++) connectivity.push(list[at]);
        ends.push(connectivity.length);
      }
    }
    while (type && types.length < ends.length) types.push(type);
  }

  private readField(name: string, components: number, count: number, typeName?: string): void {
    const array = this.array(components * count, typeName);
    const isOfCells = this.owner.keyword === 'CELL_DATA' && count === this.cells.ends.length;
    if (array && isOfCells && components > 0)
      this.fields.push([decodeName(name), components, array]);
  }

  private readSection(keyword: string): void {
    const { cursor, owner } = this;
    const colour = cursor.binary ? 'unsigned_char' : 'float';
    if (keyword === 'DATASET') checkDataset(cursor.word().toUpperCase(), cursor);
    else if (keyword === 'POINTS') this.raw.addNodes(this.numbers(3 * this.count('nodes')), 3);
    else if (keyword === 'CELLS') this.readCells();
    else if (Object.hasOwn(POLYDATA, keyword)) this.readCells(POLYDATA[keyword]);
    else if (keyword === 'CELL_TYPES')
      this.cells.types = Array.from(this.numbers(this.count('cells'), 'int'));
    else if (keyword === 'CELL_DATA' || keyword === 'POINT_DATA') {
      this.owner = { keyword, count: this.count('values') };
    } else if (keyword === 'METADATA') this.skipMetadata();
    else if (keyword === 'SCALARS') {
      const [name, typeName] = [cursor.word(), cursor.word().toLowerCase()];
      const components = Number(decodeText(cursor.restOfLine())) || 1;
      if (this.accept('LOOKUP_TABLE')) cursor.word();
      this.readField(name, components, owner.count, typeName);
    } else if (Object.hasOwn(COMPONENTS, keyword))
      this.readField(cursor.word(), COMPONENTS[keyword], owner.count);
    else if (keyword === 'FIELD') {
      cursor.word();
      for (let n = this.count('arrays'); n > 0; n--) {
        if (this.accept('METADATA')) this.skipMetadata();
        const name = cursor.word();
        if (name !== 'NULL_ARRAY')
          this.readField(name, this.count('components'), this.count('values'));
      }
    } else if (['TEXTURE_COORDINATES', 'COLOR_SCALARS', 'LOOKUP_TABLE'].includes(keyword)) {
      cursor.word();
      const count = this.count('values') * (keyword === 'LOOKUP_TABLE' ? 4 : owner.count);
      this.array(count, keyword === 'TEXTURE_COORDINATES' ? undefined : colour);
    } else cursor.failExpecting('a keyword of VTK', keyword);
  }
}

function checkDataset(kind: string, cursor: Cursor): void {
  if (kind === 'UNSTRUCTURED_GRID' || kind === 'POLYDATA') return;
  if (!cursor.hasWord()) cursor.failTruncated();
  throw new MeshError(
    `This VTK file holds a ${excerpt(kind)}, and only unstructured grids and polygons are read. ` +
      'Convert it with "meshio convert FILE mesh.vtu".',
  );
}

export const parseLegacyVtk = (bytes: Uint8Array): RawMesh => new LegacyReader(bytes).raw;
