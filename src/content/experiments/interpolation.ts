import type { Experiment } from '../../studies/experiment.ts';
import { poissonSlider } from '../../studies/sliders.ts';

export const interpolation: Experiment = {
  id: 'interpolation',
  topic: 'Multigrid',
  question: 'Why must interpolation preserve divergence?',
  teaser: 'A correction that is harmless on the coarse mesh can wreck the fine one.',
  sketch: ['M4 38C40 40 80 38 116 35', 'M4 40C50 40 66 30 78 4'],
  story: [
    'A coarse correction may keep the volume of a coarse cell and still change that of its four children. On the fine mesh that costs an energy proportional to $\\lambda$, and the correction does more harm than good. Interpolation $P$ must therefore satisfy',
    {
      equation:
        '\\Pi_H \\operatorname{div} u_H = 0 \\;\\Rightarrow\\; \\Pi_h \\operatorname{div} P u_H = 0',
    },
    'where $\\Pi$ takes cell means. The canonical interpolation does not. The cure is local: set the bubbles on the three inner edges so that nothing flows out of the corner children $T_j$:',
    { equation: '\\int_{\\partial T_j} P u_H \\cdot n \\,\\mathrm{d}s = 0, \\quad j = 1, 2, 3' },
  ],
  scenario: {
    preset: 'curl',
    mesh: { cells: [16, 16] },
    solver: { type: 'multigrid', smoother: 'vanka-additive', omega: 0.72, maxIterations: 100 },
  },
  slider: poissonSlider,
  variants: {
    label: 'Interpolation',
    options: {
      preserving: {
        title: 'Divergence-preserving',
        changes: { 'solver.interpolation': 'published' },
      },
      canonical: { title: 'Canonical', changes: { 'solver.interpolation': 'canonical' } },
    },
  },
  start: { value: 0.49, variant: 'canonical' },
  fields: { names: ['u'], peak: 0.0125 },
  curve: { title: 'FGMRES iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'At ν = 0.3 the two differ by less than a fifth.',
      checks: [
        {
          value: 0.3,
          variant: 'canonical',
          over: { value: 0.3, variant: 'preserving' },
          is: [0.85, 1.15],
        },
      ],
    },
    {
      text: 'At ν = 0.4999 the canonical one does not converge in 100 iterations.',
      checks: [{ value: 0.4999, variant: 'canonical', is: 'not converged' }],
    },
    {
      text: 'Preserving the divergence brings that down to at most 30.',
      checks: [{ value: 0.4999, variant: 'preserving', is: [1, 30] }],
    },
  ],
  furtherViews: ['errors', 'fourier', 'solution'],
};
