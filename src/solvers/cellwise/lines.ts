// On stretched cells, unknowns are tied far more strongly across the cells than along them, and only
// solving whole lines of them at once smooths. A cell may also be stretched in the metric of 1/k.
import { valueIn } from '../../fem/cell-values.ts';
import { emptyBasis } from '../../fem/element.ts';
import type { Operand, Place } from '../../fem/forms.ts';
import { invertInPlace } from '../../linalg/dense.ts';
import { listCount, type Lists } from '../../linalg/lists.ts';
import { findLines, joinChains } from '../../mesh/coarsen/index.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { cellVolumes, facetVectors } from './cell-measures.ts';
import type { Flow, LevelForm } from './form.ts';
import type { MeshLevel } from './mesh-level.ts';

/** A cell is flat towards a facet if its height there is under this share of its longest edge. */
const FLAT = 0.3;

/** A longer chain is cut, so that its unknowns fit a thread's working memory. */
const LONGEST = 2048;

/** Which component of its vector field a scalar operand takes. */
function axisOf(operand: Operand): number {
  const basis = emptyBasis(operand.field.element);
  basis.values.forEach((_, k) => (basis.values[k] = k));
  const out = new Float64Array(basis.values.length / operand.field.element.components);
  operand.apply(basis, out, {} as Place);
  return out[0];
}

/** k⁻¹ in each cell, unless k is a scalar. */
function resistivities({ dimension: d, cellCount }: Mesh, { resistance }: Flow) {
  const terms = resistance.filter(({ test, facets }) => test.size === 1 && !facets);
  if (terms.length === 0) return undefined;
  const metric = new Float64Array(cellCount * d * d);
  for (const { test, trial, coefficient } of terms) {
    const [i, j] = [axisOf(test), axisOf(trial)];
    for (let cell = 0; cell < cellCount; cell++)
      metric[(cell * d + i) * d + j] = metric[(cell * d + j) * d + i] = valueIn(coefficient, cell);
  }
  return metric;
}

/** vᵀ M v, for the d × d matrix at `at`, or the identity. */
function square(v: Float64Array, from: number, d: number, matrix?: Float64Array, at = 0): number {
  let sum = 0;
  for (let i = 0; i < d; i++) {
    if (!matrix) sum += v[from + i] * v[from + i];
    else for (let j = 0; j < d; j++) sum += v[from + i] * matrix[at + i * d + j] * v[from + j];
  }
  return sum;
}

/** For each local facet of each cell, the square of the height over the longest edge. */
function flatness(mesh: Mesh, metric?: Float64Array): Float64Array {
  const { dimension: d, cells, cellCount, coordinates, facets } = mesh;
  const [vectors, volumes] = [facetVectors(mesh), cellVolumes(mesh)];
  const squares = new Float64Array(cells.length);
  const [edge, work] = [new Float64Array(d), new Float64Array(d)];
  const inverse = metric && new Float64Array(d * d);
  for (let cell = 0, at = 0; cell < cellCount; cell++, at += d + 1) {
    let longest = 0;
    for (let i = at; i < at + d; i++) {
      for (let j = i + 1; j <= at + d; j++) {
        for (let a = 0; a < d; a++)
          edge[a] = coordinates[d * cells[i] + a] - coordinates[d * cells[j] + a];
        longest = Math.max(longest, square(edge, 0, d, metric, cell * d * d));
      }
    }
    if (inverse) {
      for (let k = 0; k < d * d; k++) inverse[k] = metric[cell * d * d + k];
      invertInPlace(inverse, 0, d, work);
    }
    const scale = (d * volumes[cell]) ** 2 / longest;
    for (let k = at; k <= at + d; k++)
      squares[k] = scale / square(vectors, d * facets.ofCell[k], d, inverse);
  }
  return squares;
}

/** Chains of cells that are flat towards the facets between them. */
function cellChains(mesh: Mesh, squares: Float64Array): Lists {
  const { facetSides, dimension } = mesh;
  const [ends, links]: number[][] = [[], []];
  for (let at = 0; at < facetSides.length; at += 2) {
    if (facetSides[at + 1] < 0) continue;
    const link = Math.max(squares[facetSides[at]], squares[facetSides[at + 1]]);
    if (!(link < FLAT * FLAT)) continue;
    ends.push((facetSides[at] / (dimension + 1)) | 0, (facetSides[at + 1] / (dimension + 1)) | 0);
    links.push(link);
  }
  return joinChains(mesh.cellCount, ends, links);
}

/** Whether some cell of the finest mesh is flat. Its shapes are those of the mesh that it refines. */
export function hasFlatCells({ mesh, flows }: LevelForm, root: Mesh): boolean {
  const isFlat = (squares: Float64Array) => squares.some((each) => each < FLAT * FLAT);
  return (
    isFlat(flatness(root)) ||
    flows.some((flow) => {
      const metric = flow && resistivities(mesh, flow);
      return metric && isFlat(flatness(mesh, metric));
    })
  );
}

/** The unknowns of each line, in an order that keeps its matrix narrow. */
export function linesOf({ form, numbering, held }: MeshLevel): Lists[] {
  const { mesh, flows, porous } = form;
  const { dimension: d, facets } = mesh;
  const { ofVertex, ofBubble, ofTrace, ofCell } = numbering;
  const ofFacet = [ofBubble, ...ofTrace.flatMap((numbers) => numbers ?? [])];
  const lastLine = new Int32Array(numbering.size).fill(-1);
  let lineCount = 0;
  const collect = (
    chains: Lists,
    numbers: Int32Array,
    visit: (item: number, add: (unknown: number) => void) => void,
  ) => {
    const [start, items]: number[][] = [[0], []];
    const add = (unknown: number) => {
      if (unknown < 0 || lastLine[unknown] === lineCount) return;
      lastLine[unknown] = lineCount;
      items.push(unknown);
    };
    const placeOf = (chain: number) => numbers[chains.items[chains.start[chain]]];
    for (const chain of indexRange(listCount(chains)).sort((a, b) => placeOf(a) - placeOf(b))) {
      const end = chains.start[chain + 1];
      for (let from = chains.start[chain]; from < end; from += LONGEST, lineCount++) {
        for (let k = from; k < Math.min(end, from + LONGEST); k++) visit(chains.items[k], add);
        start.push(items.length);
      }
    }
    return { start: Int32Array.from(start), items: Int32Array.from(items) };
  };
  const addVertex = (vertex: number, add: (unknown: number) => void) => {
    for (let a = 0; a < d; a++) if (!held[ofVertex[vertex] + a]) add(ofVertex[vertex] + a);
  };
  const addCell = (cell: number, add: (unknown: number) => void) => {
    for (let k = cell * (d + 1); k < (cell + 1) * (d + 1); k++) {
      for (let i = 0; i < ofFacet.length; i++) add(ofFacet[i][facets.ofCell[k]]);
    }
    for (let i = 0; i <= (porous[cell] ? flows.length : 0); i++) add(ofCell[cell] + i);
  };
  const metrics = flows.flatMap((flow) => (flow && resistivities(mesh, flow)) ?? []);
  return [
    collect(findLines(mesh, { ratio: FLAT }), ofVertex, addVertex),
    ...[undefined, ...metrics].map((metric) =>
      collect(cellChains(mesh, flatness(mesh, metric)), ofCell, addCell),
    ),
  ];
}
