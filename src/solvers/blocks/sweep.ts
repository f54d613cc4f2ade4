import { copyFields, type System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { clear, scale } from '../../linalg/vectors.ts';
import type { Preconditioner } from '../solver.ts';

/** Solves one block, in the numbering of its own space. */
type BlockSolve = Preconditioner & Pick<System, 'space'>;

export interface Sweep extends Preconditioner {
  /** As `apply`, but each block of z keeps its given value until the sweep reaches it. */
  applyFrom(r: Float64Array, z: Float64Array): void;
}

/** Solves one block for its rows of r, and writes its fields of z. */
function stageOf({ space }: System, inverse: BlockSolve, arena: Arena) {
  const [load, solution] = [arena.f64(inverse.space.size), arena.f64(inverse.space.size)];
  return (r: Float64Array, z: Float64Array, negate = false) => {
    copyFields(space, r, inverse.space, load);
    inverse.apply(load, solution);
    if (negate) scale(-1, solution);
    copyFields(inverse.space, solution, space, z);
  };
}

/** The inverse of the block diagonal. `positive` negates the multipliers' blocks, as MINRES needs. */
export function blockDiagonal(
  system: System,
  inverses: BlockSolve[],
  positive: boolean,
  arena: Arena,
): Preconditioner {
  const stages = inverses.map((inverse) => stageOf(system, inverse, arena));
  return {
    apply(r, z) {
      clear(z);
      stages.forEach((solve, n) => solve(r, z, positive && inverses[n].space.fields[0].multiplier));
    },
  };
}

/**
 * Substitution through the blocks in the order given, with the system's own couplings between
 * them: the inverse of a block triangle. A block that comes again replaces its earlier result.
 */
export function blockSweep(system: System, inverses: BlockSolve[], arena: Arena): Sweep {
  const { matrix, space } = system;
  const rest = arena.f64(matrix.size);
  const stages = inverses.map((inverse) => stageOf(system, inverse, arena));
  const sweepFrom = (first: number, r: Float64Array, z: Float64Array) => {
    for (let n = first; n < stages.length; n++) {
      for (const field of inverses[n].space.fields) {
        z.fill(0, space.range(field).start, space.range(field).end);
      }
      matrix.residual(r, z, rest);
      stages[n](rest, z);
    }
  };
  return {
    apply(r, z) {
      clear(z);
      stages[0](r, z);
      sweepFrom(1, r, z);
    },
    applyFrom: (r, z) => sweepFrom(0, r, z),
  };
}
