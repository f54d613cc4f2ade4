// The words of poroelasticity in the language of methods.
import type { CellValues } from '../../../fem/cell-values.ts';
import type { Unit } from '../../../language/units.ts';
import { geometry, vertexRule } from '../../../language/vocabulary.ts';
import type { Quantity, Vocabulary } from '../../../language/vocabulary.ts';
import { mobilityBound, mobilityTensor } from '../mobility.ts';
import { diagonalBubbles } from '../parts/bubbles.ts';
import { facetsOf, porousFacets, weakDrains } from '../parts/discontinuous-darcy.ts';
import { gauge } from '../parts/gauge.ts';
import { freeSides, heldTangents } from '../parts/hdiv-solid.ts';
import { heldComponents } from '../parts/held-components.ts';
import { canLump, circumcentreRule } from '../parts/lumped-flux.ts';
import { restingPressure, restingStressOnJumps, robustLoad } from '../parts/resting-state.ts';
import { splitLambda } from '../parts/total-pressure.ts';
import type { Network } from '../problem.ts';
import { elasticCells } from '../schemes/solid-zones.ts';
import type { Biot } from '../schemes/unknowns.ts';
import { roles, STRESS } from './roles.ts';

const PER_LENGTH = { m: -1 };
const MOBILITY = { m: 2, Pa: -1, s: -1 };

const ofNetwork = (
  tex: string,
  about: string,
  unit: Unit,
  value: (network: Network) => CellValues,
): Quantity<Biot> => ({
  ...{ tex, about, unit, indices: 1 },
  value: ({ networks }, i) => value(networks[i]),
});

const quantities: Record<string, Quantity<Biot>> = {
  mu: { tex: '\\mu', about: 'The shear modulus', unit: STRESS, value: ({ mu }) => mu },
  lambda: {
    tex: '\\lambda',
    about: 'Lamé’s first constant',
    unit: STRESS,
    value: ({ lambda }) => lambda,
  },
  alpha: ofNetwork('\\alpha', 'The Biot–Willis coefficient', {}, ({ alpha }) => alpha),
  c: ofNetwork('c', 'The storage coefficient', { Pa: -1 }, ({ storage }) => storage),
  k: {
    ...ofNetwork(
      'k',
      'The mobility, which is the permeability over the viscosity',
      MOBILITY,
      ({ k }) => k,
    ),
    tensor({ networks }, i, isInverse) {
      const { resistivity } = networks[i];
      return resistivity && (isInverse ? resistivity : mobilityTensor(resistivity));
    },
  },
  beta: {
    ...{
      tex: '\\beta',
      about: 'beta[j] is the rate of transfer with network j',
      unit: { Pa: -1, s: -1 },
      indices: 2,
    },
    value: ({ networks }, i, j) =>
      i === j ? 0 : networks[Math.max(i, j)].transfer[Math.min(i, j)],
  },
  viscosity: ofNetwork(
    '\\nu^{\\mathrm B}',
    'Brinkman’s viscosity',
    { Pa: 1, s: 1 },
    ({ viscosity = 0 }) => viscosity,
  ),
  k_max: ofNetwork(
    '\\bar k',
    'k, or the trace of an anisotropic k, for penalties',
    MOBILITY,
    mobilityBound,
  ),
  lambda_xi: {
    ...{
      tex: '\\lambda^{\\xi}',
      about: 'The part of lambda in a total pressure: all of it, unless ν is below 0.0033',
      unit: STRESS,
    },
    value: (biot) => splitLambda(biot).inPressure,
  },
  lambda_u: {
    ...{
      tex: '\\lambda^{u}',
      about: 'lambda - lambda_xi, which is zero unless ν is below 0.0033',
      unit: STRESS,
    },
    value: (biot) => splitLambda(biot).rest,
  },
  elastic: {
    tex: '\\chi^{\\mathrm E}',
    about: '1 in elastic regions, and 0 in porous ones',
    unit: {},
    value: elasticCells,
  },
  ...geometry,
};

export const poroelasticity: Vocabulary<Biot> = {
  roles,
  quantities,
  boundaries: {
    free: {
      about: 'Where no tangential displacement is given',
      tex: '\\Gamma^{t}',
      facets: freeSides,
    },
    drained: {
      ...{ about: 'Where the pressure is given', tex: '\\Gamma^{p}', perNetwork: true },
      facets: ({ networks }, i) => facetsOf(networks[i].pressure),
    },
    sealed: {
      ...{ about: 'Where the flux is given', tex: '\\Gamma^{w}', perNetwork: true },
      facets: ({ networks }, i) => facetsOf(networks[i].flux),
    },
  },
  rules: {
    vertex: vertexRule,
    circumcentre: {
      about: 'the rule that lumps a flux on a Delaunay mesh, and is exact on any other',
      ...{ tex: '\\text{circ}', elements: ['RT0'], isOnValues: true },
      rule: ({ mesh, networks }, i) => (canLump(mesh, networks[i]) ? circumcentreRule : undefined),
    },
    diagonal_bubbles: {
      about: 'exact integration, with the bubbles’ block replaced by d + 1 times its diagonal',
      ...{ tex: '\\text{diag}', elements: ['BR1'] },
      rule: () => diagonalBubbles,
    },
    unknowns: {
      about: 'the sum over the unknowns of what a virtual element’s projection leaves',
      ...{
        tex: '\\text{dofs}',
        elements: ['VP1', 'VP2', 'VBR1', 'VRT0', 'VBDM1'],
        isOnValues: true,
      },
      // A flux's unknowns hold the length of their edge, and a displacement's do not.
      units: { displacement: { m: -2 } },
      rule: () => 'unknowns',
    },
  },
  parts: {
    resting_pressure: {
      about: 'A load that keeps ground at rest, for a cellwise constant pressure',
      form: restingPressure,
    },
    resting_jumps: {
      about: 'A load that keeps ground at rest, for a displacement that jumps',
      form: restingStressOnJumps,
    },
    robust_load: {
      about: 'Tests the body force with RT0 in place of the bubbles',
      form: robustLoad,
    },
    held_tangents: {
      about: 'Nitsche’s terms for a given tangential displacement',
      unit: PER_LENGTH,
      form: heldTangents,
    },
    held_components: {
      about: 'The penalty on jumps, where a displacement is given',
      unit: { Pa: 1, m: -1 },
      form: heldComponents,
    },
    weak_drains: {
      about: 'Nitsche’s terms for a given pressure',
      unit: PER_LENGTH,
      form: weakDrains,
    },
    gauge: {
      about: 'Holds one step of an enriched pressure at zero',
      unit: PER_LENGTH,
      form: gauge,
    },
  },
  blockUnit: STRESS,
  networks: ({ networks }) => networks.length,
  facetsOfNetworks: porousFacets,
};
