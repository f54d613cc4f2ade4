// Fields that live on a part of the mesh only.
import { indexRange, type Mesh } from '../mesh/mesh.ts';
import { perMesh } from '../mesh/per-mesh.ts';
import type { Field, Space, Support } from './space.ts';

/** These cells; on a coarser mesh of the same hierarchy, their ancestors. */
export function supportOn(finest: Mesh, cells: Int32Array): Support {
  return perMesh(({ cellCount }) => {
    const inside = new Uint8Array(cellCount);
    const descendants = finest.cellCount / cellCount;
    for (const cell of cells) inside[Math.floor(cell / descendants)] = 1;
    return inside;
  });
}

/** Where all of the fields live; undefined if that is everywhere. */
export function commonSupport(mesh: Mesh, ...fields: Field[]): Uint8Array | undefined {
  const supports = [...new Set(fields.flatMap(({ support }) => (support ? [support(mesh)] : [])))];
  if (supports.length === 0) return undefined;
  return supports.reduce((a, b) => a.map((inside, cell) => inside & b[cell]));
}

/** Those of the cells where the field lives. No list stands for all cells. */
export function supportedCells(mesh: Mesh, field: Field, cells?: Int32Array) {
  const inside = field.support?.(mesh);
  if (!inside) return cells;
  const kept = cells?.slice() ?? indexRange(mesh.cellCount);
  let count = 0;
  for (let k = 0; k < kept.length; k++) if (inside[kept[k]]) kept[count++] = kept[k];
  return kept.subarray(0, count);
}

/** The unknowns that belong to no cell of their field's support. */
export function unsupportedDofs(space: Space): number[] {
  return space.fields.flatMap((field) => {
    const inside = field.support?.(space.mesh);
    if (!inside) return [];
    const { start, end, localStart, localSize } = space.range(field);
    const used = new Uint8Array(end);
    for (let cell = 0; cell < inside.length; cell++) {
      const first = cell * space.localSize + localStart;
      if (inside[cell]) for (let i = 0; i < localSize; i++) used[space.cellDofs[first + i]] = 1;
    }
    const unused: number[] = [];
    for (let dof = used.indexOf(0, start); dof >= 0; dof = used.indexOf(0, dof + 1))
      unused.push(dof);
    return unused;
  });
}
