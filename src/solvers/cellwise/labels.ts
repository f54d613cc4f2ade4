// What coarse meshes must keep apart: materials, pores, and each set of conditions on facets.
import type { CellValues } from '../../fem/cell-values.ts';
import type { LevelForm } from './form.ts';

/** A coefficient with more distinct values than this varies freely, and marks no material. */
const MOST_MATERIALS = 32;

export interface Labels {
  cellLabels: Int32Array;
  facetLabels: Int32Array;
}

/** Gives the listed items new labels, so that they differ from all others and stay apart. */
function splitOff(labels: Int32Array, items: Int32Array, next: { label: number }): void {
  const renamed = new Map<number, number>();
  const firstNew = next.label;
  for (const item of items) {
    if (labels[item] >= firstNew) continue;
    if (!renamed.has(labels[item])) renamed.set(labels[item], next.label++);
    labels[item] = renamed.get(labels[item])!;
  }
}

/** The labels split by value, or undefined if that gives too many. */
function splitByValue(labels: Int32Array, values: Float64Array): Int32Array | undefined {
  const split = new Int32Array(labels.length);
  const firstCells = new Int32Array(MOST_MATERIALS);
  for (let cell = 0, count = 1, n = 0; cell < labels.length; cell++) {
    for (
      let tried = 0;
      labels[firstCells[n]] !== labels[cell] || values[firstCells[n]] !== values[cell];
      tried++
    ) {
      if (tried === MOST_MATERIALS) return undefined;
      if (tried === count) firstCells[count++] = cell;
      n = tried;
    }
    split[cell] = n;
  }
  return split;
}

export function labelsOf(form: LevelForm): Labels {
  const { mesh, porous, constraints, heldBubbles, flows } = form;
  const materials: CellValues[] = [
    form.twiceMu,
    form.lambda,
    ...flows.flatMap((f) => f.resistivity),
  ];
  let cellLabels: Int32Array = new Int32Array(porous);
  let varies = false;
  for (const values of new Set(materials)) {
    if (typeof values === 'number') continue;
    const split = splitByValue(cellLabels, values);
    if (split) cellLabels = split;
    else varies = true;
  }
  const next = { label: MOST_MATERIALS };
  if (varies) for (const cells of mesh.regions.values()) splitOff(cellLabels, cells, next);

  const facetLabels = new Int32Array(mesh.facets.count);
  const conditions = [...constraints, ...flows.flatMap(({ leakage }) => leakage)];
  const groups = [
    ...conditions.map(({ facets }) => facets),
    ...flows.flatMap((f) => [...f.sealed, f.drains]),
  ];
  for (const facets of [...groups, heldBubbles]) splitOff(facetLabels, facets, next);
  return { cellLabels, facetLabels };
}
