// Exodus II. Blocks are regions, and side sets and node sets are boundaries.
import { MeshError } from '../../../mesh/mesh.ts';
import { decodeText, excerpt } from '../../encoding.ts';
import { refuseContainer } from '../foreign.ts';
import { checkCount, damaged } from '../limits.ts';
import { RawMesh, type RawGroup } from '../raw.ts';
import * as shapes from '../shapes.ts';
import { openNetCdf, type NetCdf } from './netcdf.ts';

/** By the start of its name: a type's shape, and the corners of its sides 1, 2, … */
const TYPES: [RegExp, shapes.Shape, string][] = [
  [/^(SPHERE|CIRCLE|POINT|NODE)/, shapes.POINT, ''],
  [/^(BAR|BEAM|TRUSS|EDGE|ROD|LINE|SHELL[23]$)/, shapes.LINE, '0 1'],
  [/^TRI/, shapes.TRIANGLE, '01 12 20'],
  [/^(QUAD|SHELL)/, shapes.QUADRILATERAL, '01 12 23 30'],
  [/^TET/, shapes.TETRAHEDRON, '013 123 032 021'],
  [/^PYR/, shapes.PYRAMID, '014 124 234 043 0321'],
  [/^WEDGE/, shapes.PRISM, '0143 1254 0352 021 345'],
  [/^HEX/, shapes.HEXAHEDRON, '0154 1265 2376 0473 0321 4567'],
];

/** A table of characters, with a name in each row. */
function readNames(file: NetCdf, variable: string): string[] {
  if (!file.names.has(variable)) return [];
  const [[count, width], bytes] = [file.shape(variable), file.characters(variable)];
  return Array.from({ length: checkCount(Math.min(count, bytes.length), 'names') }, (_, n) => {
    const row = bytes.subarray(n * width, (n + 1) * width);
    return decodeText(row.subarray(0, row.includes(0) ? row.indexOf(0) : width))
      .trim()
      .normalize();
  });
}

/** The blocks (eb), side sets (ss) or node sets (ns) that have the variable `prefix` + their place. */
function listGroups(file: NetCdf, kind: string, prefix: string) {
  const ids = file.names.has(`${kind}_prop1`) ? file.numbers(`${kind}_prop1`) : [];
  const names = readNames(file, `${kind}_names`);
  const places = [...file.names].flatMap(
    (name) => new RegExp(`^${prefix}(\\d+)$`).exec(name)?.[1] ?? [],
  );
  return places
    .map(Number)
    .sort((a, b) => a - b)
    .map((place) => {
      // A number that was never written reads as NetCDF's negative filler.
      const [name, id] = [names[place - 1], ids[place - 1] >= 0 ? ids[place - 1] : place];
      const group: RawGroup = { name: name || `${id}`, isUnnamed: !name, members: [] };
      return { place, group };
    });
}

/** Returns the number of coordinates. */
function readNodes(file: NetCdf, raw: RawMesh): number {
  const apart = ['coordx', 'coordy', 'coordz'].filter((name) => file.names.has(name));
  const [width, count] =
    apart.length > 0 ? [apart.length, file.shape(apart[0])[0]] : file.shape('coord');
  checkCount(count, 'nodes');
  checkCount(width, 'coordinates', 3);
  const columns =
    apart.length > 0 ? apart.map((name) => file.numbers(name)) : [file.numbers('coord')];
  const at = (node: number, axis: number) =>
    axis >= width
      ? 0
      : ((apart.length > 0 ? columns[axis][node] : columns[0][axis * count + node]) ?? NaN);
  for (let node = 0; node < count; node++) raw.addNode(at(node, 0), at(node, 1), at(node, 2));
  return width;
}

/** A block's attributes, and its element variables at the first time. */
function readFields(
  file: NetCdf,
  raw: RawMesh,
  block: number,
  first: number,
  variables: string[],
): void {
  const count = raw.elementCount - first;
  variables.forEach((name, n) => {
    const variable = `vals_elem_var${n + 1}eb${block}`;
    if (!file.names.has(variable) || !raw.hasRoomFor(name, 1)) return;
    const values = file.numbers(variable, true);
    if (values.length === count) raw.setField(name, values, { first, isInteger: false });
  });
  if (!file.names.has(`attrib${block}`)) return;
  const [names, table] = [readNames(file, `attrib_name${block}`), file.numbers(`attrib${block}`)];
  const width = Math.floor(table.length / count);
  for (let k = 0; k < width; k++) {
    const name = names[k] || `attribute_${k + 1}`;
    if (!raw.hasRoomFor(name, 1)) break;
    raw.setField(
      name,
      new Float64Array(count).map((_, n) => table[n * width + k]),
      { first, isInteger: false },
    );
  }
}

/** Returns the corners of the sides of each element. */
function readBlocks(file: NetCdf, raw: RawMesh, isInSpace: boolean): number[][][] {
  const sidesOf: number[][][] = [];
  const variables = readNames(file, 'name_elem_var').slice(0, 1000);
  for (const { place, group } of listGroups(file, 'eb', 'connect')) {
    const typeName = file
      .attribute(`connect${place}`, 'elem_type')
      .replace(/\0.*/s, '')
      .trim()
      .toUpperCase();
    const [, shape, sideList] = TYPES.find(([pattern]) => pattern.test(typeName)) ?? [];
    if (!shape) {
      throw new MeshError(
        `Block ${excerpt(group.name)} holds elements of the type ${excerpt(typeName)}, which is not supported. ` +
          'Export triangles, quadrilaterals, tetrahedra, hexahedra, wedges or pyramids.',
      );
    }
    // The first two sides of a shell are its faces. In space, every triangle counts as a shell.
    const isShell = typeName.includes('SHELL') || (isInSpace && shape === shapes.TRIANGLE);
    const face = '0123'.slice(0, shape.corners);
    const sides = shapes.cornerLists(isShell ? `${face} ${face} ${sideList}` : sideList!);
    const [count, width] = file.shape(`connect${place}`);
    checkCount(count, 'elements');
    const [nodes, first] = [file.numbers(`connect${place}`), raw.elementCount];
    for (let n = 0; n < count; n++) {
      group.members.push(raw.addElement(shape, nodes, n * width, width ?? 0));
      sidesOf.push(sides);
    }
    raw.groups.push(group);
    if (count > 0) readFields(file, raw, place, first, variables);
  }
  return sidesOf;
}

function readMesh(file: NetCdf): RawMesh {
  if (!file.names.has('coord') && !file.names.has('coordx')) refuseContainer(file.names);
  const raw = Object.assign(new RawMesh('Exodus'), { firstTag: 1, variant: file.variant });
  const sidesOf = readBlocks(file, raw, readNodes(file, raw) === 3);
  for (const { place, group } of listGroups(file, 'ss', 'elem_ss')) {
    const [elements, sides] = [file.numbers(`elem_ss${place}`), file.numbers(`side_ss${place}`)];
    for (let n = 0; n < elements.length; n++) {
      const corners = sidesOf[elements[n] - 1]?.[sides[n] - 1];
      if (!corners)
        damaged(
          `The side set ${excerpt(group.name)} holds side ${sides[n]} of element ${elements[n]}, which does not exist`,
        );
      group.members.push(raw.addSide(elements[n] - 1, corners));
    }
    raw.groups.push(group);
  }
  for (const { place, group } of listGroups(file, 'ns', 'node_ns')) {
    checkCount(file.shape(`node_ns${place}`)[0], 'nodes in a set');
    raw.nodeSets.push({ ...group, members: Array.from(file.numbers(`node_ns${place}`)) });
  }
  return raw;
}

export async function parseExodus(bytes: Uint8Array): Promise<RawMesh> {
  const file = await openNetCdf(bytes);
  try {
    return readMesh(file);
  } finally {
    file.close();
  }
}
