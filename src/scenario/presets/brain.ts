// The brain, on idealised geometry. On an imported mesh, name the boundaries `skull` and `ventricles`.
import type { ScenarioInput } from '../schema.ts';
import type { Preset } from './preset.ts';

const PASCALS_PER_MMHG = 133.32;
const mmHg = (formula: string) => `${PASCALS_PER_MMHG} * (${formula})`;
const pulse = (mean: number, amplitude: number) => `${mean} + ${amplitude}*sin(2*pi*t)`;

// Lee, Piersanti, Mardal and Rognes (2019), §6 and Table 6, in mm, s and Pa.
const networks = [
  { name: 'extracellular', k: 1.57e-5, alpha: 0.49, storage: 3.9e-4 },
  { name: 'arterial', k: 3.75e-2, alpha: 0.25, storage: 2.9e-4 },
  { name: 'venous', k: 3.75e-2, alpha: 0.01, storage: 1.5e-5 },
  { name: 'capillary', k: 3.75e-2, alpha: 0.25, storage: 2.9e-4 },
];
const atRest = [5, 70, 6, 38];
/** The pressures whose sum loads the ventricles' wall, from Cai, Lei, Li, Sun and Wang, §5.2. */
const inVentricles = [pulse(5, 2.012), pulse(70, 10), '6', '38'];
const RADII = [20, 70];

function pulsating(dimension: number): ScenarioInput {
  const zero = new Array<number>(dimension).fill(0);
  const along = (radius: number) => zero.with(0, radius);
  const wallLoad = networks.map(({ alpha }, i) => `${alpha}*(${inVentricles[i]})`).join(' + ');
  return {
    material: {
      E: 1500,
      nu: 0.4999,
      networks,
      transfer: [
        [0, 0, 1e-6, 1e-6],
        [0, 0, 0, 1e-6],
        [1e-6, 0, 0, 1e-6],
        [1e-6, 1e-6, 1e-6, 0],
      ],
    },
    boundary: [
      {
        on: 'skull',
        displacement: zero,
        pressure: [mmHg(pulse(5, 2)), mmHg(pulse(70, 10)), mmHg('6'), null],
      },
      {
        on: 'ventricles',
        normalLoad: mmHg(wallLoad),
        pressure: [mmHg(inVentricles[0]), null, mmHg('6'), null],
      },
    ],
    initial: { pressure: atRest.map((level) => mmHg(`${level}`)) },
    method: { scheme: 'total-pressure', integrator: 'crank-nicolson' },
    probes: [21, 26.4, 33].map(along),
    cuts: [{ from: along(RADII[0]), to: along(RADII[1]) }],
  };
}

/** Tells the two walls apart by the square of a radius that lies between them. */
const walls = (radiusSquared: string, between: number) => ({
  ventricles: `${radiusSquared} < ${between}^2`,
  skull: `${radiusSquared} > ${between}^2`,
});

function ellipse(width: number, height: number, points: number): number[][] {
  return Array.from({ length: points }, (_, n) => {
    const angle = (2 * Math.PI * n) / points;
    return [width * Math.cos(angle), height * Math.sin(angle)].map(
      (x) => Math.round(100 * x) / 100 + 0,
    );
  });
}

export const brainPresets: Record<string, Preset> = {
  'brain-slice': {
    title: 'Pulsating brain, idealised slice',
    description:
      'Four fluid networks in a ring that stands for a brain, in mm, s and Pa. Each heartbeat enters at the skull and moves the wall of the ventricles.',
    base: {
      mesh: { type: 'annulus', radii: RADII, cells: [12, 48], boundaries: walls('x^2 + y^2', 30) },
      ...pulsating(2),
      time: { step: 0.0125, steps: 240 },
    },
  },
  'brain-shell': {
    title: 'Pulsating brain, idealised shell',
    description:
      'Four fluid networks in a hollow ball that stands for a brain, in mm, s and Pa. Each heartbeat enters at the skull and moves the wall of the ventricles.',
    base: {
      mesh: {
        type: 'shell',
        radii: RADII,
        cells: [10, 3],
        boundaries: walls('x^2 + y^2 + z^2', 30),
      },
      ...pulsating(3),
      time: { step: 0.025, steps: 120 },
    },
  },
  // Ju, Cai, Li and Tian (2019), §4 and Table 10, in mm, minutes and Pa.
  edema: {
    title: 'Brain edema, idealised slice',
    description:
      'An injury leaks fluid into an ellipse that stands for a brain, in mm, minutes and Pa. Pressure and swelling grow for hours.',
    base: {
      mesh: {
        type: 'polygon',
        points: ellipse(52, 62, 96),
        holes: [ellipse(10, 20, 40)],
        cellSize: 3,
        boundaries: walls('x^2 + y^2', 30),
      },
      material: {
        E: 9010,
        nu: 0.35,
        networks: [{ name: 'extracellular', k: 9.46e-5, alpha: 1, storage: 4.5e-7 }],
      },
      regions: {
        // The leak opens after t = 0, so the equilibrium at the start is the healthy one.
        injury: {
          discs: [{ centre: [52, 0], radius: 8 }],
          networks: [{ source: '9e-3 * (t > 0)' }],
        },
      },
      boundary: [
        { on: 'skull', displacement: [0, 0], leakage: { coefficient: 3e-5, pressure: 1070 } },
        { on: 'ventricles', normalLoad: 1100, pressure: 1100 },
      ],
      initial: { state: 'equilibrium' },
      time: { step: 4, steps: 90 },
      method: { scheme: 'total-pressure' },
      probes: [
        [47, 0],
        [30, 0],
        [10.5, 0],
      ],
      cuts: [{ from: [10, 0], to: [52, 0] }],
    },
  },
};
