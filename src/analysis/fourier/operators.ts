// Builds the solver's own operators on a small rectangle, and reads their stencils.
import type { Term } from '../../fem/forms.ts';
import type { Interpolation } from '../../fem/local-transfer.ts';
import type { Field } from '../../fem/space.ts';
import { assembleSystem, coarsenSystem, type System, type WeakOperator } from '../../fem/system.ts';
import { buildTransfer } from '../../fem/transfer.ts';
import { withArena, type Arena } from '../../kernels/heap.ts';
import { boxHierarchy } from '../../mesh/box.ts';
import { interiorFacets } from '../../mesh/interior-facets.ts';
import { naturalScales } from '../../solvers/convergence.ts';
import type { SmootherDefinition } from '../../solvers/definition.ts';
import type { SolverHints } from '../../solvers/solver.ts';
import { latticeOf, unknownsAt } from './lattice.ts';
import { relaxationOf, type Relaxation } from './relaxations.ts';
import { readStencil, type Side, type Stencil } from './stencil.ts';

/** A two-grid method on an endless grid of equal rectangles, each cut into two triangles. */
export interface PeriodicMethod {
  /** Its coefficients must be numbers. */
  operator: Omit<WeakOperator, 'constraints'>;
  hints: SolverHints;
  cellSize: readonly number[];
  smoother: string;
  definition: SmootherDefinition;
  sweeps: readonly [before: number, after: number];
  interpolation: Interpolation;
}

/** All in unknowns multiplied by their natural scales, so that units drop out. */
export interface TwoGridOperators {
  fine: Stencil;
  coarse: Stencil;
  prolongation: Stencil;
  relaxation: Relaxation;
  sweeps: PeriodicMethod['sweeps'];
  /** By kind. */
  scales: Float64Array;
}

/** Of the terms on facets, the endless grid keeps those between cells. */
const isInside = ({ facets, test, cellBoundaries }: Term) =>
  !facets || Boolean(test.sides ?? cellBoundaries);

function sidesOf(system: System, cellSize: readonly number[], origin: number, arena: Arena) {
  const lattice = latticeOf(system.space, cellSize);
  const all = arena.f64(system.space.size);
  naturalScales(system, all, arena);
  const scales = Float64Array.from(unknownsAt(lattice, origin), (dof) => all[dof]);
  const up: Side = { lattice, origin, factors: scales };
  const down: Side = { lattice, origin, factors: scales.map((scale) => 1 / scale) };
  return { up, down };
}

export function readOperators(method: PeriodicMethod): TwoGridOperators {
  const { operator, hints, cellSize, smoother, sweeps, interpolation } = method;
  const terms = operator.form.filter(isInside);
  // No operator that starts from the middle coarse cell reaches further, so none feels the boundary.
  const reach = terms.some(({ facets }) => facets) ? 2 : 1;
  const cells = 2 * (2 * reach + 1);
  const size = cellSize.map((h) => cells * h);
  const [coarseMesh, fineMesh] = boxHierarchy(size, [cells, cells]);
  const inside = interiorFacets(fineMesh);
  return withArena((arena) => {
    const form = terms.map((term) => (term.facets ? { ...term, facets: inside } : term));
    const system = assembleSystem(fineMesh, { ...operator, form, constraints: [] }, arena);
    const coarser = coarsenSystem(system, coarseMesh, arena);
    const fine = sidesOf(system, cellSize, 2 * reach, arena);
    const coarse = sidesOf(coarser, [2 * cellSize[0], 2 * cellSize[1]], reach, arena);
    const interpolationOf = (field: Field) =>
      hints.nearlyIncompressible.includes(field) ? interpolation : 'canonical';
    const { space, matrix } = system;
    const transfer = buildTransfer(coarser.space, space, matrix.fixed, interpolationOf, arena);
    const prolong = (x: Float64Array, y: Float64Array) => transfer.prolongation.addProduct(x, y);
    return {
      fine: readStencil((x, y) => matrix.multiply(x, y), fine.down, fine.down),
      coarse: readStencil((x, y) => coarser.matrix.multiply(x, y), coarse.down, coarse.down),
      prolongation: readStencil(prolong, coarse.down, fine.up),
      relaxation: relaxationOf(smoother, method.definition)({ system, hints, arena, ...fine }),
      sweeps,
      scales: fine.up.factors,
    };
  });
}
