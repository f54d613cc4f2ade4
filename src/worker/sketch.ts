// A mesh as SVG paths with its named parts, so that the page can draw it before anything is solved.
import { dot } from '../linalg/plain-vectors.ts';
import { listAt } from '../linalg/lists.ts';
import { boundingBox, CellGeometry } from '../mesh/geometry.ts';
import { indexRange, type Mesh } from '../mesh/mesh.ts';
import { polygonsOf } from '../mesh/polygons.ts';

export type Point = [x: number, y: number];

/** A place on a boundary, with the outward normal as it appears in the picture. */
export interface Mark {
  at: Point;
  normal: Point;
}

/** Triangles or edges that belong to the same named parts. */
export interface Patch {
  path: string;
  regions: string[];
  boundaries: string[];
  /** How squarely it faces the viewer, from 0 to 1. */
  light: number;
}

export interface Sketch {
  /** Paths are written relative to this corner and length, since SVG has single precision. */
  origin: Point;
  unit: number;
  extent: Point;
  /** Farthest first. */
  faces: Patch[];
  /** The boundaries of a plane mesh. */
  edges: Patch[];
  /** The first mark of each visible boundary is near its middle. */
  marks: Map<string, Mark[]>;
  regionCentres: Map<string, Point>;
}

interface Piece extends Omit<Patch, 'path'> {
  corners: Point[];
  centre: Point;
  normal: Point;
  layer: number;
}

const MARKS = 9;
/** Faces are merged into this many layers of depth, which keeps the paths few. */
const LAYERS = 24;
const STRIP_ASPECT = 0.08;
const AZIMUTH = -1.05;
const ELEVATION = 0.45;

const meanOf = (points: Point[]) =>
  [0, 1].map((a) => points.reduce((sum, point) => sum + point[a], 0) / points.length) as Point;

/** Rightwards, upwards and towards the viewer. */
export function viewAxes(dimension: number, fromBehind: boolean): number[][] {
  if (dimension < 3) return [[1, 0], [0, 1], []];
  const [c, s, flat, high] = [AZIMUTH, ELEVATION].flatMap((a) => [Math.cos(a), Math.sin(a)]);
  const side = fromBehind ? -1 : 1;
  return [
    [-s * side, c * side, 0],
    [-c * high, -s * high, flat],
    [c * flat * side, s * flat * side, high * side],
  ];
}

export function namesByMember(groups: Map<string, Int32Array>): (member: number) => string[] {
  const names = new Map<number, string[]>();
  for (const [name, members] of groups) {
    for (const member of members) names.set(member, [...(names.get(member) ?? []), name]);
  }
  return (member) => names.get(member) ?? [];
}

/** An interval is drawn as a strip round the x axis, whose ends are its boundaries. */
function stripOf(mesh: Mesh): { faces: Piece[]; edges: Piece[] } {
  const { coordinates, cells, facets } = mesh;
  const [regionsOf, boundariesOf] = [mesh.regions, mesh.boundaries].map(namesByMember);
  const { min, max } = boundingBox(mesh);
  const half = (STRIP_ASPECT * (max[0] - min[0])) / 2;
  const across = (x: number): Point[] => [
    [x, -half],
    [x, half],
  ];
  const piece = (corners: Point[], parts: Partial<Piece>): Piece => ({
    corners,
    centre: meanOf(corners),
    normal: [0, 0],
    layer: 0,
    light: 1,
    regions: [],
    boundaries: [],
    ...parts,
  });
  return {
    faces: Array.from(indexRange(mesh.cellCount), (cell) => {
      const [from, to] = [0, 1].map((end) => across(coordinates[cells[2 * cell + end]]));
      return piece([...from, ...to.reverse()], { regions: regionsOf(cell) });
    }),
    edges: Array.from(mesh.exteriorFacets(), (facet) => {
      const x = coordinates[facets.vertices[facet]];
      return piece(across(x), {
        normal: [x > min[0] ? 1 : -1, 0],
        boundaries: boundariesOf(facet),
      });
    }),
  };
}

function piecesOf(mesh: Mesh, [right, up, near]: number[][]): { faces: Piece[]; edges: Piece[] } {
  const { dimension: d, coordinates, facetSides } = mesh;
  const [regionsOf, boundariesOf] = [mesh.regions, mesh.boundaries].map(namesByMember);
  const { min, max } = boundingBox(mesh);
  const layerDepth = Math.hypot(...max.map((top, a) => top - min[a])) / LAYERS;
  const flatten = (v: ArrayLike<number>): Point => [dot(right, v), dot(up, v)];
  const shapeOf = (vertices: Int32Array) => {
    const points = Array.from(vertices, (v) => coordinates.subarray(d * v, d * v + d));
    const depth = points.reduce((sum, point) => sum + dot(near, point), 0) / points.length;
    const corners = points.map(flatten);
    return { corners, centre: meanOf(corners), layer: Math.floor(depth / layerDepth) };
  };

  const geometry = new CellGeometry(mesh);
  const facets: Piece[] = [];
  for (let facet = 0; facet < mesh.facets.count; facet++) {
    const boundaries = boundariesOf(facet);
    if (facetSides[2 * facet + 1] >= 0 && (d === 3 || boundaries.length === 0)) continue;
    const cell = Math.floor(facetSides[2 * facet] / (d + 1));
    const normal = geometry.moveTo(cell).outwardNormal(facetSides[2 * facet] % (d + 1));
    if (dot(near, normal) < 0) continue;
    facets.push({
      ...shapeOf(mesh.facets.vertices.subarray(d * facet, d * facet + d)),
      normal: flatten(normal),
      light: Math.round(8 * dot(near, normal)) / 8,
      regions: d === 3 ? regionsOf(cell) : [],
      boundaries,
    });
  }
  if (d === 3) return { faces: facets.sort((a, b) => a.layer - b.layer), edges: [] };
  const polygons = polygonsOf(mesh);
  const faces = Array.from(indexRange(polygons.count), (polygon): Piece => ({
    ...shapeOf(listAt(polygons.corners, polygon)),
    normal: [0, 0],
    light: 1,
    regions: regionsOf(listAt(polygons.cells, polygon)[0]),
    boundaries: [],
  }));
  return { faces, edges: facets };
}

/** Finds the pieces of a group without a pass over all of them. */
function piecesByName(pieces: Piece[], kind: 'regions' | 'boundaries'): (name: string) => Piece[] {
  const byName = new Map<string, Piece[]>();
  for (const piece of pieces) {
    for (const name of piece[kind])
      (byName.get(name) ?? byName.set(name, []).get(name)!).push(piece);
  }
  return (name) => byName.get(name) ?? [];
}

/** The piece in the middle of those that bear the name, then each the farthest from those before. */
function marksOf(
  pieces: Piece[],
  name: string,
  kind: 'regions' | 'boundaries',
  count: number,
): Mark[] {
  // Where a later part covers this one, the place belongs to that part's label.
  const uncovered = pieces.filter((piece) => piece[kind].at(-1) === name);
  const own = uncovered.length > 0 ? uncovered : pieces;
  if (own.length === 0) return [];
  const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const best = (score: (place: Point) => number) =>
    own.reduce((a, b) => (score(b.centre) > score(a.centre) ? b : a));
  const middle = meanOf(own.map(({ centre }) => centre));
  const marked = [best((place) => -apart(place, middle))];
  while (marked.length < Math.min(count, own.length)) {
    marked.push(best((place) => Math.min(...marked.map(({ centre }) => apart(place, centre)))));
  }
  return marked.map(({ centre, normal }) => ({ at: centre, normal }));
}

export function sketchOf(mesh: Mesh, axes: number[][]): Sketch {
  const { faces, edges } = mesh.dimension === 1 ? stripOf(mesh) : piecesOf(mesh, axes);
  const corners = faces.flatMap((face) => face.corners);
  const bound = (pick: typeof Math.min) =>
    corners.reduce((a, b): Point => [pick(a[0], b[0]), pick(a[1], b[1])]);
  const origin = bound(Math.min);
  const extent = bound(Math.max).map((top, a) => top - origin[a]) as Point;
  const unit = Math.max(...extent) / 1e5;
  const write = (point: Point) => point.map((x, a) => Math.round((x - origin[a]) / unit)).join(' ');

  const merge = (pieces: Piece[], ending: string): Patch[] => {
    const patches = new Map<string, Patch>();
    for (const { corners, layer, light, regions, boundaries } of pieces) {
      const key = JSON.stringify([layer, light, regions, boundaries]);
      if (!patches.has(key)) patches.set(key, { path: '', light, regions, boundaries });
      patches.get(key)!.path += `M${corners.map(write).join(' ')}${ending}`;
    }
    return [...patches.values()];
  };
  const [outside, arrows] = mesh.dimension < 3 ? [edges, MARKS] : [faces, 1];
  const [ofBoundary, ofRegion] = [
    piecesByName(outside, 'boundaries'),
    piecesByName(faces, 'regions'),
  ];
  return {
    origin,
    unit,
    extent,
    faces: merge(faces, 'z'),
    edges: merge(edges, ''),
    marks: new Map(
      [...mesh.boundaries.keys()].map((n) => [n, marksOf(ofBoundary(n), n, 'boundaries', arrows)]),
    ),
    regionCentres: new Map(
      [...mesh.regions.keys()].flatMap((name) =>
        marksOf(ofRegion(name), name, 'regions', 1).map(({ at }) => [name, at] as const),
      ),
    ),
  };
}
