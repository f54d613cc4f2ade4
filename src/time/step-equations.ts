import type { StepForms } from '../fem/algebra/index.ts';
import type { PointFunction } from '../fem/point-function.ts';
import type { SeparateMean } from '../fem/separate-mean.ts';
import type { Field } from '../fem/space.ts';
import type { System, WeakOperator } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import type { SolverHints } from '../solvers/solver.ts';
import type { FreeFields } from './free-body.ts';
import type { Plate } from './superposition.ts';

/**
 * One time step of any physics: form(xⁿ) = loads(tⁿ) + history(xⁿ⁻¹). A steady problem is one step
 * without history.
 */
export interface StepEquations extends WeakOperator, StepForms {
  tau: number;
  /** The fields whose equations conserve something, such as the pressures. */
  balances: Field[];
  /** One for each balance, where the flux is an unknown. */
  fluxes?: Field[];
  plates: Plate[];
  reservoirs?: Reservoir[];
  /** The rigid motions that only pins among the constraints stop. */
  freeBody?: FreeFields;
  initial: { field: Field; f: PointFunction }[];
  /** Fields whose starting values follow from the others', by their own rows of `form`. */
  derived?: Field[];
  /** Turns the interpolant of `initial` into the starting state. */
  completeStart?(system: System, state: Float64Array, arena: Arena): void;
  mean?: SeparateMean;
  hints: SolverHints;
}

export interface Reservoir {
  /** Its boundary's. */
  name: string;
  /** Where it meets which balance. Every load or constraint with this very f gains P. */
  openings: { balance: number; facets: Int32Array; f: PointFunction }[];
  /** These two depend on time only. */
  rate: PointFunction;
  reference: PointFunction;
  compliance: number;
  conductance: number;
  initial: number;
}
