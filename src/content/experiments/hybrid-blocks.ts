import type { Check, Experiment } from '../../studies/experiment.ts';
import { mobilitySlider } from '../../studies/sliders.ts';
import { logRange } from '../../studies/values.ts';

const mobilities = logRange(1e-12, 1e-2, 6);
const shape = (title: string, value: string) => ({ title, changes: { 'solver.shape': value } });

export const hybridBlocks: Experiment = {
  id: 'hybrid-blocks',
  topic: 'Preconditioning',
  question: 'Can I solve for the flow without its flux?',
  teaser:
    'Trade the flux for a pressure on each edge, and two definite blocks are all that is left.',
  sketch: ['M4 6H24C56 6 70 38 116 41', 'M4 28H24C50 28 60 43 116 44'],
  story: [
    'Let each cell have its own flux $w$, and join the cells again with a pressure $\\beta$ on every edge:',
    {
      equation:
        '\\sum_T \\int_{\\partial T} (w \\cdot n)\\,\\rho = 0 \\quad \\text{for all } \\rho',
    },
    'The solution is unchanged, but flux and bubbles can now be eliminated locally. One definite block $A$ remains for the solid and one, $C$, for $(p, \\beta)$. The preconditioner solves with each, and its triangular forms keep one of the couplings:',
    {
      equation:
        '\\begin{pmatrix} A & \\alpha B^{\\mathsf T} \\\\ 0 & C + \\frac{\\alpha^2}{\\lambda + 2\\mu/d} M \\end{pmatrix}',
    },
  ],
  scenario: {
    preset: 'cantilever',
    mesh: { cells: [16, 16] },
    time: { step: 1, steps: 1 },
    method: { scheme: 'hybrid-bubble-rt0-p0', bubbles: 'eliminated' },
    solver: { type: 'block' },
  },
  slider: mobilitySlider(mobilities, mobilities),
  variants: {
    label: 'Shape',
    options: {
      diagonal: shape('Diagonal', 'diagonal'),
      lower: shape('Lower', 'lower'),
      upper: shape('Upper', 'upper'),
    },
  },
  start: { value: 1e-10, variant: 'diagonal' },
  fields: { names: ['p1'] },
  curve: { title: 'Iterations', measures: ['iterations'] },
  showsResidual: true,
  claims: [
    {
      text: 'Over ten decades of k, the diagonal form never needs more than 45 iterations.',
      checks: [
        { value: 1e-12, variant: 'diagonal', is: [1, 45] },
        ...mobilities.slice(1).map((value): Check => ({ value, variant: 'diagonal', is: [1, 45] })),
      ],
    },
    {
      text: 'At k = 10⁻¹⁰, keeping one coupling more than halves the count.',
      checks: [
        {
          value: 1e-10,
          variant: 'upper',
          over: { value: 1e-10, variant: 'diagonal' },
          is: [0, 0.5],
        },
        {
          value: 1e-10,
          variant: 'lower',
          over: { value: 1e-10, variant: 'diagonal' },
          is: [0, 0.5],
        },
      ],
    },
  ],
  furtherViews: ['solution', 'studies'],
};
