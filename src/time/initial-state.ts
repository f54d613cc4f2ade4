import { interpolate } from '../fem/functionals.ts';
import { isZero } from '../fem/point-function.ts';
import type { Field } from '../fem/space.ts';
import { assembleBlock, copyFields, type System } from '../fem/system.ts';
import type { Arena } from '../kernels/heap.ts';
import { jacobi } from '../solvers/blocks/jacobi.ts';
import { Convergence } from '../solvers/convergence.ts';
import { exactInverse } from '../solvers/direct.ts';
import { fgmres } from '../solvers/fgmres.ts';
import { iteration } from '../solvers/iterate.ts';
import type { StepEquations } from './step-equations.ts';

/** Solves the rows of these fields for them. Jacobi serves a mass matrix; a saddle point is factorised. */
export function derive(system: System, fields: Field[], state: Float64Array, arena: Arena): void {
  const form = system.form.filter(
    ({ test, trial }) => fields.includes(test.field) && fields.includes(trial.field),
  );
  const block = assembleBlock(system, { fields, form }, arena);
  const { space, matrix } = block;
  const [b, x, r] = Array.from({ length: 3 }, () => arena.f64(space.size));
  const residual = arena.f64(state.length);
  system.matrix.addProduct(state, residual, -1);
  copyFields(system.space, residual, space, b);

  if (fields.some(({ multiplier }) => multiplier !== fields[0].multiplier)) {
    exactInverse(matrix, arena).applyRefined(b, x);
    return copyFields(space, x, system.space, state);
  }
  const convergence = new Convergence(block, { tolerance: 1e-14, norm: 'scaled' }, arena);
  const accelerator = fgmres(matrix, jacobi(matrix, arena), convergence, arena);
  Array.from(iteration(accelerator, convergence, { maxIterations: 300 }, r)(b, x));
  copyFields(space, x, system.space, state);
}

/** The interpolant of the initial data, with the derived fields that go with it. */
export function initialState(
  system: System,
  { initial, derived = [], completeStart }: StepEquations,
  arena: Arena,
): Float64Array {
  const state = arena.f64(system.space.size);
  const given = initial.filter(({ f }) => !isZero(f));
  for (const { field, f } of given) interpolate(system.space, field, f, 0, state);
  const scratch = arena.child();
  if (given.length > 0 && derived.length > 0) derive(system, derived, state, scratch);
  completeStart?.(system, state, scratch);
  scratch.dispose();
  return state;
}
