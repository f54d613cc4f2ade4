// The paper plots its results, so these rows test the orders that it states and its exact solution.
import { engineeringConstants, lame } from '../../physics/poroelasticity/problem.ts';
import type { RunOptions } from '../../run/options.ts';
import type { MeshOfType } from '../../scenario/meshes/schema.ts';
import { run } from '../../run/run.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import {
  absolute,
  digits,
  grid,
  order,
  relative,
  type Compute,
  type Table,
} from '../../studies/reproduction/table.ts';
import printed from './values/tang2020.json' with { type: 'json' };

type Tiles = NonNullable<MeshOfType<'rectangle'>['tiles']>;

const SCHEMES = { 1: 'virtual-1', 2: 'virtual-2', 3: 'virtual-bubble' };
type Method = keyof typeof SCHEMES;

const BUMP = 'sin(pi*x) * sin(pi*y)';

/** §5.1, with exp(−t) on both terms of the displacement. */
export function largeLambda(method: Method, tiles: Tiles, cells: number): ScenarioInput {
  return {
    mesh: { type: 'rectangle', cells: [cells, cells], tiles },
    material: { ...engineeringConstants(1, 1e4), networks: [{ k: 1, alpha: 1, storage: 0 }] },
    exact: {
      displacement: [
        `exp(-t) * (sin(2*pi*y) * (cos(2*pi*x) - 1) + ${BUMP}/(mu + lambda))`,
        `exp(-t) * (sin(2*pi*x) * (1 - cos(2*pi*y)) + ${BUMP}/(mu + lambda))`,
      ],
      pressure: `exp(-t) * ${BUMP}`,
    },
    boundary: [{ on: '*', displacement: [0, 0], pressure: 0 }],
    time: { step: 1 / cells, steps: cells },
    method: {
      scheme: SCHEMES[method],
      integrator: method === 2 ? 'bdf2' : 'backward-euler',
      initialValues: 'elliptic',
    },
    solver: { type: 'direct' },
  };
}

/** The largest H¹ error of u, and the L² errors of w and p in the mean square over the steps. */
async function errorsInTime(scenario: ScenarioInput, options: RunOptions) {
  let [u, w, p, steps] = [0, 0, 0, 0];
  for await (const event of run(scenario, { ...options, frameBudget: Infinity, allErrors: true })) {
    if (event.type === 'done' && event.result.failure) throw new Error(event.result.failure);
    if (event.type !== 'step') continue;
    const { displacementH1, fluxL2, pressureL2 } = event.errors!;
    [u, w, p] = [Math.max(u, displacementH1), w + fluxL2! ** 2, p + pressureL2 ** 2];
    steps++;
  }
  return { u, w: Math.sqrt(w / steps), p: Math.sqrt(p / steps) };
}

const FIELDS = { 'Order of u': 'u', 'Order of w': 'w', 'Order of p': 'p' } as const;

const orderOf =
  (field: 'u' | 'w' | 'p', scenarios: ScenarioInput[]): Compute =>
  async (lab) => {
    const errors = [];
    for (const scenario of scenarios)
      errors.push(await lab.once({ inTime: scenario }, (given) => errorsInTime(scenario, given)));
    return Math.log2(errors[0][field] / errors[1][field]);
  };

const COARSE = 16;

const orderRows = (tiles: Tiles, cells: number, methods: Method[] = [1, 2, 3]) =>
  grid({
    down: { Mesh: [tiles], '1/h': [cells] },
    across: { Method: [1, 2, 3], quantity: ['Order of u', 'Order of w', 'Order of p'] },
    values: [`${tiles === 'triangles' ? 0 : 1} 1 1 | 2 2 2 | 1 1 1`],
    row: ({ Method, quantity }, published) => ({
      quantity,
      scenario: largeLambda(Method, tiles, cells),
      compute: orderOf(
        FIELDS[quantity],
        [cells / 2, cells].map((n) => largeLambda(Method, tiles, n)),
      ),
      agreement: published === '0' ? absolute(0.2) : order(cells <= COARSE ? 0.2 : 0.1),
      quick: cells <= COARSE,
    }),
  }).filter(({ setting }) => methods.includes(setting.Method as Method));

const { mu, lambda } = lame(1e5, 0.1);
const QUARTER_PERIOD = Math.PI / 2 / ((lambda + 2 * mu) * 1e-2);

const DIAGONAL = [0.125, 0.5, 0.75];
const INTEGRATORS = { Euler: 'backward-euler', BDF2: 'bdf2' } as const;

/** Four points around (x, x), on none of the edges that meet there. */
const around = (x: number) =>
  [-1e-6, 1e-6].flatMap((a) => [-1e-6, 1e-6].map((b) => [x + a + b / 4, x + b - a / 4]));

/** §5.3, in its 25 steps to the source's peak. */
const pressureRows = (down: {
  Steps: (keyof typeof INTEGRATORS)[];
  '1/h': number[];
  Method: Method[];
  Mesh: Tiles[];
}) =>
  grid({
    down,
    across: { 'x = y': DIAGONAL },
    values: Array<string>(down['1/h'].length * down.Method.length * down.Mesh.length).fill(
      printed.tables['pressure on the diagonal'][0],
    ),
    row({ Steps, '1/h': cells, Method, Mesh, 'x = y': x }) {
      const first = 4 * DIAGONAL.indexOf(x);
      return {
        quantity: 'Pressure',
        scenario: {
          preset: 'barry-mercer',
          mesh: { cells: [cells, cells], tiles: Mesh },
          time: { step: QUARTER_PERIOD / 25, steps: 25 },
          probes: DIAGONAL.flatMap(around),
          method: { scheme: SCHEMES[Method], integrator: INTEGRATORS[Steps] },
          solver: { type: 'direct' },
        },
        read: ({ probes }) =>
          probes.slice(first, first + 4).reduce((sum, { p }) => sum + p[0] / 4, 0),
        agreement: Steps === 'BDF2' && x === 0.5 ? digits : relative(0.01),
        quick: cells < 64,
      };
    },
  });

export const tables: Table[] = [
  {
    id: '5.1',
    caption: 'Orders at λ = 10⁴, between h and 2h',
    note:
      'Methods 1, 2 and 3 are virtual-1, virtual-2 and virtual-bubble. Order 0 is the locking of ' +
      'Method 1 on triangles, which begins to lift at h = 1/64. Method 2 needs that h to show its ' +
      'order on triangles. The paper gives no final time, here 1, and has no distorted or Voronoi meshes.',
    rows: [
      ...orderRows('triangles', COARSE, [1, 3]),
      ...orderRows('triangles', 32, [1, 3]),
      ...orderRows('triangles', 64, [2]),
      ...orderRows('quadrilaterals', COARSE, [2]),
      ...orderRows('quadrilaterals', 32),
      ...orderRows('non-convex', 40),
      ...orderRows('distorted', 32),
      ...orderRows('voronoi', 32),
    ],
  },
  {
    id: '5.3',
    caption: 'Barry and Mercer’s pressure on the diagonal, at the peak of the source',
    note:
      'The paper only plots this comparison. The reference values are sums of the exact series. ' +
      'Each point is a vertex, where the pressure jumps, so the mean of four sides is taken.',
    rows: [
      ...pressureRows({
        Steps: ['Euler'],
        '1/h': [64],
        Method: [1, 2, 3],
        Mesh: ['triangles', 'quadrilaterals', 'non-convex'],
      }),
      ...pressureRows({ Steps: ['BDF2'], '1/h': [32, 64], Method: [2], Mesh: ['quadrilaterals'] }),
    ],
  },
];
