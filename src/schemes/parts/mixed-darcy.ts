// Darcy's law for fluxes in H(div), scaled by τ so that it mirrors the mass balances.
import { mapCells } from '../../fem/cell-values.ts';
import {
  component,
  div,
  inner,
  normalMass,
  quadraticForm,
  value,
  type Form,
  type Term,
} from '../../fem/forms.ts';
import type { Field } from '../../fem/space.ts';
import type { Network, Problem } from '../../models/poroelasticity.ts';
import { compose, type Part } from './part.ts';

/** τ ∫ k⁻¹ w·r */
export function resistance({ k, resistivity }: Network, tau: number, w: Field): Form {
  if (resistivity) {
    const axes = Array.from({ length: w.element.dimension }, (_, axis) => component(w, axis));
    return quadraticForm(tau, resistivity, axes);
  }
  const coefficient = mapCells(k, (mobility) => tau / mobility);
  return [inner(coefficient, value(w))];
}

/** The fluid's weight, and the divergence that ties fluxes to pressures cell by cell. */
export function fluxInCells({ networks }: Problem, tau: number, w: Field[], p: Field[]) {
  const outflow = networks.map((_, i) => inner(-tau, value(p[i]), div(w[i])));
  return {
    form: outflow.map((term) => ({ ...term, mirrored: true })),
    outflow,
    loads: networks.flatMap(({ fluidWeight }, i) =>
      fluidWeight.map((data) => ({ field: w[i], ...data, factor: tau })),
    ),
  } satisfies Part;
}

/** Pressures and leakage enter weakly; a given flux fixes unknowns. */
export function fluxConditions({ networks }: Problem, tau: number, w: Field[]) {
  return {
    form: networks.flatMap(({ leakage }, i) =>
      leakage.map(({ coefficient, facets }) => normalMass(tau / coefficient, w[i], facets)),
    ),
    loads: networks.flatMap(({ pressure, leakage }, i) =>
      [...pressure, ...leakage].map(({ facets, f }) => ({
        field: w[i],
        facets,
        f,
        factor: -tau,
        normal: true,
      })),
    ),
    constraints: networks.flatMap(({ flux }, i) =>
      flux.map((data) => ({ field: w[i], ...data, component: 'normal' as const })),
    ),
  } satisfies Part;
}

/** All of the above. `rule` may change how resistance and leakage are integrated. */
export function mixedDarcy(
  problem: Problem,
  tau: number,
  w: Field[],
  p: Field[],
  rule = (term: Term) => term,
): Part {
  const conditions = fluxConditions(problem, tau, w);
  return compose(
    { form: problem.networks.flatMap((network, i) => resistance(network, tau, w[i]).map(rule)) },
    { ...conditions, form: conditions.form.map(rule) },
    fluxInCells(problem, tau, w, p),
  );
}
