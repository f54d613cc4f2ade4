// Single unknowns that belong to a whole boundary: how far a rigid plate moves, and the pressure of a
// reservoir. Each step is solved with them held. The responses to raising each by one are then added,
// so that each meets its own equation. Any solver serves unchanged.
import { boundaryValues } from '../fem/boundary-values.ts';
import type { Constraint } from '../fem/constraint.ts';
import { addLoad } from '../fem/loads.ts';
import type { Load } from '../fem/load.ts';
import { constantFunction, valueAt, type PointFunction } from '../fem/point-function.ts';
import type { System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { reduceToIdentity } from '../linalg/dense.ts';
import { clear, combine, dots } from '../linalg/vectors.ts';
import { refuse } from '../refusals/errors.ts';
import type { Solve } from './integrators.ts';

/** What raising one unknown by one does to a step. */
export interface Influence {
  /** g: the fixed unknowns that rise with it. */
  motion: Float64Array;
  /** ℓ: what the right-hand side gains. */
  load: Float64Array;
  /** A g − ℓ, including the rows of fixed unknowns. */
  row: Float64Array;
}

/** Its equation is row·x − g·b + rest + slope·(its rise) = 0, for the step's solution x and load b. */
export interface BoundaryUnknown extends Influence {
  slope: number;
  /** Returns the rest, before a solve from the state `old`. */
  begin(solve: Solve, old: Float64Array): number;
  end?(rise: number, state: Float64Array, continues: boolean): void;
}

export interface Plate {
  /** Holds the plate's normal displacement at zero; one of the system's constraints. */
  constraint: Constraint;
  /** Presses it inwards. */
  force: PointFunction;
}

const [ZERO, ONE] = [constantFunction([0]), constantFunction([1])];

/** The influence of adding one to the data of some constraints and loads. */
export function influenceOf(
  { space, constraints, matrix }: System,
  raised: readonly Constraint[],
  loads: readonly Load[],
  arena: Arena,
): Influence {
  const [motion, load, row] = [0, 1, 2].map(() => arena.f64(space.size));
  boundaryValues(space, constraints, (each) => (raised.includes(each) ? ONE : ZERO))(0, motion);
  for (const each of loads) addLoad(space, { ...each, f: ONE }, 0, load);
  if (raised.length > 0) for (const part of matrix.parts) part.addProduct(motion, row);
  combine([-1], [load], 1, row);
  return { motion, load, row };
}

/** Its reaction equals its force. */
export const plateUnknown = (
  system: System,
  { constraint, force }: Plate,
  arena: Arena,
): BoundaryUnknown => ({
  ...influenceOf(system, [constraint], [], arena),
  slope: 0,
  begin: ({ time }) => valueAt(force, time),
});

/** Solves a small system whose rows have different units. */
function solveScaled(matrix: number[][], b: number[]): number[] {
  const scales = matrix.map((row, j) => 1 / Math.sqrt(Math.abs(row[j])));
  const rows = matrix.map((row, j) =>
    Float64Array.from([...row.map((entry, k) => entry * scales[k]), b[j]], (v) => v * scales[j]),
  );
  reduceToIdentity(rows);
  return rows.map((row, j) => row.at(-1)! * scales[j]);
}

export class Superposition {
  /** g plus the body's response to g and ℓ. */
  private readonly responses: Float64Array[] = [];
  /**
   * A·response − ℓ. Testing with the response in place of g adds only the solver's residual, and leaves
   * an error of the second order in it. In a long step the flows cancel too nearly for the first.
   */
  private readonly tests: Float64Array[] = [];
  private matrix?: number[][];
  /** Of the last solve: rest − response·b, and then how far each unknown rose. */
  private known: number[] = [];
  private rises: number[] = [];

  constructor(
    private readonly system: System,
    private readonly unknowns: readonly BoundaryUnknown[],
    private readonly arena: Arena,
  ) {}

  private get loads(): Float64Array[] {
    return this.unknowns.map(({ load }) => load);
  }

  /** Writes the right-hand side for the next response that is still unknown, if there is one. */
  nextProblem(b: Float64Array): boolean {
    const next = this.unknowns[this.responses.length];
    if (!next) return false;
    clear(b);
    combine([-1], [next.row], 0, b);
    this.system.matrix.clearFixed(b);
    return true;
  }

  /** Takes over the solution of that problem. */
  acceptResponse(x: Float64Array): void {
    const { motion, load } = this.unknowns[this.responses.length];
    this.responses.push(x);
    combine([1], [motion], 1, x);
    const test = this.arena.f64(x.length);
    for (const part of this.system.matrix.parts) part.addProduct(x, test);
    combine([-1], [load], 1, test);
    this.tests.push(test);
  }

  /** Takes note of a right-hand side, before the rows of fixed unknowns are cleared. */
  observe(b: Float64Array, solve: Solve, old: Float64Array): void {
    const direct = dots(this.responses, b);
    this.known = this.unknowns.map((unknown, j) => unknown.begin(solve, old) - direct[j]);
  }

  /** Raises the unknowns of a solution until each meets its equation. */
  balance(state: Float64Array, continues: boolean): void {
    const { unknowns, responses, tests } = this;
    this.matrix ??= unknowns.map(({ slope }, j) => {
      const direct = dots(this.loads, responses[j]);
      return dots(responses, tests[j]).map((entry, k) => entry - direct[k] + (j === k ? slope : 0));
    });
    const lacking = dots(tests, state).map((own, j) => -own - this.known[j]);
    this.rises = solveScaled(this.matrix, lacking);
    if (!this.rises.every(Number.isFinite)) {
      refuse(
        'boundary',
        'Nothing sets the level of a plate, well or Windkessel. Give the fluid a storage above 0, or a pressure on some boundary.',
      );
    }
    combine(this.rises, responses, 1, state);
    unknowns.forEach((unknown, j) => unknown.end?.(this.rises[j], state, continues));
  }

  /** Adds factor times what the last solve's right-hand side gained by that. */
  addRisenLoads(factor: number, target: Float64Array): void {
    combine(
      this.rises.map((rise) => factor * rise),
      this.loads,
      1,
      target,
    );
  }
}
