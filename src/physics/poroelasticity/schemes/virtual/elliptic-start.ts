// Starting values by the elliptic projection of Tang, Liu, Zhang and Feng, (4.4)–(4.6), and of Lee
// and Moore: Darcy's law with the divergence of the exact flux, and then the balance of momentum.
import {
  dx,
  evolution,
  grad,
  over,
  timesNormal,
  type StepForms,
  type WeakForm,
} from '../../../../fem/algebra/index.ts';
import { boundaryValues } from '../../../../fem/boundary-values.ts';
import type { Form } from '../../../../fem/forms.ts';
import { addLoad } from '../../../../fem/loads.ts';
import type { Load } from '../../../../fem/load.ts';
import type { Field } from '../../../../fem/space.ts';
import { assembleBlock, copyFields, termsWithin, type System } from '../../../../fem/system.ts';
import type { Arena } from '../../../../kernels/heap.ts';
import { exactInverse } from '../../../../solvers/direct.ts';
import { refuse } from '../../../../refusals/errors.ts';
import { flowLoads } from '../conditions.ts';
import type { Discretisation } from '../scheme.ts';
import type { Biot } from '../unknowns.ts';

function project(
  system: System,
  { loads, displacement, fluxes, pressures }: Discretisation,
  primal: StepForms | undefined,
  state: Float64Array,
  arena: Arena,
): void {
  const { space, matrix, form, constraints } = system;
  const sumOf = (some: Load[]) => {
    const sum = arena.f64(space.size);
    for (const load of some) addLoad(space, load, 0, sum);
    return sum;
  };
  const lacking = () => {
    const residual = sumOf(loads);
    matrix.addProduct(state, residual, -1);
    // The mass balances only keep the divergence.
    for (const { start, end } of pressures.map((p) => space.range(p))) residual.fill(0, start, end);
    return residual;
  };
  const correct = (fields: Field[], terms: Form, residual: Float64Array) => {
    const block = assembleBlock(system, { fields, form: terms }, arena);
    const [b, x] = [arena.f64(block.space.size), arena.f64(block.space.size)];
    copyFields(space, residual, block.space, b);
    exactInverse(block.matrix, arena).applyRefined(b, x);
    copyFields(block.space, x, space, residual.fill(0));
    residual.forEach((change, dof) => (state[dof] += change));
  };

  boundaryValues(space, constraints)(0, state);
  const [flow, storage] = [[...fluxes, ...pressures], termsWithin(form, pressures)];
  const mixed = termsWithin(form, flow).filter((term) => !storage.includes(term));
  correct(flow, primal?.form ?? mixed, primal ? sumOf(primal.loads) : lacking());
  correct([displacement], termsWithin(form, [displacement]), lacking());
}

/**
 * Starts from the projection of the exact solution, if the options ask for that. A scheme without fluxes
 * gives its `primal` flow, which must hold given pressures weakly.
 */
export function ellipticStart(
  biot: Biot,
  given: Discretisation,
  primal?: (biot: Biot) => WeakForm,
): Partial<Discretisation> {
  const { mesh, exact, networks, p, options } = biot;
  if (options.initialValues !== 'elliptic') return {};
  const isOpen = networks.every(({ pressure, leakage }) => pressure.length + leakage.length > 0);
  if (!exact?.slopes || !isOpen) {
    refuse(
      'method.initialValues',
      'The elliptic projection needs an exact solution given by formulas, and a pressure or leakage ' +
        'on some boundary for each network.',
      {
        code: 'unsuited-value',
        remedy: {
          title: 'Interpolate the initial values',
          changes: { 'method.initialValues': 'interpolated' },
        },
      },
    );
  }
  const { fluxes } = exact.slopes;
  // −∫ q div w, by parts in each cell.
  const divergence = networks.map(({ q }, i) => [
    dx(fluxes[i], grad(q)),
    over({ cellBoundaries: true })(-1, fluxes[i], timesNormal(q)),
  ]);
  const driven = primal && evolution(mesh, p, [primal(biot), flowLoads(biot), divergence])(1);
  return {
    initial: given.fluxes.map((field, i) => ({ field, f: fluxes[i] })),
    completeStart: (system, state, arena) => project(system, given, driven, state, arena),
  };
}
