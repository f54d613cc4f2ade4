// Darcy's law put into the mass balances, for continuous pressures. Each balance is scaled by −τ.
import { gradient, inner, onFacets, quadraticForm, value, type Form } from '../../fem/forms.ts';
import type { Load } from '../../fem/loads.ts';
import { entry } from '../../fem/operands.ts';
import { isZero, type PointFunction } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import { mobilityTensor } from '../../models/mobility.ts';
import type { Network, Problem } from '../../models/poroelasticity.ts';
import { times, type Part } from './part.ts';

/** factor·∫ k ∇p·∇q */
export function conduction({ k, resistivity }: Network, factor: number, p: Field): Form {
  if (!resistivity) return [inner(times(factor, k), gradient(p))];
  const slopes = Array.from({ length: p.element.dimension }, (_, axis) => entry(gradient(p), axis));
  return quadraticForm(factor, mobilityTensor(resistivity), slopes);
}

function componentOf(f: PointFunction, axis: number): PointFunction {
  return {
    components: 1,
    steady: f.steady,
    constant: f.constant && [f.constant[axis]],
    evaluate: (...at) => [f.evaluate(...at)[axis]],
  };
}

/** factor·∫ k fluidWeight·∇q */
function weightLoads({ k, resistivity, fluidWeight }: Network, factor: number, p: Field): Load[] {
  return fluidWeight.flatMap(({ cells, f }): Load[] => {
    if (isZero(f)) return [];
    const load = { field: p, cells, factor };
    if (!resistivity) return [{ ...load, operator: gradient, f, coefficient: k }];
    const d = p.element.dimension;
    return mobilityTensor(resistivity).map((coefficient, n) => ({
      ...load,
      operator: (field) => entry(gradient(field), Math.floor(n / d)),
      f: componentOf(f, n % d),
      coefficient,
    }));
  });
}

/** ∫ k (∇p − fluidWeight)·∇q + ∮ w·n q. Fluxes and leakage enter weakly; pressures fix unknowns. */
export function primalDarcy({ networks }: Problem, tau: number, p: Field[]) {
  const outflow = networks.flatMap(({ leakage }, i) =>
    leakage.map(({ coefficient, facets }) =>
      onFacets(facets, inner(-tau * coefficient, value(p[i]))),
    ),
  );
  const inside = networks.flatMap((network, i) => conduction(network, -tau, p[i]));
  return {
    form: [...inside, ...outflow],
    conduction: inside,
    outflow,
    loads: networks.flatMap((network, i): Load[] => [
      ...weightLoads(network, -tau, p[i]),
      ...network.flux.map(({ facets, f }) => ({ field: p[i], facets, f, factor: tau })),
      ...network.leakage.map(({ facets, f, coefficient }) => ({
        field: p[i],
        facets,
        f,
        factor: -tau * coefficient,
      })),
    ]),
    constraints: networks.flatMap(({ pressure }, i) =>
      pressure.map(({ facets, f }) => ({ field: p[i], facets, f, component: 0 })),
    ),
  } satisfies Part;
}
