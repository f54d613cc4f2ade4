// Lee and Moore, equations (7), (8), (24) and (43), for any number of networks. The domain's
// longest side L stands where the paper, on the unit square, has 1.
import {
  ds,
  dt,
  dx,
  inverse,
  jump,
  max,
  mean,
  named,
  power,
  quadraticForm,
  scaled,
  size,
  sum,
  test,
  times,
} from '../../../../fem/algebra/index.ts';
import type { Expression, WeakForm } from '../../../../fem/algebra/index.ts';
import { enrichedP1 } from '../../../../fem/elements/enriched.ts';
import { mardalTaiWinther } from '../../../../fem/elements/mardal-tai-winther.ts';
import type { DiagonalBlock } from '../../../../fem/system.ts';
import { mobilityBound } from '../../mobility.ts';
import { bulkCompliance, capacity } from '../default-blocks.ts';
import { defineScheme } from '../define.ts';
import type { Step } from '../scheme.ts';
import { count } from '../../../../solvers/option.ts';
import { sharedOptions } from '../options.ts';
import { ellipticStart } from '../virtual/elliptic-start.ts';
import { primalDarcy } from '../../parts/darcy.ts';
import { discontinuousDarcy, facetsOf, porousFacets } from '../../parts/discontinuous-darcy.ts';
import { domainCapacity, domainLength, gauge } from '../../parts/gauge.ts';
import { restingStressOnJumps } from '../../parts/resting-state.ts';
import { biotCoupling, elasticity, storageAndTransfer } from '../../parts/solid.ts';
import { feltPressure } from '../../parts/total-pressure.ts';
import type { Biot, Fluid } from '../unknowns.ts';

const ownOptions = { beta: { label: 'Over-stabilisation', symbol: 'β', schema: count('β', 0, 2) } };
type Own = typeof ownOptions;

/** The penalty σ, its over-stabilised form, and the weight L² c of a change of pressure. */
function weightsOf(biot: Biot<Own>) {
  const {
    mesh,
    options: { penalty: gamma, beta = 1 },
  } = biot;
  const [d, L] = [named('dim', mesh.dimension), domainLength(mesh)];
  // Without a γ, the weight that the trace inequality proves sufficient on cells of any shape.
  const sigma = named(
    'sigma',
    gamma
      ? times(named('gamma', gamma), inverse(size('h')))
      : times(named('gamma', times(d, sum(d, 1))), inverse(size('height'))),
  );
  return {
    sigma,
    overSigma: times(sigma, power(max(1, times(L, inverse(size('h')))), beta)),
    L2c: (network: Fluid) => domainCapacity(biot, network),
  };
}

function flow(biot: Biot<Own>): WeakForm {
  const { sigma, overSigma } = weightsOf(biot);
  return [discontinuousDarcy(biot, sigma, overSigma), gauge(biot, sigma)];
}

function blocks(step: Step<Own>, name?: string): DiagonalBlock[] {
  const { u, tau, own, terms } = step;
  const { sigma, overSigma, L2c } = weightsOf(step);
  const inside = ds(porousFacets(step));
  const [continuous, steps] = [0, 1].map((part) => {
    const networks = step.networks.map((network) => {
      const p = network.p.parts![part];
      return { ...network, p, q: test(p) };
    });
    const onFacets = networks.map((network): WeakForm => {
      const [{ p, q, pressure, leakage }, k] = [network, mobilityBound(network)];
      const jumpWeight: Expression = sum(times(k, overSigma), times(1 / tau, L2c(network), sigma));
      return [
        ds(facetsOf(pressure))(k, sigma, p, q),
        leakage.map(({ coefficient, facets }) => ds(facets)(coefficient, p, q)),
        part === 1 && inside(jumpWeight, jump(p), jump(q)),
      ];
    });
    const fields = networks.map(({ p }) => p);
    const mass = quadraticForm(-1, capacity(step, tau), fields);
    return { fields, form: terms([mass, scaled(-tau, [primalDarcy({ networks }), onFacets])]) };
  });
  return [own([u]), continuous, { ...steps, jacobi: name === 'jacobi' }];
}

export const enrichedGalerkin = defineScheme({
  title: 'Enriched Galerkin',
  family: 'Two fields',
  description:
    'A linear pressure with a step in each cell, which balances the cell’s fluid; β stiffens the ' +
    'steps for the solver’s sake. The Mardal–Tai–Winther displacement is free of locking.',
  options: { ...sharedOptions('integrator', 'penalty', 'initialValues'), ...ownOptions },
  dimensions: [2, 3],
  preconditioners: { whole: 'Three blocks', jacobi: 'Jacobi on the steps' },
  spaces: (d) => ({ displacement: mardalTaiWinther(d), pressure: enrichedP1(d) }),
  equations(biot) {
    const [{ sigma, L2c }, inside] = [weightsOf(biot), ds(porousFacets(biot))];
    return [
      // div u is constant in a cell, so the reduced rule is exact.
      [elasticity(biot, true), restingStressOnJumps(biot)],
      [biotCoupling(biot), storageAndTransfer(biot), flow(biot)],
      biot.networks.map((network) =>
        inside(L2c(network), sigma, dt(jump(network.p)), jump(network.q)),
      ),
    ];
  },
  blocks,
  // Fixed stress. div u is constant in a cell, so the solid yields only to a pressure's mean.
  splitting(step, _name, { gamma = 1, L }) {
    const felt = mean(feltPressure(step));
    const yielding = dx(-gamma, L ?? bulkCompliance(step), felt, test(felt));
    return { blocks: [step.own(step.p, yielding), step.own([step.u])] };
  },
  amend: (step, derived) => ellipticStart(step, derived, flow),
});
