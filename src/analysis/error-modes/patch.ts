// A Vanka patch and its divergence-free functions: Fig. 2.2 of Adler et al.
import { dofCorners } from '../../fem/element.ts';
import { cellSampler } from '../../fem/evaluate.ts';
import { cellMean, div } from '../../fem/forms.ts';
import { vertexPatches } from '../../fem/patches.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import { listAt } from '../../linalg/lists.ts';
import { dot, lessMultiple } from '../../linalg/plain-vectors.ts';
import { nullSpace } from '../../linalg/subspaces.ts';

export interface PatchUnknown {
  dof: number;
  field: Field;
  /** Those that span its vertex, edge or cell. */
  vertices: number[];
}

export interface Patch {
  cells: number[];
  unknowns: PatchUnknown[];
}

/** What the Vanka smoothers solve for at a vertex. */
export function patchAt({ space, matrix }: System, vertex: number): Patch {
  const { mesh, cellDofs, localSize } = space;
  const patches = vertexPatches(space, matrix.fixed);
  const cells = [...listAt(patches.cells, vertex)];
  const locals = space.fields.flatMap((field) =>
    dofCorners(field.element).map((corners) => ({ field, corners })),
  );
  const { groups, slots, positions } = patches.layouts[patches.layoutOf[vertex]];
  const unknowns = groups.map((_, k) => {
    const [cell, { field, corners }] = [cells[slots[k]], locals[positions[k]]];
    const vertices = corners.map((corner) => mesh.cells[cell * (mesh.dimension + 1) + corner]);
    return { dof: cellDofs[cell * localSize + positions[k]], field, vertices };
  });
  return { cells, unknowns };
}

/**
 * A basis of the patch's displacements whose divergence has zero mean in every cell, as vectors of
 * the whole space. First come those that move the vertex along one axis with the least bubbles that
 * will do, then the eddy of bubbles alone.
 */
export function divergenceFreeFunctions(
  { space }: System,
  { cells, unknowns }: Patch,
  displacement: Field,
): Float64Array[] {
  const own = unknowns.filter(({ field }) => field === displacement);
  const bubbles = own.filter(({ vertices }) => vertices.length > 1);
  const dofs = [...new Set([...bubbles, ...own])].map(({ dof }) => dof);
  const expand = (coefficients: number[]) => {
    const x = new Float64Array(space.size);
    dofs.forEach((dof, k) => (x[dof] = coefficients[k]));
    return x;
  };

  const centroid = simplexRule(space.mesh.dimension, 0).points;
  const meanDivergence = cellSampler(space, cellMean(div(displacement)), centroid);
  const basis = nullSpace(
    dofs.map((_, j) => {
      const unit = expand(dofs.map((_, k) => Number(k === j)));
      return cells.map((cell) => meanDivergence(unit, cell)[0]);
    }),
  );

  const movesVertex = (vector: number[]) => vector.slice(bubbles.length).some(Boolean);
  const eddies = basis.filter((vector) => !movesVertex(vector));
  const withoutEddies = (vector: number[]) =>
    eddies.reduce(
      (rest, eddy) => lessMultiple(rest, dot(rest, eddy) / dot(eddy, eddy), eddy),
      vector,
    );
  return [...basis.filter(movesVertex).map(withoutEddies), ...eddies].map(expand);
}
