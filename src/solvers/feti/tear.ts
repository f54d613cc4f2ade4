// Parts a system into subdomains, each with its own copy of the unknowns on the interface.
import { assemble } from '../../fem/assemble.ts';
import { valueIn } from '../../fem/cell-values.ts';
import type { Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { withArena } from '../../kernels/heap.ts';
import { fixedFlags } from '../../linalg/block-matrix.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { indexRange, type Mesh } from '../../mesh/mesh.ts';
import { refuse } from '../../refusals/errors.ts';
import { DIRECT } from '../remedies.ts';
import type { SolverHints } from '../solver.ts';
import { restrain, rigidMotions } from '../../fem/rigid-motions.ts';

/** Setting up each takes a pass over the whole mesh. */
const MOST_SUBDOMAINS = 64;

export interface Subdomain {
  /** K, from its own cells. */
  matrix: SparseMatrix;
  /** The system's number for each of its unknowns. */
  dofs: Int32Array;
  /** H: the unknown `at` enters one row of the gap, with the subdomain's sign. */
  links: { at: number; row: number }[];
  sign: 1 | -1;
  /** The rigid motions that are left free, which span the kernel of K. */
  kernel: Float64Array[];
}

/** The cells of one side that hang together, if only by a vertex. So no node is in more than two. */
function pieces({ cells, cellCount, vertexCount, dimension }: Mesh, sideOf: Uint8Array) {
  const parent = indexRange(2 * vertexCount);
  const rootOf = (cell: number, corner: number) => {
    let node = 2 * cells[cell * (dimension + 1) + corner] + sideOf[cell];
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  };
  for (let cell = 0; cell < cellCount; cell++) {
    for (let corner = 1; corner <= dimension; corner++) {
      const [first, other] = [rootOf(cell, 0), rootOf(cell, corner)];
      parent[other] = first;
    }
  }
  const byRoot = new Map<number, number[]>();
  for (let cell = 0; cell < cellCount; cell++) {
    const root = rootOf(cell, 0);
    if (!byRoot.has(root)) byRoot.set(root, []);
    byRoot.get(root)!.push(cell);
  }
  return [...byRoot.values()];
}

/** 1 for each unknown that lives in one of the cells. */
function unknownsIn(space: Space, cells: number[]): Uint8Array {
  const isUsed = new Uint8Array(space.size);
  for (const field of space.fields) {
    const { localStart, localSize } = space.range(field);
    const inside = field.support?.(space.mesh);
    for (const cell of inside ? cells.filter((each) => inside[each]) : cells) {
      const first = cell * space.localSize + localStart;
      for (let i = first; i < first + localSize; i++) isUsed[space.cellDofs[i]] = 1;
    }
  }
  return isUsed;
}

function assembleOn({ space, form }: System, cells: number[], fixed: Int32Array) {
  const terms = form.map((term) => {
    const coefficient = new Float64Array(space.mesh.cellCount);
    for (const cell of cells) coefficient[cell] = valueIn(term.coefficient, cell);
    return { ...term, coefficient };
  });
  return withArena((arena) => toSparse(assemble(space, terms, fixed, arena)));
}

/** The subdomains, and the number of rows of the gap: one for each free unknown that two share. */
export function tear(system: System, { sideOf, fieldName }: NonNullable<SolverHints['tear']>) {
  const { space } = system;
  const parts = pieces(space.mesh, sideOf);
  if (parts.length > MOST_SUBDOMAINS) {
    refuse(
      'solver.type',
      `The regions fall into ${parts.length} pieces, and FETI takes at most ${MOST_SUBDOMAINS}.`,
      { code: 'too-many-regions', remedy: DIRECT },
    );
  }
  const isFixed = fixedFlags(space.size, system.matrix.fixed);
  const field = space.fields.find(({ name }) => name === fieldName)!;
  const motions = rigidMotions(space, field);
  const all = indexRange(space.size);
  const copies = new Uint8Array(space.size);
  const torn = parts.map((cells) => {
    const isUsed = unknownsIn(space, cells);
    const others = all.filter((dof) => isFixed[dof] || !isUsed[dof]);
    const { matrix, free: dofs } = assembleOn(system, cells, others);
    for (const dof of dofs) copies[dof]++;
    const { unmoved } = restrain(
      motions,
      system.matrix.fixed.filter((dof) => isUsed[dof]),
    );
    const kernel = unmoved.map((motion) => Float64Array.from(dofs, (dof) => motion[dof]));
    return { matrix, dofs, kernel, sign: sideOf[cells[0]] ? -1 : 1 } as const;
  });

  const shared = all.filter((dof) => copies[dof] > 1);
  const rowOf = new Map(Array.from(shared, (dof, row) => [dof, row]));
  const subdomains = torn.map((part): Subdomain => ({
    ...part,
    links: [...part.dofs].flatMap((dof, at) =>
      copies[dof] > 1 ? { at, row: rowOf.get(dof)! } : [],
    ),
  }));
  return { subdomains, size: shared.length };
}

/** y = Σ H x, over one vector for each subdomain. */
export function gapOf(subdomains: Subdomain[], x: Float64Array[], y: Float64Array): void {
  y.fill(0);
  subdomains.forEach(({ links, sign }, n) => {
    for (const { at, row } of links) y[row] += sign * x[n][at];
  });
}

/** x += factor·Hᵀ y in each subdomain. */
export function spread(
  subdomains: Subdomain[],
  factor: number,
  y: Float64Array,
  x: Float64Array[],
) {
  subdomains.forEach(({ links, sign }, n) => {
    for (const { at, row } of links) x[n][at] += factor * sign * y[row];
  });
}

export const vectorsOn = (subdomains: Subdomain[]): Float64Array[] =>
  subdomains.map(({ dofs }) => new Float64Array(dofs.length));
