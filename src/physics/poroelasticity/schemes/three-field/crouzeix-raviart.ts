// Rodrigo, Gaspar, Adler, Hu, Ohm and Zikatanov, §3.2.2: a linear displacement that is continuous
// only at the centres of facets, and a lumped flux.
import {
  ds,
  inverse,
  jump,
  named,
  size,
  times,
  type WeakForm,
} from '../../../../fem/algebra/index.ts';
import { crouzeixRaviart } from '../../../../fem/elements/crouzeix-raviart.ts';
import { p0 } from '../../../../fem/elements/p0.ts';
import { rt0 } from '../../../../fem/elements/rt0.ts';
import { interiorFacets } from '../../../../mesh/interior-facets.ts';
import { refuse } from '../../../../refusals/errors.ts';
import type { Network, Problem } from '../../problem.ts';
import { defineScheme } from '../define.ts';
import { menu } from '../../../../solvers/option.ts';
import { sharedOptions, type MethodOptions } from '../options.ts';
import { mixedDarcy } from '../../parts/darcy.ts';
import { heldComponents } from '../../parts/held-components.ts';
import { canLump, circumcentreRule } from '../../parts/lumped-flux.ts';
import { restingStressOnJumps } from '../../parts/resting-state.ts';
import { biotCoupling, elasticity, storageAndTransfer } from '../../parts/solid.ts';
import type { Biot } from '../unknowns.ts';

const ownOptions = { fluxMass: menu('Flux mass', { lumped: 'Lumped', exact: 'Exact' }) };
type Own = typeof ownOptions;

/** 2μη Σ h⁻¹ ∫ [u]·[v], without which cells could turn against each other at no cost. */
function jumpPenalty(biot: Biot): WeakForm {
  const { mesh, mu, u, v, options } = biot;
  const weight = times(2, named('eta', options.penalty ?? 0.5), mu, inverse(size('h')));
  return [ds(interiorFacets(mesh))(weight, jump(u), jump(v)), heldComponents(biot, weight)];
}

/** Unless the scenario chooses, it is lumped wherever that is consistent. */
function isLumped({ mesh }: Problem, network: Network, { fluxMass }: MethodOptions<Own>): boolean {
  const lumps = fluxMass !== 'exact' && canLump(mesh, network);
  if (lumps || fluxMass !== 'lumped') return lumps;
  refuse(
    'method.fluxMass',
    'Lumping needs a Delaunay mesh and a mobility that is the same in every direction.',
    {
      code: 'unsuited-value',
      remedy: { title: 'Use the exact flux mass', changes: { 'method.fluxMass': 'exact' } },
    },
  );
}

export const crRt0P0 = defineScheme({
  title: 'Crouzeix–Raviart – RT0 – P0',
  family: 'Three fields, low order',
  description:
    'Nonconforming linear displacement with a penalty on its jumps, free of locking. On Delaunay ' +
    'meshes the flux is lumped, which stops the pressure overshooting in short steps.',
  options: { ...sharedOptions('integrator', 'penalty'), ...ownOptions },
  weaknesses: (options, problem) =>
    problem?.networks.every((network) => isLumped(problem, network, options))
      ? ['weight']
      : ['stretch', 'weight'],
  limits: {
    axisymmetry: 'Its jumps have no mean in the plane, but around an axis they would lose volume.',
  },
  // The tetrahedra of a brick share one circumcentre, so a lumped flux is rough beside drained sides.
  orders: (d, { fluxMass }) => (d === 3 && fluxMass !== 'exact' ? { flux: 0.5 } : {}),
  spaces: (d) => ({ displacement: crouzeixRaviart(d, d), flux: rt0(d), pressure: p0(d) }),
  equations: (biot) => [
    [elasticity(biot), jumpPenalty(biot), restingStressOnJumps(biot)],
    [biotCoupling(biot), storageAndTransfer(biot)],
    mixedDarcy(biot, (network) =>
      isLumped(biot, network, biot.options) ? circumcentreRule : undefined,
    ),
  ],
});
