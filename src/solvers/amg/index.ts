// Preconditioners that need no hierarchy of meshes, chosen from the elements of a block's fields.
import type { Element } from '../../fem/element.ts';
import type { Space } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { fixedFlags } from '../../linalg/block-matrix.ts';
import { positionsByValue } from '../../linalg/lists.ts';
import { forEachEntry, selectColumns, selectRows } from '../../linalg/sparse-products.ts';
import { multiplySparse, type SparseMatrix } from '../../linalg/sparse.ts';
import { toSparse } from '../../linalg/to-sparse.ts';
import { clear } from '../../linalg/vectors.ts';
import { indexRange } from '../../mesh/mesh.ts';
import {
  aggregationMultigrid,
  type AlgebraicPreconditioner,
  type AmgOptions,
} from './hierarchy.ts';
import { hiptmairXu } from './hiptmair-xu.ts';
import { linearFunctions } from './linear-functions.ts';
import { entityOfUnknowns, nodesByLabel } from './nodes.ts';

export type { AlgebraicPreconditioner, AmgOptions };

type Block = Pick<System, 'space' | 'matrix'>;

const isRt0 = ({ dimension: d, components, degree, dofsPerEntity }: Element) =>
  components > 1 &&
  degree === 1 &&
  dofsPerEntity.every((n, entity) => n === Number(entity === d - 1));

/** Neighbouring cells share only its normal or its tangential part. */
const isPartlyContinuous = ({ components, nodes, dofsPerEntity }: Element) =>
  components > 1 && !nodes && dofsPerEntity[0] === 0 && dofsPerEntity.slice(1, -1).some(Boolean);

/** False for H(div) and H(curl) elements other than RT0 without cuts, whose kernels neither method reaches. */
export function suitsAmg({ fields }: Pick<Space, 'fields'>): boolean {
  const elements = fields.map(({ element }) => element);
  // The linear functions below AMG know nothing of a polygon's inner moments.
  if (elements.some(({ virtual, dofsPerEntity }) => virtual && dofsPerEntity[2] > 0)) return false;
  if (fields.some(({ cuts }) => cuts)) return false;
  return elements.every(isRt0) || !elements.some(isPartlyContinuous);
}

/** The free unknowns entity by entity, and their matrix with a positive diagonal. */
function byEntity({ space, matrix: source }: Block) {
  const { matrix: given, free } = toSparse(source);
  const entityOf = entityOfUnknowns(space);
  const labels = free.map((dof) => entityOf[dof]);
  const order = positionsByValue(labels, labels.reduce((a, b) => Math.max(a, b), 0) + 1).items;
  const isInOrder = order.every((from, i) => from === i);
  const matrix = isInOrder ? given : selectColumns(selectRows(given, order), order);

  let trace = 0;
  forEachEntry(matrix, (i, j, value) => (trace += i === j ? value : 0));
  const sign = trace < 0 ? -1 : 1;
  if (sign < 0) matrix.values = matrix.values.map((value) => -value);
  const dofs = order.map((from) => free[from]);
  return { matrix, sign, dofs, entities: order.map((from) => labels[from]) };
}

/** Aggregation, below the continuous linear functions if the elements are richer than those. */
function multigridFor(
  { space, matrix: { size, fixed } }: Block,
  { matrix, dofs, entities }: { matrix: SparseMatrix; dofs: Int32Array; entities: Int32Array },
  options: AmgOptions,
  arena: Arena,
): AlgebraicPreconditioner {
  const { width, interpolant, modes } = linearFunctions(space);
  const onFree = selectRows(interpolant, dofs);
  const nodes = nodesByLabel(entities);
  const elements = space.fields.map(({ element }) => element);
  const vertices = elements.some((e) => e.dofsPerEntity[0] > 0) ? space.mesh.vertexCount : 0;
  if (elements.some(({ degree }) => degree === 0) || entities.every((e) => e < vertices)) {
    const interpolated = modes.map((mode) => {
      const values = new Float64Array(dofs.length);
      multiplySparse(onFree, mode, values);
      return values;
    });
    return aggregationMultigrid(matrix, { nodes, modes: interpolated }, options, arena);
  }

  // A linear function is kept if it reaches a free unknown, and no fixed one on a vertex.
  const [isFixed, entityOf] = [fixedFlags(size, fixed), entityOfUnknowns(space)];
  const isKept = new Uint8Array(interpolant.columns);
  for (const column of onFree.columnIndex) isKept[column] = 1;
  forEachEntry(interpolant, (dof, column) => {
    if (isFixed[dof] && entityOf[dof] < vertices) isKept[column] = 0;
  });
  const kept = indexRange(isKept.length).filter((column) => isKept[column]);
  const coarse = {
    nodes: nodesByLabel(kept.map((column) => column / width)),
    modes: modes.map((mode) => Float64Array.from(kept, (column) => mode[column])),
  };
  const first = { prolongation: selectColumns(onFree, kept), coarse };
  return aggregationMultigrid(matrix, { nodes, first }, options, arena);
}

/**
 * One symmetric cycle z ≈ A⁻¹r for a definite block of either sign: Hiptmair–Xu for RT0 fluxes,
 * aggregation multigrid otherwise.
 */
export function amgPreconditioner(
  block: Block,
  arena: Arena,
  options: AmgOptions = {},
): AlgebraicPreconditioner {
  const { mesh, fields, size } = block.space;
  const ordered = byEntity(block);
  const { matrix, sign, dofs, entities } = ordered;
  const networks = fields.length;
  const fluxes = () =>
    dofs.map((dof, i) => entities[i] * networks + Math.floor((dof * networks) / size));
  const { apply, levels } = fields.every(({ element }) => isRt0(element))
    ? hiptmairXu(mesh, matrix, { indices: fluxes(), networks }, options, arena)
    : multigridFor(block, ordered, options, arena);

  const [load, solution] = [arena.f64(dofs.length), arena.f64(dofs.length)];
  return {
    levels,
    apply(r, z) {
      for (let i = 0; i < dofs.length; i++) load[i] = sign * r[dofs[i]];
      apply(load, solution);
      clear(z);
      for (let i = 0; i < dofs.length; i++) z[dofs[i]] = solution[i];
    },
  };
}
