// Darcy's law w = −k ∇p, and the outflow div w in each mass balance.
import {
  div,
  dx,
  grad,
  inverse,
  matrixTimes,
  normalPart,
  over,
  test,
  times,
} from '../../../fem/algebra/index.ts';
import type { Expression, Measure, WeakForm } from '../../../fem/algebra/index.ts';
import { mobilityTensor } from '../mobility.ts';
import type { Network } from '../problem.ts';
import type { Biot } from '../schemes/unknowns.ts';

/** k times a vector. */
export const mobilityTimes = ({ k, resistivity }: Network, vector: Expression) =>
  resistivity ? matrixTimes(mobilityTensor(resistivity), vector) : times(k, vector);

export const resistivityTimes = ({ k, resistivity }: Network, vector: Expression) =>
  resistivity ? matrixTimes(resistivity, vector) : times(inverse(k), vector);

/** With the flux as an unknown. If it is broken, the pressures on the facets join it again. */
export function mixedDarcy(
  { networks, w, traces }: Biot,
  ruleFor: (network: Network) => Measure['rule'] = () => undefined,
): WeakForm {
  const onSides = over({ cellBoundaries: true });
  return networks.map((network, i) => {
    const [{ p, q }, r, trace] = [network, test(w[i]), traces[i]];
    return [
      over({ rule: ruleFor(network) })(resistivityTimes(network, w[i]), r),
      [dx(-1, p, div(r)), dx(div(w[i]), q)],
      trace && [onSides(trace, normalPart(r)), onSides(-1, normalPart(w[i]), test(trace))],
    ];
  });
}

/** With the pressure alone. */
export const primalDarcy = ({ networks }: Pick<Biot, 'networks'>): WeakForm =>
  networks.map((network) => dx(mobilityTimes(network, grad(network.p)), grad(network.q)));
