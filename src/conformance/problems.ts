// The problems of the conformance suite, for any dimension.
import type { ScenarioInput } from '../scenario/schema.ts';

type Material = NonNullable<ScenarioInput['material']>;
type Condition = NonNullable<ScenarioInput['boundary']>[number];

/** Every kind of data at once, with lengths times L, stresses times S and times times T. */
export function loaded(
  d: number,
  networks: number,
  { L, S, T } = { L: 1, S: 1, T: 1 },
): ScenarioInput {
  const cut = <Item>(list: Item[]) => list.slice(0, d);
  const each = <Item>(list: Item[]) => list.slice(0, networks);
  const [mobility, rate] = [(L * L) / (S * T), 0.1 / (S * T)];
  return {
    material: {
      E: 10 * S,
      nu: 0.3,
      networks: each([
        { k: 0.02 * mobility, alpha: 0.7, storage: 0.01 / S, source: `${0.1 / T} * x/${L}` },
        { k: 0.5 * mobility, alpha: 0.2, storage: 0.02 / S, fluidWeight: cut([S / L, 0, 0]) },
      ]),
      transfer: each([each([0, rate]), each([rate, 0])]),
    },
    regions: { stiff: { E: 40 * S, networks: [{ k: 0.001 * mobility }] } },
    bodyForce: cut([0, -S / L, 0]),
    boundary: [
      {
        on: 'left',
        displacement: cut([0, `${0.01 * L} * t/${T}`, 0]),
        flux: each([(0.05 * L) / T, null]),
      },
      { on: d === 1 ? 'right' : 'top', traction: cut([S, -S, -S]), pressure: each([0, 0.5 * S]) },
    ],
    initial: { pressure: 0.2 * S },
    time: { step: 0.5 * T, steps: 2 },
    probes: [
      [0.31, 0.43, 0.27],
      [0.83, 0.61, 0.79],
    ].map((point) => cut(point).map((x) => x * L)),
  };
}

/** A linear displacement and a constant pressure, which every scheme can represent. */
export function patch(d: number): ScenarioInput {
  const displacement = ['t*(2*x - y)', 't*(x + 3*y)', 't*(z - x)'].slice(0, d);
  return {
    material: { E: 1, nu: 0.4, networks: [{ k: '1 + x*y', alpha: 0.8, storage: 0.1 }] },
    exact: { displacement, pressure: '2*t' },
    boundary: [
      { on: '*', displacement: 'exact' },
      { on: 'right', pressure: 'exact' },
    ],
    time: { step: 0.3, steps: 2 },
  };
}

/** μ = λ = 1, so on x = 1 the traction is (3 cos 1 − p, 1, 0), and the outward flux is −∂ₓp. */
export function smooth(d: number): ScenarioInput {
  const p = 'exp(x) * cos(y)';
  return {
    material: { E: 2.5, nu: 0.25, networks: [{ k: 1, storage: 1 }] },
    exact: { displacement: ['t*sin(x)', 't*x', 0].slice(0, d), pressure: `t*${p}` },
    boundary: [
      { on: '*', displacement: 'exact', pressure: 'exact' },
      { on: 'right', traction: [`t*(3*cos(1) - ${p})`, 't', 0].slice(0, d), flux: `-t*${p}` },
    ],
  };
}

const fluid = { k: 0.1, alpha: 0.8, storage: 0.05 };
const material = (...networks: NonNullable<Material['networks']>) => ({
  E: 10,
  nu: 0.25,
  networks,
});
const rollers = [
  { on: 'left', displacement: [0, null] },
  { on: 'bottom', displacement: [null, 0] },
];
const drained = { on: 'right', pressure: 0 };
const pressed = { on: 'top', traction: [0, '-x'] };

const square = (changes: ScenarioInput): ScenarioInput => ({
  material: material(fluid),
  boundary: [...rollers, drained],
  time: { step: 0.2, steps: 1 },
  ...changes,
});
const withSides = (...sides: Condition[]) => square({ boundary: [...rollers, ...sides] });

/** In 2D. One feature drives or shapes each response; the first keys are those of `limits`. */
export const featured: Record<string, ScenarioInput> = {
  axisymmetry: { ...withSides(drained, pressed), axisymmetric: true },
  plate: withSides(drained, { on: 'top', plate: { force: 1 } }),
  normalDisplacement: withSides(drained, { on: 'top', normalDisplacement: '-0.1*x' }),
  tangentialDisplacement: withSides(drained, {
    on: 'top',
    tangentialDisplacement: 0,
    normalLoad: 1,
  }),
  leakage: withSides({ on: 'right', leakage: { coefficient: 0.2, pressure: '1 + y' } }),
  anisotropy: square({
    material: material({
      ...fluid,
      k: [
        [0.4, 0.2],
        [0.2, 0.2],
      ],
    }),
    boundary: [...rollers, { on: 'right', pressure: 1 }],
  }),
  networks: square({
    material: {
      ...material({ ...fluid, alpha: 0.5, source: 1 }, { ...fluid, alpha: 0.3, k: 0.3 }),
      transfer: [
        [0, 0.5],
        [0.5, 0],
      ],
    },
  }),
  pointSource: square({ pointSources: [{ at: [0, 0], rate: 1 }] }),
  initialStress: square({
    initial: {
      stress: [
        ['x', 0.2],
        [0.2, 1],
      ],
    },
  }),
  elasticRegion: {
    ...withSides({ on: 'top', traction: [0, '-x'], pressure: 1 }),
    regions: { stiff: { E: 30, elastic: true } },
  },
  flux: withSides(drained, { on: 'top', flux: '-x' }),
  weight: square({ material: material({ ...fluid, fluidWeight: [1, -2] }), bodyForce: [0, -1] }),
  regions: {
    ...withSides(drained, pressed),
    regions: { stiff: { E: 30, networks: [{ k: 0.3, alpha: 0.5 }] } },
  },
  'an undrained start': {
    ...withSides(drained, pressed),
    initial: { state: 'undrained' },
    time: { step: 0.1, steps: 2, growth: 2 },
  },
};
