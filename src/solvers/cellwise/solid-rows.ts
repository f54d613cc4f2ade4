// The solid with λ₁ unfolded: the rows of | A − λ₁BᵀB/|T|, −Bᵀ | and | −B, 0 |.
import { cellIntegrals } from '../../fem/cell-integrals.ts';
import { valueIn, type CellValues } from '../../fem/cell-values.ts';
import { elementSize } from '../../fem/element.ts';
import { p0 } from '../../fem/elements/p0.ts';
import { div, inner, value } from '../../fem/forms.ts';
import { vertexConditions } from '../../fem/vertex-conditions.ts';
import type { Arena } from '../../kernels/heap.ts';
import { positionsByValue } from '../../linalg/lists.ts';
import { cellVolumes } from './cell-measures.ts';
import { isDilation, type LevelForm } from './form.ts';
import type { Numbering } from './numbering.ts';
import type { Rows } from './rows.ts';

/** 1 for the vertex unknowns that are fixed. They stay in the numbering, with rows of zeros. */
export function heldUnknowns({ mesh, constraints }: LevelForm, { ofVertex }: Numbering) {
  const held = new Uint8Array(mesh.dimension * mesh.vertexCount);
  for (const { vertex, demands } of vertexConditions(mesh, constraints)) {
    for (const { axis } of demands) held[ofVertex[vertex] + axis] = 1;
  }
  return held;
}

/** Each cell's displacement unknowns, then its total pressure. An absent bubble is `size`. */
function cellUnknowns(form: LevelForm, numbering: Numbering, width: number): Int32Array {
  const { dimension: d, cells, cellCount, facets } = form.mesh;
  const { ofVertex, ofBubble, ofCell, firstCell, size } = numbering;
  const unknowns = new Int32Array(cellCount * width);
  for (let cell = 0; cell < cellCount; cell++) {
    let at = ((ofCell[cell] - firstCell) / (1 + form.flows.length)) * width;
    const last = at + width - 1;
    for (let k = cell * (d + 1); k < (cell + 1) * (d + 1); k++) {
      for (let a = 0; a < d; a++) unknowns[at++] = ofVertex[cells[k]] + a;
    }
    for (let k = cell * (d + 1); at < last; k++) {
      const bubble = ofBubble[facets.ofCell[k]];
      unknowns[at++] = bubble < 0 ? size : bubble;
    }
    unknowns[last] = ofCell[cell];
  }
  return unknowns;
}

function cellMatrices(form: LevelForm, numbering: Numbering, unfolded: CellValues, arena: Arena) {
  const { mesh, displacement: u, stiffness, flows } = form;
  const n = elementSize(u.element);
  const width = n + 1;
  const volumes = cellVolumes(mesh);
  const q = { name: 'q', element: p0(mesh.dimension) };
  const divergenceOf = cellIntegrals(mesh, inner(1, value(q), div(u)));
  // Under reduced quadrature the λ term is λBᵀB/|T| itself.
  const reduced = stiffness.find((t) => isDilation(t) && t.test.averaged && !t.transform);
  const integrals = stiffness.filter((t) => t !== reduced).map((t) => cellIntegrals(mesh, t));
  const matrices = arena.uninitialisedF64(mesh.cellCount * width * width);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const at = ((numbering.ofCell[cell] - numbering.firstCell) / (1 + flows.length)) * width ** 2;
    const b = divergenceOf(cell);
    const lambda = reduced ? valueIn(reduced.coefficient, cell) : 0;
    const factor = (lambda - valueIn(unfolded, cell)) / volumes[cell];
    const first = integrals[0](cell);
    for (let i = 0; i < n; i++) {
      const row = at + i * width;
      const scale = factor * b[i];
      for (let j = 0; j < n; j++) matrices[row + j] = first[i * n + j] + scale * b[j];
      matrices[row + n] = matrices[at + n * width + i] = -b[i];
    }
    matrices[at + n * width + n] = 0;
    for (let t = 1; t < integrals.length; t++) {
      const table = integrals[t](cell);
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < n; j++) matrices[at + i * width + j] += table[i * n + j];
      }
    }
  }
  return matrices;
}

/** Returns a function that adds the solid's part of one row. `arena` holds the cell matrices. */
export function solidRows(
  form: LevelForm,
  numbering: Numbering,
  unfolded: CellValues,
  held: Uint8Array,
  arena: Arena,
): (row: number, rows: Rows) => void {
  const { size, firstBubble } = numbering;
  const width = elementSize(form.displacement.element) + 1;
  const unknowns = cellUnknowns(form, numbering, width);
  const matrices = cellMatrices(form, numbering, unfolded, arena);
  const { start, items } = positionsByValue(unknowns, size + 1);
  for (let row = 0; row < firstBubble; row++) {
    for (let k = start[row]; held[row] && k < start[row + 1]; k++) {
      const local = items[k] % width;
      const corner = (items[k] - local) * width;
      for (let j = 0; j < width; j++)
        matrices[corner + local * width + j] = matrices[corner + j * width + local] = 0;
    }
  }
  return (row, rows) => {
    const end = start[row + 1];
    rows.reserve((end - start[row]) * width);
    for (let k = start[row]; k < end; k++) {
      const first = items[k] - (items[k] % width);
      const from = items[k] * width;
      for (let j = 0; j < width; j++) {
        if (unknowns[first + j] < size) rows.add(unknowns[first + j], matrices[from + j]);
      }
    }
  };
}
