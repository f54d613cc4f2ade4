// A body that nothing holds. Its steps are solved with a few pins, which balanced loads leave without
// force, and the mean rigid motion is then taken out of the solution.
import { addLoad } from '../fem/loads.ts';
import { motionIn, restrain, type FreeMotion } from '../fem/rigid-motions.ts';
import type { Field } from '../fem/space.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { invertDefinite, reduceToIdentity } from '../linalg/dense.ts';
import { dot } from '../linalg/plain-vectors.ts';
import { combine, dots } from '../linalg/vectors.ts';
import { refuse } from '../refusals/errors.ts';

/** Loads count as balanced if they cancel to this share, which a coarse mesh or its quadrature may miss. */
const BALANCED = 1e-3;

export interface FreeFields {
  /** The displacement, and any others that move with it. */
  fields: Field[];
  motions: FreeMotion[];
}

export class FreeBody {
  private readonly motions: Float64Array[];
  /** ∫ motion·v, and the inverse of the matrix of ∫ motion·motion. */
  private readonly inertias: Float64Array[];
  private readonly mobility: number[][];
  private readonly pins: number[];

  constructor({ space, matrix }: System, { fields, motions }: FreeFields, arena: Arena) {
    const [field] = fields;
    this.motions = motions.map((motion) => arena.copyOfF64(motionIn(space, fields, motion)));
    this.inertias = motions.map((motion) => {
      const inertia = arena.f64(space.size);
      addLoad(space, { field, ...motion, factor: 1 }, 0, inertia);
      return inertia;
    });
    this.mobility = invertDefinite(this.motions.map((motion) => dots(this.inertias, motion)));
    const { start, end } = space.range(field);
    this.pins = restrain(
      this.motions,
      matrix.fixed.filter((dof) => dof >= start && dof < end),
    ).pivots;
  }

  private against(works: number[]): number[] {
    return this.mobility.map((row) => -dot(row, works));
  }

  /** Refuses loads that would accelerate the body. `what` names them. Returns their work in each motion. */
  check(b: Float64Array, what: string): number[] {
    const works = dots(this.motions, b);
    this.motions.forEach((motion, k) => {
      let gross = 0;
      for (let i = 0; i < b.length; i++) gross += Math.abs(motion[i] * b[i]);
      if (Math.abs(works[k]) <= BALANCED * gross) return;
      const share = Number(((100 * Math.abs(works[k])) / gross).toPrecision(2));
      refuse(
        'freeBody',
        `${what} leave a net force or moment of ${share} % of their size, so a free body would accelerate. Balance them, or hold the body by a displacement.`,
        { code: 'unbalanced-loads' },
      );
    });
    return works;
  }

  /** Spreads what the loads fail to cancel evenly over the body. */
  balance(b: Float64Array, time: number): void {
    const works = this.check(b, `The loads at t = ${Number(time.toPrecision(4))}`);
    combine(this.against(works), this.inertias, 1, b);
  }

  /** Leaves no mean translation or rotation. */
  centre(x: Float64Array): void {
    combine(this.against(dots(this.inertias, x)), this.motions, 1, x);
  }

  /** Moves the body back onto its pins. */
  pin(x: Float64Array): void {
    const rows = this.pins.map((dof) =>
      Float64Array.of(...this.motions.map((motion) => motion[dof]), -x[dof]),
    );
    reduceToIdentity(rows);
    combine(
      rows.map((row) => row.at(-1)!),
      this.motions,
      1,
      x,
    );
  }
}
