import { BUMP, swirl } from '../../scenario/presets/networks.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { contractionBound } from '../../studies/contraction-bound.ts';
import { linearDistance } from '../../studies/vertex-norms.ts';
import {
  absolute,
  atMost,
  grid,
  relative,
  trend,
  withinFactor,
} from '../../studies/reproduction/table.ts';
import type { Compute, Row, Table } from '../../studies/reproduction/table.ts';
import { errorOf, inspect, orderOf } from './total-pressure/runs.ts';
import printed from './values/cai2023.json' with { type: 'json' };

const MESHES = [8, 16, 32, 64, 128];
const quantity = (['u', 'ξ', 'p₁', 'p₂'] as const).flatMap(
  (field) => [`L² error of ${field}`, `H¹ error of ${field}`] as const,
);

const cases = {
  'ν = 0.3': { nu: 0.3, k: 1, storage: 1 },
  'ν = 0.49999': { nu: 0.49999, k: 1, storage: 1 },
  'K = 1e-6': { nu: 0.3, k: 1e-6, storage: 1 },
  'c = 0': { nu: 0.3, k: 1, storage: 0 },
};
type Case = keyof typeof cases;

interface Algorithm {
  step: number;
  steps: number;
  /** Absent for the coupled algorithm. */
  passes?: number;
}

const algorithms: Algorithm[] = [
  { step: 2e-4, steps: 50 },
  { step: 2e-3, steps: 5, passes: 10 },
  { step: 4e-3, steps: 2, passes: 20 },
];

function manufactured(name: Case, n: number, { passes, ...time }: Algorithm): ScenarioInput {
  const { nu, ...network } = cases[name];
  return {
    mesh: { type: 'rectangle', size: [1, 1], cells: [n, n] },
    material: {
      E: 1,
      nu,
      networks: [network, network],
      transfer: [
        [0, 1],
        [1, 0],
      ],
    },
    exact: {
      displacement: swirl('sin(t)'),
      pressure: [`-cos(t) * ${BUMP}`, `-2*cos(t) * ${BUMP}`],
    },
    boundary: [{ on: '*', displacement: [0, 0], pressure: 0 }],
    initial: { pressure: 'exact' },
    time,
    method: { scheme: 'total-pressure' },
    solver: passes ? { type: 'split', splitting: 'flow-first', passes } : { type: 'direct' },
  };
}

/** By table, 1/h and quantity. */
const causes: Record<string, string> = {
  '1 128 L² error of p₁':
    'Cause unknown. Table 1’s pressure errors lie 19% or more above those of Table 2, although both ' +
    'algorithms give nearly the same here and in an independent implementation.',
  '6 32 L² error of u': 'At this ν the error of u is of high order, and depends much on the mesh.',
  '11 64 Order of the L² error of u':
    'The error of ten sweeps puts a floor under that of u. The grid’s own error is larger than ' +
    'that of the paper’s mesh, and reaches the floor one level later.',
};

const NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12] as const;

function errorTable(number: (typeof NUMBERS)[number]): Table {
  const name = Object.keys(cases)[Math.floor((number - 1) / 3)] as Case;
  const algorithm = algorithms[(number - 1) % 3];
  const at = (n: number) => manufactured(name, n, algorithm);
  const how = algorithm.passes ? `${algorithm.passes} decoupled sweeps` : 'the coupled algorithm';
  return {
    id: `${number}`,
    caption: `Errors with ${how}, τ = ${algorithm.step} and ${name}`,
    note:
      'The paper’s mesh is unstructured and not published. This one is a grid of the same h.' +
      (algorithm.steps === 2 ? ' Its τ does not divide T = 0.01, so the run ends at 0.008.' : ''),
    rows: [
      ...grid({
        down: { '1/h': MESHES },
        across: { quantity },
        values: printed.tables[number].errors,
        row: ({ '1/h': n, quantity }) => ({
          quantity,
          scenario: at(n),
          compute: errorOf(at(n), quantity),
          cause: causes[`${number} ${n} ${quantity}`],
          agreement: quantity.endsWith('u') ? withinFactor(3) : trend(relative(0.25)),
          quick: n <= 16,
        }),
      }),
      ...grid({
        down: { '1/h': MESHES.slice(1) },
        across: { quantity },
        values: printed.tables[number].orders,
        row: ({ '1/h': n, quantity }) => ({
          quantity: `Order of the ${quantity}`,
          scenario: at(n),
          compute: orderOf(errorOf(at(n / 2), quantity), errorOf(at(n), quantity)),
          cause: causes[`${number} ${n} Order of the ${quantity}`],
          agreement: quantity.endsWith('u') ? trend(absolute(0.5)) : absolute(0.15),
          quick: n <= 16,
        }),
      }),
    ],
  };
}

const firstStep = (name: Case, passes?: number) =>
  manufactured(name, 16, { step: 2e-3, steps: 1, passes });

/** By what factor one sweep shrinks the L² distance of ξ from the coupled solution. */
const contraction =
  (name: Case, sweep: number): Compute =>
  async (lab) => {
    const { snapshot: coupled } = await inspect(lab, firstStep(name));
    const distanceAfter = async (passes: number) => {
      const { snapshot } = await inspect(lab, firstStep(name, passes));
      return linearDistance(snapshot, coupled, 'totalPressure').L2;
    };
    return (await distanceAfter(sweep)) / (await distanceAfter(sweep - 1));
  };

function contractionRows(name: Case): Row[] {
  const bound = contractionBound(firstStep(name))!;
  // At ν = 0.49999, four sweeps leave only rounding errors.
  return (bound < 0.01 ? [2] : [2, 10, 30]).map((sweep) => ({
    setting: { case: name, sweep },
    across: ['sweep'],
    quantity: 'Contraction of ξ in L²',
    published: bound.toPrecision(4),
    scenario: firstStep(name, sweep),
    compute: contraction(name, sweep),
    agreement: atMost,
    quick: sweep === 2,
  }));
}

export const tables: Table[] = [
  ...NUMBERS.map(errorTable),
  {
    id: 'contraction',
    caption: 'The factor of one sweep against the bound C* of Theorem 2, at 1/h = 16, τ = 0.002',
    note: 'C* = ‖α‖²/(λ min c + ‖α‖²), as in (14) and (18); the theorem’s statement drops a 1/λ.',
    rows: (Object.keys(cases) as Case[]).flatMap(contractionRows),
  },
];
