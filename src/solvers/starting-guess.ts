import type { Arena } from '../kernels/heap.ts';
import type { BlockMatrix } from '../linalg/block-matrix.ts';
import { backSubstitute } from '../linalg/dense.ts';
import { clear, combine, copy, dots, norm, scale } from '../linalg/vectors.ts';
import type { Convergence } from './convergence.ts';

/** Earlier solutions that a guess combines. */
export const REMEMBERED_STEPS = 5;

/** The last solutions of a run, which outlive a change of step. */
export class EarlierSolutions {
  /** Backward differences of the solutions: x, ∇x, ∇²x, …, which are far from parallel. */
  readonly differences: Float64Array[] = [];
  private spare?: Float64Array;

  constructor(private readonly arena: Arena) {}

  remember(x: Float64Array): void {
    const { differences, arena } = this;
    const newest = this.spare ?? arena.f64(x.length);
    copy(x, newest);
    differences.unshift(newest);
    for (let k = 1; k < differences.length; k++)
      combine([1], [differences[k - 1]], -1, differences[k]);
    this.spare = differences.length > REMEMBERED_STEPS ? differences.pop() : undefined;
  }
}

/** Starts each time step from the combination of the last solutions with the least residual. */
export class StartingGuess {
  /** The weighed images of the differences under A, orthonormalised. */
  private readonly images: Float64Array[] = [];

  constructor(
    private readonly matrix: BlockMatrix,
    private readonly convergence: Convergence,
    private readonly arena: Arena,
    readonly earlier = new EarlierSolutions(arena),
  ) {}

  /** Overwrites x with the guess for A x = b. */
  guess(b: Float64Array, x: Float64Array): void {
    const { images, matrix, convergence } = this;
    const { differences } = this.earlier;
    const columns: number[][] = [];
    for (const difference of differences) {
      const image = (images[columns.length] ??= this.arena.f64(x.length));
      matrix.multiply(difference, image);
      convergence.weigh(image);
      const column = images.slice(0, columns.length).map((earlier) => {
        const [product] = dots([earlier], image);
        combine([-product], [earlier], 1, image);
        return product;
      });
      const length = norm(image);
      // What is left of a dependent vector is rounding noise.
      if (!(length > 1e-6 * Math.hypot(...column))) break;
      scale(1 / length, image);
      columns.push([...column, length]);
    }
    if (columns.length === 0) return clear(x);
    copy(b, x);
    const projections = dots(images.slice(0, columns.length), convergence.weigh(x));
    combine(backSubstitute(columns, projections), differences.slice(0, columns.length), 0, x);
  }
}
