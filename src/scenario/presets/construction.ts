// Earthworks in stages, in metres, pascals and seconds. The right side is a plane of symmetry.
import type { Preset } from './preset.ts';

const DAY = 86_400;
const ABSENT = { active: false };
const FILL = { E: 2e7, nu: 0.3, density: 2000, networks: [{ k: 1e-8 }] };

const CUTS = ['cut1', 'cut2', 'cut3'];
const dug = (cuts: number) => Object.fromEntries(CUTS.slice(0, cuts).map((name) => [name, ABSENT]));
const digging = (name: string, cuts: number) => ({
  name,
  regions: dug(cuts),
  ramp: 5 * DAY,
  time: { end: 20 * DAY },
});

export const constructionPresets: Record<string, Preset> = {
  embankment: {
    title: 'Embankment on soft clay',
    description:
      'Two lifts of fill, each placed over 30 days, settle for ten years on a crust, soft clay, a seam of sand and stiff clay.',
    base: {
      mesh: {
        type: 'rectangle',
        size: [60, 24],
        cells: [60, 48],
        // The cells' diagonals have the slope of the fill.
        without: '(y > 20) * (y - 20 > (x - 44) / 2)',
        regions: {
          stiffClay: 'y < 10',
          sand: '(y > 10) * (y < 11)',
          crust: '(y > 18) * (y < 20)',
          lift1: '(y > 20) * (y < 22)',
          lift2: 'y > 22',
        },
        boundaries: { seam: '(x < 1e-9) * (abs(y - 10.5) < 0.6)' },
      },
      // The ground has long since settled under its own weight, so only the fill is given one.
      material: { E: 2e6, nu: 0.33, networks: [{ k: 1e-13, storage: 2.5e-10 }] },
      regions: {
        stiffClay: { E: 1.2e7, nu: 0.3, networks: [{ k: 2e-14 }] },
        sand: { E: 4e7, nu: 0.3, networks: [{ k: 1e-8 }] },
        crust: { E: 8e6, nu: 0.3, networks: [{ k: 1e-12 }] },
        lift1: FILL,
        lift2: FILL,
      },
      gravity: [0, -10],
      boundary: [
        { on: 'bottom', displacement: [0, 0] },
        { on: ['left', 'right'], displacement: [0, null] },
        { on: ['hole', 'top', 'exposed', 'seam'], pressure: 0 },
      ],
      time: { tolerance: 1e-3 },
      stages: [
        {
          name: 'First lift',
          regions: { lift2: ABSENT },
          ramp: 30 * DAY,
          time: { end: 210 * DAY },
        },
        { name: 'Second lift', ramp: 30 * DAY, time: { end: 3440 * DAY } },
      ],
      probes: [
        [59.9, 19.8],
        [59.9, 14.4],
        [44.1, 15.9],
        [59.9, 23.9],
      ],
    },
  },
  excavation: {
    title: 'Excavation in three cuts',
    description:
      'A pit is dug beside a concrete wall, two metres at a time. The clay below is unloaded, draws in water, and heaves for months.',
    base: {
      mesh: {
        type: 'rectangle',
        size: [24, 16],
        cells: [48, 32],
        regions: {
          wall: '(x > 17) * (x < 18) * (y > 4)',
          cut1: '(x > 18) * (y > 14)',
          cut2: '(x > 18) * (y > 12) * (y < 14)',
          cut3: '(x > 18) * (y > 10) * (y < 12)',
        },
      },
      material: {
        E: 3e7,
        nu: 0.3,
        density: 1900,
        networks: [{ k: 5e-14, storage: 2e-10, density: 1000 }],
      },
      regions: { wall: { E: 2e10, nu: 0.2, density: 2400, elastic: true } },
      gravity: [0, -9.81],
      boundary: [
        { on: 'bottom', displacement: [0, 0] },
        { on: ['left', 'right'], displacement: [0, null] },
        { on: ['top', 'exposed'], pressure: 0 },
      ],
      initial: { state: 'equilibrium', resetDisplacement: true },
      stages: [
        { name: 'Ground at rest', time: { end: 0 } },
        digging('First cut', 1),
        digging('Second cut', 2),
        digging('Third cut', 3),
        { name: 'Swelling', regions: dug(3), time: { end: 305 * DAY } },
      ],
      time: { tolerance: 3e-3 },
      probes: [
        [23.9, 9.9],
        [21.1, 7.2],
        [16.9, 15.9],
        [21.1, 13.2],
      ],
    },
  },
};
