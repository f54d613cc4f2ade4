// Medit meshes, as text (.mesh) or binary (.meshb). Each element ends in a label, its "reference".
import { asPlainBytes, decodeText } from '../encoding.ts';
import { decodeNumbers } from './arrays.ts';
import { Cursor } from './cursor.ts';
import { damaged } from './limits.ts';
import { RawMesh } from './raw.ts';
import * as shapes from './shapes.ts';

const [DIMENSION, VERTICES, END] = [3, 4, 54];

/** By keyword: the binary code, the shape and the number of nodes. */
const ELEMENTS: Record<string, [number, shapes.Shape, number]> = {
  Edges: [5, shapes.LINE, 2],
  Triangles: [6, shapes.TRIANGLE, 3],
  Quadrilaterals: [7, shapes.QUADRILATERAL, 4],
  Tetrahedra: [8, shapes.TETRAHEDRON, 4],
  Prisms: [9, shapes.PRISM, 6],
  Pentahedra: [9, shapes.PRISM, 6],
  Hexahedra: [10, shapes.HEXAHEDRON, 8],
  Hexaedra: [10, shapes.HEXAHEDRON, 8],
  Pyramids: [49, shapes.PYRAMID, 5],
  EdgesP2: [25, shapes.LINE, 3],
  TrianglesP2: [24, shapes.TRIANGLE, 6],
  QuadrilateralsQ2: [27, shapes.QUADRILATERAL, 9],
  TetrahedraP2: [30, shapes.TETRAHEDRON, 10],
  HexahedraQ2: [33, shapes.HEXAHEDRON, 27],
  PrismsP2: [86, shapes.PRISM, 18],
  PyramidsP2: [87, shapes.PYRAMID, 14],
  EdgesP3: [92, shapes.LINE, 4],
  TrianglesP3: [90, shapes.TRIANGLE, 10],
  TetrahedraP3: [96, shapes.TETRAHEDRON, 20],
};

/** By the number of corners, the numbers of nodes at second order. */
const SECOND_ORDER: Record<number, number[] | undefined> = {
  2: [3],
  3: [6],
  4: [8, 9, 10],
  8: [20, 27],
};

const KEYWORDS = new Map([
  [DIMENSION, 'Dimension'],
  [VERTICES, 'Vertices'],
  ...Object.entries(ELEMENTS)
    .map(([keyword, [code]]) => [code, keyword] as const)
    .reverse(),
]);

/** What differs between the two encodings. */
interface Numbers {
  dimension(): number;
  integer(): number;
  real(): number;
  /** Of the records that follow, whose keyword says `count`. */
  nodeCount(count: number): number;
}

/** Returns a function that reads what follows a keyword, and tells whether it knows it. */
function sectionReader(cursor: Cursor, raw: RawMesh, read: Numbers) {
  const references: number[] = [];
  raw.fields.push({ name: 'medit:ref', values: references, isInteger: true });
  let dimension = 3;
  return (keyword: string): boolean => {
    cursor.section = keyword;
    if (keyword === 'Dimension') {
      dimension = read.dimension();
      if (dimension < 1 || dimension > 3) cursor.fail(`the dimension is ${dimension}`);
    } else if (keyword === 'Vertices') {
      if (raw.nodeCount > 0) cursor.fail('the section appears twice, as if two files were joined');
      for (let n = cursor.plausible(read.integer(), 'nodes'); n > 0; n--) {
        raw.addNode(read.real(), dimension > 1 ? read.real() : 0, dimension > 2 ? read.real() : 0);
        read.integer();
      }
    } else if (Object.hasOwn(ELEMENTS, keyword)) {
      const [, shape, stated] = ELEMENTS[keyword];
      const count = cursor.plausible(read.integer(), 'elements');
      const nodes = new Float64Array(read.nodeCount(stated));
      for (let n = 0; n < count; n++) {
        for (let k = 0; k < nodes.length; k++) nodes[k] = read.integer();
        raw.addElement(shape, nodes);
        references.push(read.integer());
      }
    } else return false;
    return true;
  };
}

function readText(cursor: Cursor, raw: RawMesh): void {
  cursor.commentMark = '#';
  const integer = () => cursor.textInteger();
  const readSection = sectionReader(cursor, raw, {
    dimension: integer,
    integer,
    real: () => cursor.real(),
    // Gmsh writes elements of higher order under the keywords of the first, one on each line.
    nodeCount(count) {
      cursor.hasWord();
      const [line] = decodeText(cursor.bytes.subarray(cursor.at, cursor.at + 1000)).split(/[\n#]/);
      const words = line.trim().split(/\s+/).length;
      return SECOND_ORDER[count]?.includes(words - 1) ? words - 1 : count;
    },
  });
  const known = [...KEYWORDS.values(), ...Object.keys(ELEMENTS), 'End'];
  let isSkipping = true;
  while (cursor.hasWord()) {
    const word = cursor.word();
    if (word === 'End') return;
    if (/^[a-z]/i.test(word)) {
      const keyword = known.find((each) => each.toLowerCase() === word.toLowerCase()) ?? word;
      if (/^(Tri|Quad|Tet|Hex|Pri|Pyr)[a-z]+[PQ]\d$/.test(word) && !known.includes(word)) {
        damaged(`Elements of the kind ${word} are not supported: use order 1 or 2`);
      }
      // Not every program writes End.
      if (!cursor.hasWord() && keyword !== 'End' && !'End'.startsWith(word)) cursor.failTruncated();
      isSkipping = !readSection(keyword);
    } else if (!isSkipping) cursor.fail('the section holds more than its count announces');
  }
}

/** Each keyword gives the place of the next. Versions 1 to 4 widen reals, places and integers in turn. */
function readBinary(cursor: Cursor, raw: RawMesh): void {
  const littleEndian = cursor.bytes[0] === 1;
  cursor.binary = { littleEndian, sizeBytes: 4 };
  const [, version] = [cursor.integer(), cursor.integer()];
  cursor.binary.sizeBytes = version >= 3 ? 8 : 4;
  const next = (kind: 'int' | 'float', bytes: number) =>
    decodeNumbers(cursor.block(bytes), { kind, bytes }, littleEndian)[0];
  const readSection = sectionReader(cursor, raw, {
    dimension: () => cursor.integer(),
    nodeCount: (count) => count,
    integer: () => (version === 4 ? next('int', 8) : cursor.integer()),
    real: () => (version === 1 ? next('float', 4) : cursor.real()),
  });
  for (let code = cursor.integer(); code !== END; code = cursor.integer()) {
    const following = cursor.size();
    if (readSection(KEYWORDS.get(code) ?? `section ${code}`)) continue;
    if (following < cursor.at) cursor.fail('the place of the next section is damaged');
    cursor.at = following;
  }
}

export function parseMedit(bytes: Uint8Array): RawMesh {
  const isBinary = bytes[0] <= 1 && bytes[1] === 0 && bytes[2] === 0;
  const raw = Object.assign(new RawMesh('Medit'), {
    firstTag: 1,
    variant: isBinary ? 'binary' : 'ascii',
  });
  if (isBinary) readBinary(new Cursor(bytes), raw);
  else readText(new Cursor(asPlainBytes(bytes)), raw);
  return raw;
}
