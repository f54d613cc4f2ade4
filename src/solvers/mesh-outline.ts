// What the direct solver may know of the mesh, so that it orders entities and not single unknowns.
import { facetBlocksOf } from '../fem/facet-blocks.ts';
import type { Space } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import type { Outline } from '../linalg/direct/outline.ts';

/** So many unknowns inside a cell deserve a front of their own. Fewer join that of a neighbour. */
const CROWDED_CELL = 8;

/**
 * The dimensions of the entities to order, and the weight of each. A path of edges has as many vertices,
 * so vertices stand for both. A surface has no fixed share of faces that lie wholly in it.
 */
function chooseNodes({ fields, mesh: { dimension } }: Space): [entity: number, weight: number][] {
  const counts = Array.from({ length: dimension + 1 }, (_, k) =>
    fields.reduce((sum, { element }) => sum + element.dofsPerEntity[k], 0),
  );
  // Without faces to take them, the unknowns of all the cells around a vertex would share one front.
  const isCrowded = counts[dimension] > (dimension === 3 && counts[2] === 0 ? 0 : CROWDED_CELL);
  if (dimension === 2 && !isCrowded) return [[0, counts[0] + counts[1]]];
  return [...counts.entries()].filter(([k, count]) => count > 0 && (k < dimension || isCrowded));
}

/** From this many loads on, smaller factors repay a slower ordering. */
const MANY_SOLVES = 40;
const QUICKLY_ORDERED = 20_000;

/**
 * The vertex rule parts the fluxes of one facet, which only an ordering of single unknowns exploits. That
 * saves a fifth of the factors in 2D, and up to two fifths in 3D.
 */
function needsFinerOrder({ form, space }: System, solves: number): boolean {
  const { dimension } = space.mesh;
  const isParted = form.some(
    ({ lumped, test }) => lumped && test.field.element.dofsPerEntity[dimension - 1] > 1,
  );
  return isParted && (dimension === 3 || solves >= MANY_SOLVES || space.size < QUICKLY_ORDERED);
}

/** Undefined unless every entry of the matrix joins two unknowns of one cell. */
export function meshOutline(system: System, free: Int32Array, solves = 1): Outline | undefined {
  const { space, matrix, correction } = system;
  if (needsFinerOrder(system, solves)) return undefined;
  const { mesh } = space;
  const kinds = chooseNodes(space).filter(([, weight]) => weight > 0);
  if (correction || mesh.polygonOf || facetBlocksOf(matrix) || kinds.length === 0) return undefined;

  const entities = kinds.map(([k]) => mesh.entities(k));
  const width = entities.reduce((sum, { perCell }) => sum + perCell, 0);
  const weight = new Int32Array(entities.reduce((sum, { count }) => sum + count, 0));
  const cells = new Int32Array(width * mesh.cellCount);
  const firstNode = new Map<number, number>();
  for (let n = 0, first = 0, local = 0; n < kinds.length; n++) {
    const { count, ofCell, perCell } = entities[n];
    firstNode.set(kinds[n][0], first);
    weight.fill(kinds[n][1], first, first + count);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      for (let e = 0; e < perCell; e++)
        cells[cell * width + local + e] = first + ofCell[cell * perCell + e];
    }
    [first, local] = [first + count, local + perCell];
  }

  const earliestOn = (dimension: number, rank: Int32Array): Int32Array => {
    const { count, vertices } = mesh.entities(dimension);
    const nodes = new Int32Array(count);
    const first = firstNode.get(dimension);
    const [lists, size] = dimension === mesh.dimension ? [cells, width] : [vertices, dimension + 1];
    for (let e = 0; e < count; e++) {
      nodes[e] = first === undefined ? lists[e * size] : first + e;
      for (let k = e * size + 1; first === undefined && k < (e + 1) * size; k++) {
        if (rank[lists[k]] < rank[nodes[e]]) nodes[e] = lists[k];
      }
    }
    return nodes;
  };
  const earliestNodes = (rank: Int32Array) => {
    const nodeOf = new Int32Array(space.size);
    const known: Int32Array[] = [];
    let dof = 0;
    for (const { element, cuts } of space.fields) {
      element.dofsPerEntity.forEach((each, dimension) => {
        if (each === 0) return;
        const nodes = (known[dimension] ??= earliestOn(dimension, rank));
        for (let e = 0; e < nodes.length; e++)
          for (let k = 0; k < each; k++) nodeOf[dof++] = nodes[e];
      });
      for (const facet of cuts?.(mesh) ?? []) {
        const each = element.dofsPerEntity[mesh.dimension - 1];
        nodeOf.fill(known[mesh.dimension - 1][facet], dof, (dof += each));
      }
    }
    return free.map((i) => nodeOf[i]);
  };
  return { cells, width, isPlanar: mesh.dimension === 2, weight, earliestNodes };
}
