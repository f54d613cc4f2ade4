import { boundaryValues } from '../fem/boundary-values.ts';
import type { Constraint } from '../fem/constraints.ts';
import { constantFunction, evaluateAtPoints, type PointFunction } from '../fem/point-function.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { invertDefinite } from '../linalg/dense.ts';
import { clear, combine, dots } from '../linalg/vectors.ts';

export interface Plate {
  /** Holds the plate's normal displacement at zero; one of the system's constraints. */
  constraint: Constraint;
  /** Presses it inwards. */
  force: PointFunction;
}

/**
 * Rigid plates by superposition. Each step is solved with the plates held, and the responses to
 * moving each by one are added so that the reactions equal the forces. Any solver serves unchanged.
 */
export class Plates {
  /** gⱼ: plate j moved outwards by one, and nothing else. */
  private readonly motions: Float64Array[];
  /** A gⱼ, including the rows of fixed unknowns. */
  private readonly images: Float64Array[];
  /** gⱼ plus the body's response to it. */
  private readonly responses: Float64Array[] = [];
  /** gⱼ·loads: what the other loads put on each plate directly. */
  private direct: number[] = [];

  constructor(
    private readonly system: System,
    private readonly plates: readonly Plate[],
    arena: Arena,
  ) {
    const { space, constraints, matrix } = system;
    this.motions = plates.map(({ constraint }) => {
      const motion = arena.f64(space.size);
      const dataOf = (other: Constraint) => constantFunction([Number(other === constraint)]);
      boundaryValues(space, constraints, dataOf)(0, motion);
      return motion;
    });
    this.images = this.motions.map((motion) => {
      const image = arena.f64(space.size);
      for (const part of matrix.parts) part.addProduct(motion, image);
      return image;
    });
  }

  /** Writes the right-hand side for the next response that is still unknown, if there is one. */
  nextProblem(b: Float64Array): boolean {
    const image = this.images[this.responses.length];
    if (!image) return false;
    clear(b);
    combine([-1], [image], 0, b);
    this.system.matrix.clearFixed(b);
    return true;
  }

  /** Takes over the solution of that problem. */
  acceptResponse(x: Float64Array): void {
    const motion = this.motions[this.responses.length];
    this.responses.push(x);
    combine([1], [motion], 1, x);
  }

  /** Takes note of a step's loads, before the rows of fixed unknowns are cleared. */
  observe(loads: Float64Array): void {
    this.direct = dots(this.motions, loads);
  }

  /** Moves the plates of a solution until each carries its force. */
  balance(state: Float64Array, time: number): void {
    const compliance = invertDefinite(
      this.responses.map((response) => dots(this.images, response)),
    );
    const lacking = dots(this.images, state).map((reaction, j) => {
      const [[force]] = evaluateAtPoints(this.plates[j].force, [[0, 0, 0]], time);
      return this.direct[j] - force - reaction;
    });
    const moves = compliance.map((row) => row.reduce((sum, c, j) => sum + c * lacking[j], 0));
    combine(moves, this.responses, 1, state);
  }
}
