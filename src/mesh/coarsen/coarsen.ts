import { findEntity } from '../entities.ts';
import { Mesh } from '../mesh.ts';
import { sortTuples } from '../simplex.ts';
import { collapseDropped } from './collapse.ts';
import { Complex, padded, REMOVED } from './complex.ts';
import { Lengths } from './lengths.ts';
import { Outline } from './outline.ts';
import { byImportance, selectVertices, shortLengths, type Candidates } from './select.ts';
import { findStrata, type Strata } from './strata.ts';

export interface CoarseningOptions {
  /** Cells with different labels stay apart. */
  cellLabels?: Int32Array;
  /** Facets with a label other than 0 stay facets, and those with different labels stay apart. */
  facetLabels?: Int32Array;
  /** A symmetric positive definite d × d matrix per cell, in which lengths are measured. */
  metric?: Float64Array;
}

/** A coarser mesh. It also serves as the options for coarsening that mesh in turn. */
export interface Coarsening extends CoarseningOptions {
  mesh: Mesh;
  cellLabels: Int32Array;
  facetLabels: Int32Array;
  /** The fine vertex that each coarse vertex is. */
  fineVertexOf: Int32Array;
  /** For each coarse cell, a fine cell nearby that has its label. */
  fineCellOf: Int32Array;
  /** The coarse vertex onto which each fine vertex has collapsed. */
  coarseVertexOf: Int32Array;
  /** Whether a boundary or interface is curved. If none is, both meshes cover the same regions. */
  curved: boolean;
}

/** 1 − cos of the angle by which a curved surface may turn: 45°, or 107° where it is rough. */
const [SMOOTH_TURN, ROUGH_TURN] = [0.3, 1.3];
/** Surfaces count as rough if keeping their shape would keep so many more vertices. */
const ROUGH_EXCESS = 1.25;

/** Coarsens triangles or tetrahedra by collapsing short edges onto an independent set of vertices. */
export function coarsenMesh(mesh: Mesh, options: CoarseningOptions = {}): Coarsening {
  const {
    cellLabels = new Int32Array(mesh.cellCount),
    facetLabels = new Int32Array(mesh.facets.count),
    metric,
  } = options;
  const lengths = new Lengths(mesh, metric);
  const strata = findStrata(mesh, lengths.points, cellLabels, facetLabels);
  const outline = new Outline(strata, lengths.points);
  const cells = new Complex(mesh.dimension + 1, orientedCells(mesh), mesh.vertexCount);
  const short = shortLengths(cells, outline, lengths);
  const candidates: Candidates = { cells, outline, lengths, short, order: byImportance(outline) };
  const smooth = selectVertices(candidates, SMOOTH_TURN);
  const rough = strata.curved ? selectVertices(candidates, ROUGH_TURN) : smooth;
  const target =
    smooth.keptCount > ROUGH_EXCESS * rough.keptCount
      ? collapseDropped(candidates, rough.state, ROUGH_TURN)
      : collapseDropped(candidates, smooth.state, SMOOTH_TURN);
  const coarse = remainingMesh(mesh, cells, target);
  const { fineCellOf } = coarse;
  const size = mesh.dimension ** 2;
  return {
    ...coarse,
    curved: strata.curved,
    cellLabels: fineCellOf.map((cell) => cellLabels[cell]),
    facetLabels: remainingLabels(coarse.mesh, coarse.coarseVertexOf, strata, facetLabels),
    metric: metric && gatherRows(metric, fineCellOf, size),
  };
}

function gatherRows(values: Float64Array, rows: Int32Array, size: number): Float64Array {
  const gathered = new Float64Array(rows.length * size);
  for (let i = 0; i < rows.length; i++) {
    for (let k = 0; k < size; k++) gathered[i * size + k] = values[rows[i] * size + k];
  }
  return gathered;
}

function orientedCells({ dimension: d, cells, coordinates: x }: Mesh): Int32Array {
  const places = padded(cells, d + 1);
  for (let at = 0; at < places.length; at += 4) {
    const o = d * places[at];
    const a = d * places[at + 1];
    const b = d * places[at + 2];
    const ax = x[a] - x[o], ay = x[a + 1] - x[o + 1]; // prettier-ignore
    const bx = x[b] - x[o], by = x[b + 1] - x[o + 1]; // prettier-ignore
    let volume = ax * by - ay * bx;
    if (d === 3) {
      const c = 3 * places[at + 3];
      const az = x[a + 2] - x[o + 2], bz = x[b + 2] - x[o + 2]; // prettier-ignore
      volume *= x[c + 2] - x[o + 2];
      volume += (ay * bz - az * by) * (x[c] - x[o]) + (az * bx - ax * bz) * (x[c + 1] - x[o + 1]);
    }
    if (volume > 0) continue;
    places[at + 1] = b / d;
    places[at + 2] = a / d;
  }
  return places;
}

/** Vertices and cells keep their order, and so their locality in memory. */
function remainingMesh(fine: Mesh, complex: Complex, target: Int32Array) {
  const { vertices, corners, end } = complex;
  const { dimension } = fine;
  const fineVertexOf = target.filter((to, vertex) => to === vertex);
  const coarseVertexOf = new Int32Array(target.length);
  for (let v = 0; v < fineVertexOf.length; v++) coarseVertexOf[fineVertexOf[v]] = v;
  for (let vertex = 0; vertex < target.length; vertex++) {
    let last = vertex;
    while (target[last] !== last) last = target[last];
    coarseVertexOf[vertex] = coarseVertexOf[last];
  }
  let count = 0;
  for (let at = 0; at < end; at += 4) if (vertices[at] !== REMOVED) count++;
  const fineCellOf = new Int32Array(count);
  const cells = new Int32Array(count * corners);
  for (let at = 0, cell = 0; at < end; at += 4) {
    if (vertices[at] === REMOVED) continue;
    for (let k = 0; k < corners; k++) cells[cell * corners + k] = coarseVertexOf[vertices[at + k]];
    fineCellOf[cell++] = complex.ancestorOf(at >> 2);
  }
  const coordinates = gatherRows(fine.coordinates, fineVertexOf, dimension);
  const mesh = new Mesh({ dimension, coordinates, cells });
  return { mesh, fineVertexOf, fineCellOf, coarseVertexOf };
}

function remainingLabels(
  { facets, dimension }: Mesh,
  coarseVertexOf: Int32Array,
  strata: Strata,
  fineLabels: Int32Array,
): Int32Array {
  const labels = new Int32Array(facets.count);
  const [surface] = strata.complexes;
  const { vertices, end } = surface;
  const tuple = new Int32Array(dimension);
  for (let at = 0; at < end; at += 4) {
    const facet = strata.facets[surface.ancestorOf(at >> 2)];
    if (fineLabels[facet] === 0 || vertices[at] === REMOVED) continue;
    for (let k = 0; k < dimension; k++) tuple[k] = coarseVertexOf[vertices[at + k]];
    labels[findEntity(facets, sortTuples(tuple, dimension))] = fineLabels[facet];
  }
  return labels;
}
