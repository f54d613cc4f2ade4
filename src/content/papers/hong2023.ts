// The paper is pure theory, so its claims are bounds. The elements are chosen here.
import {
  atLeast,
  atMost,
  figure,
  type Read,
  type Row,
  type Table,
} from '../../studies/reproduction/table.ts';

const numbers = {
  '3.1': 'mixed-poisson',
  '3.3': 'stokes',
  '3.4': 'stokes-darcy',
  '3.5': 'vector-laplacian',
  '3.7': 'two-field',
  '3.8': 'solid-pressure',
  '3.10': 'total-pressure',
  '3.13': 'four-field',
  '3.14': 'three-field',
};

/** Parameters that go to an extreme together as ε goes to zero. */
function extreme(example: string, ε: number) {
  if (example === 'mixed-poisson') return { t: 1 / ε };
  if (example === 'vector-laplacian') return { alpha: 1 / ε };
  return example.startsWith('stokes') ? { kappa: ε } : { kappa: ε, lambda: 1 / ε };
}

const scenarioOf = (example: string, parameters: object) => ({
  model: 'stability',
  mesh: { type: 'rectangle' as const, cells: [4, 4] },
  parameters: { example, ...parameters },
});

const overExamples = (claim: Pick<Row, 'quantity' | 'published' | 'agreement'>, read: Read) =>
  Object.entries(numbers).flatMap(([Example, name]) =>
    [1, 1e-4, 1e-8].map((ε): Row => {
      const scenario = scenarioOf(name, extreme(name, ε));
      return { ...claim, setting: { Example, ε }, across: ['ε'], scenario, read, quick: true };
    }),
  );

const EXTREMES =
  'The mesh is 4 × 4. Where an example has them, κ = ε, and λ or t is 1/ε; in 3.5, α is.';

export const tables: Table[] = [
  {
    id: 'theorem',
    caption: 'Theorem 2.15: the Babuška constant over the bound (2.48) from the discrete β',
    note: EXTREMES,
    rows: overExamples(
      { quantity: 'Babuška constant over its bound', published: '1', agreement: atLeast },
      ({ figures }) => figures && figures.smallestEigenvalue / figures.guarantee,
    ),
  },
  {
    id: 'continuity',
    caption: 'Theorem 2.15: the continuity constant in fitted norms',
    note: `The theorem bounds a, b and c by 1 each, and so the system by 2. ${EXTREMES}`,
    rows: overExamples(
      { quantity: 'Continuity constant', published: '2', agreement: atMost },
      figure('largestEigenvalue'),
    ),
  },
  {
    id: 'unstable',
    caption: 'Remark 3.9: the small inf-sup condition fails if each pressure has its own norm',
    note: `The remark calls this choice unstable, which here reads β = 0. ${EXTREMES}`,
    rows: [1, 1e-4, 1e-8].map((ε) => ({
      setting: { ε },
      quantity: 'Small inf-sup constant β',
      published: '0',
      scenario: scenarioOf('separate-pressures', extreme('separate-pressures', ε)),
      read: figure('infSup'),
      agreement: atMost,
      quick: true,
    })),
  },
];
