// Boon, Kuchta, Mardal and Ruiz-Baier, SIAM J. Sci. Comput. 43 (2021), (1.4), for any number of
// networks. With both the flux and the total pressure ξ = Σ αᵢ pᵢ − λ div u (their −p_T) as
// unknowns, only 1/λ enters the system. Mass balances in every cell where ξ is cellwise constant.
import { lagrange } from '../../../../fem/elements/lagrange.ts';
import { p0 } from '../../../../fem/elements/p0.ts';
import { defineScheme } from '../define.ts';
import { menu } from '../../../../solvers/option.ts';
import { sharedOptions } from '../options.ts';
import { fourFieldBlocks, fourFieldPreconditioners } from './four-field-blocks.ts';
import { mixedPairs } from '../mixed-pairs.ts';
import { mixedDarcy } from '../../parts/darcy.ts';
import { restingPressure } from '../../parts/resting-state.ts';
import { elasticity, storageAndTransfer } from '../../parts/solid.ts';
import { totalPressureCoupling, withoutDilation } from '../../parts/total-pressure.ts';
import { solidZones } from '../solid-zones.ts';

const ownOptions = {
  fluxElement: menu('Flux element', { rt0: 'RT0 – P0', bdm1: 'BDM1 – P0', rt1: 'RT1 – P1' }),
};

export const fourField = defineScheme({
  title: 'Four fields, with total pressure',
  family: 'Total pressure',
  description:
    'Quadratic displacement, total pressure, and a flux and a discontinuous pressure for each ' +
    'network. It does not lock, and in 2D with constant pressures it conserves mass in every cell.',
  options: { ...sharedOptions('integrator'), ...ownOptions },
  variants: [{ fluxElement: 'bdm1' }, { fluxElement: 'rt1' }],
  weaknesses: ({ fluxElement = 'rt0' }, problem) => [
    ...(fluxElement === 'rt0' ? (['stretch'] as const) : []),
    ...(fluxElement === 'rt1' ? [] : (['weight'] as const)),
    ...(problem?.mesh.dimension !== 2 ? (['rest'] as const) : []),
  ],
  preconditioners: fourFieldPreconditioners,
  names: { totalPressure: 'totalPressure' },
  spaces(d, { fluxElement = 'rt0' }) {
    const { flux, pressure } = mixedPairs[fluxElement](d);
    // P2–P0 is stable only on triangles, and of first order only.
    const totalPressure = d === 2 && pressure.degree === 0 ? p0(d) : lagrange(d, 1);
    return { displacement: lagrange(d, 2, d), flux, totalPressure, pressure };
  },
  // The paper's ξ is continuous throughout, which it cannot be at the edge of the pores.
  zones: (problem) => problem.elastic && solidZones(problem),
  equations: (biot) => [
    [elasticity(withoutDilation(biot)), totalPressureCoupling(biot)],
    [storageAndTransfer(biot), mixedDarcy(biot)],
    biot.xi[0].element.degree === 0 && restingPressure(biot),
  ],
  blocks: fourFieldBlocks,
});
