// XDMF 2 and 3. All grids of one time are read as one mesh, so FEniCS's grids of tags label it.
import { excerpt } from '../../encoding.ts';
import type { Companions } from '../companions.ts';
import { checkCount, damaged } from '../limits.ts';
import { PieceJoiner } from '../pieces.ts';
import { RawMesh } from '../raw.ts';
import { ownText, readXml, type XmlElement } from '../xml.ts';
import { DataItems, sizesOf } from './data-items.ts';
import { XdmfPaths } from './paths.ts';
import { addTopology, checkTopology } from './topology.ts';

const MAX_GRIDS = 2000;

const typeOf = ({ name, attributes }: XmlElement) =>
  (attributes[`${name}Type`] ?? attributes.Type ?? '').toLowerCase();

interface Placed {
  place(node: number): number;
  /** The elements that each topology made on these nodes. */
  ranges: Map<string, [number, number]>;
}

class XdmfReader {
  readonly raw = new RawMesh('XDMF');
  private readonly joiner = new PieceJoiner(this.raw);
  /** By the text of their arrays, since grids repeat what they share. */
  private readonly geometries = new Map<string, Placed>();
  private readonly paths: XdmfPaths;
  private readonly items: DataItems;

  constructor(paths: XdmfPaths, items: DataItems) {
    this.paths = paths;
    this.items = items;
  }

  private async placeNodes(geometry: XmlElement): Promise<Placed> {
    const parts = this.paths.children(geometry, 'DataItem').slice(0, 3);
    const key = parts.map(ownText).join();
    if (this.geometries.has(key)) return this.geometries.get(key)!;
    const type = typeOf(geometry) || 'xyz';
    const width = type.replaceAll('_', '').length;
    if (!/^x(_?y(_?z)?)?$/.test(type) || parts.length !== type.split('_').length) {
      damaged(`The geometry ${excerpt(type)} is not supported, or lacks its data`);
    }
    const columns: ArrayLike<number>[] = [];
    for (const part of parts) columns.push((await this.items.read(part)).values);
    const length = checkCount((columns[0].length * parts.length) / width, 'nodes') * width;
    const table =
      parts.length === 1
        ? columns[0]
        : new Float64Array(length).map((_, at) => columns[at % width][Math.floor(at / width)]);
    const placed = { place: this.joiner.add(table, width), ranges: new Map() };
    this.geometries.set(key, placed);
    return placed;
  }

  private async placeCells(grid: XmlElement): Promise<[number, number]> {
    const { raw, paths } = this;
    const topology = paths.child(grid, 'Topology');
    checkTopology(typeOf(topology));
    const { place, ranges } = await this.placeNodes(paths.child(grid, 'Geometry'));
    const item = paths.child(topology, 'DataItem');
    const key = typeOf(topology) + ownText(item);
    if (!ranges.has(key)) {
      const { NodesPerElement = sizesOf(item)[1], BaseOffset = 0 } = topology.attributes;
      const [{ values }, first] = [await this.items.read(item), raw.elementCount];
      addTopology(raw, typeOf(topology), values, Number(NodesPerElement), (node) =>
        place(node - Number(BaseOffset)),
      );
      ranges.set(key, [first, raw.elementCount - first]);
    }
    return ranges.get(key)!;
  }

  async addGrid(grid: XmlElement): Promise<void> {
    const { raw, paths, items } = this;
    const [first, count] = await this.placeCells(grid);
    for (const attribute of paths.children(grid, 'Attribute')) {
      const { Name = 'data', Center } = attribute.attributes;
      if (Center?.toLowerCase() !== 'cell' || count === 0) continue;
      const item = paths.child(attribute, 'DataItem');
      if (!raw.hasRoomFor(Name, sizesOf(item)[1] ?? 1)) continue;
      const { values, isInteger } = await items.read(item);
      const components = values.length / count;
      if (!Number.isInteger(components))
        damaged(`The field ${excerpt(Name)} has no value for some cells`);
      raw.setField(Name.normalize(), values, { components, first, isInteger });
    }
    for (const set of paths.children(grid, 'Set')) {
      const name = (set.attributes.Name ?? 'set').normalize();
      if (!['cell', 'node'].includes(typeOf(set))) continue;
      const members = Array.from((await items.read(paths.child(set, 'DataItem'))).values);
      if (typeOf(set) === 'node') {
        const { place } = await this.placeNodes(paths.child(grid, 'Geometry'));
        raw.nodeSets.push({ name, members: members.map(place) });
      } else if (members.every((cell) => cell >>> 0 === cell && cell < count)) {
        raw.groups.push({ name, members: members.map((cell) => first + cell) });
      } else damaged(`The set ${excerpt(name)} holds a cell that the file does not define`);
    }
  }
}

/** The grids that have cells; of a series in time, the first. */
function listGrids(root: XmlElement, paths: XdmfPaths): XmlElement[] {
  const all = new Set(paths.children(root, 'Domain'));
  const leaves: XmlElement[] = [];
  for (const grid of all) {
    const inner = paths.children(grid, 'Grid');
    const isSeries = grid.attributes.CollectionType?.toLowerCase() === 'temporal';
    for (const each of isSeries ? inner.slice(0, 1) : inner) all.add(each);
    if (grid.name === 'Grid' && inner.length === 0) leaves.push(grid);
  }
  checkCount(leaves.length, 'grids', MAX_GRIDS);
  return leaves;
}

export async function parseXdmf(bytes: Uint8Array, companions: Companions): Promise<RawMesh> {
  const root = readXml(bytes, 'Xdmf');
  const [paths, items] = [new XdmfPaths(root), new DataItems(companions)];
  const reader = new XdmfReader(paths, items);
  try {
    for (const grid of listGrids(root, paths)) await reader.addGrid(grid);
  } finally {
    items.close();
  }
  return Object.assign(reader.raw, { variant: items.variant });
}
