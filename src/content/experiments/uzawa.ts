import type { Experiment } from '../../studies/experiment.ts';
import { logRange } from '../../studies/values.ts';

const split = (splitting: string, krylov: string) => ({
  solver: { type: 'split', splitting, krylov },
});

export const uzawa: Experiment = {
  id: 'uzawa',
  topic: 'Splitting',
  question: 'Can I avoid saddle points altogether?',
  teaser: 'Uzawa’s iteration solves for fluxes, pressures and displacement one at a time.',
  sketch: ['M4 14H116', 'M4 38H116'],
  story: [
    'The fixed-stress split still solves fluxes and pressures together, which is an indefinite problem. The augmented Uzawa iteration parts them too. With a small matrix $S$ that couples the networks, the fluxes solve a definite problem,',
    {
      equation:
        '\\tau\\,(k^{-1} w, r) + \\tau^2 (S^{-1} \\operatorname{div} w, \\operatorname{div} r) = \\dots',
    },
    'which the eigenvectors of $S$ turn into one problem per network. The pressures follow cell by cell, and then the solid. The slider makes the fissures of this bracket up to ten orders of magnitude more permeable.',
  ],
  scenario: { preset: 'two-network-cantilever', mesh: { cells: [8, 8] } },
  slider: {
    label: 'Mobility of the fissures',
    symbol: 'k₂',
    paths: ['material.networks.1.k'],
    scale: 'log',
    values: logRange(1e-14, 1e-4, 6),
    ticks: [1e-14, 1e-10, 1e-6],
  },
  variants: {
    label: 'Solver',
    options: {
      uzawa: { title: 'Uzawa', changes: split('uzawa', 'none') },
      fixedStress: { title: 'Fixed stress', changes: split('fixed-stress', 'none') },
      gmres: { title: 'Uzawa in FGMRES', changes: split('uzawa', 'fgmres') },
      minres: { title: 'MINRES', changes: { solver: { type: 'block', krylov: 'minres' } } },
    },
  },
  start: { value: 1e-10, variant: 'uzawa' },
  fields: { names: ['u'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'Uzawa’s sweeps change by less than a quarter over the whole range.',
      checks: [
        {
          value: 1e-4,
          variant: 'uzawa',
          over: { value: 1e-14, variant: 'uzawa' },
          is: [0.75, 1.25],
        },
      ],
    },
    {
      text: 'The fixed-stress split takes as many, so its curve lies hidden under Uzawa’s.',
      checks: [
        {
          value: 1e-10,
          variant: 'uzawa',
          over: { value: 1e-10, variant: 'fixedStress' },
          is: [0.95, 1.05],
        },
      ],
    },
    {
      text: 'Inside FGMRES they take under half the iterations of block-diagonal MINRES.',
      checks: [
        { value: 1e-10, variant: 'gmres', over: { value: 1e-10, variant: 'minres' }, is: [0, 0.5] },
      ],
    },
  ],
  furtherViews: ['solution'],
};
