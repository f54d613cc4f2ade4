// Bodies of revolution with closed forms. x is the radius, and y the axis.
import { uniaxial } from '../../physics/poroelasticity/exact/closed-form.ts';
import { cylinder } from '../../physics/poroelasticity/exact/cylinder.ts';
import { theis } from '../../physics/poroelasticity/exact/theis.ts';
import { endTime } from '../../time/time-steps.ts';
import type { Preset } from './preset.ts';
import { onRectangle } from './solutions.ts';

const PLATEN_SHIFT = -0.01;
const PUMPED = 0.01;
/** While r²/4ct exceeds this at the rim, less than 1e-4 of the pumped water comes from beyond it. */
const UNREACHED = 7.5;

export const axisymmetricPresets: Record<string, Preset> = {
  'de-leeuw': {
    title: 'De Leeuw’s cylinder',
    description:
      'A cylinder between fixed ends is squeezed at its drained rim. The pressure on the axis rises before it falls.',
    base: {
      axisymmetric: true,
      mesh: { type: 'rectangle', size: [1, 0.5], cells: [32, 16] },
      material: { E: 1e4, nu: 0.1, networks: [{ k: 1e-4, alpha: 1, storage: 0 }] },
      boundary: [
        { on: ['bottom', 'top'], normalDisplacement: 0 },
        { on: 'right', normalLoad: 1, pressure: 0 },
      ],
      time: { step: 0.005, steps: 60 },
      probes: [
        [0, 0.26],
        [0.74, 0.26],
      ],
      cuts: [{ from: [0, 0.26], to: [1, 0.26] }],
    },
    solution: onRectangle((medium, [radius]) =>
      cylinder(medium, radius, { load: 1, axialStrain: 0 }),
    ),
  },
  'unconfined-compression': {
    title: 'Unconfined compression',
    description:
      'Smooth platens shorten a disc by 2 %. It bulges at constant volume, then recoils as fluid leaves its rim.',
    base: {
      axisymmetric: true,
      mesh: { type: 'rectangle', size: [1, 0.5], cells: [32, 16] },
      material: { E: 1e4, nu: 0.1, networks: [{ k: 1e-4, alpha: 1, storage: 0 }] },
      boundary: [
        { on: 'bottom', normalDisplacement: 0 },
        { on: 'top', normalDisplacement: PLATEN_SHIFT },
        { on: 'right', pressure: 0 },
      ],
      time: { step: 0.005, steps: 60 },
      probes: [
        [0, 0.26],
        [1, 0.26],
      ],
      cuts: [{ from: [0, 0.26], to: [1, 0.26] }],
    },
    solution: onRectangle((medium, [radius, height]) =>
      cylinder(medium, radius, { load: 0, axialStrain: PLATEN_SHIFT / height }),
    ),
  },
  theis: {
    title: 'Theis’s well',
    description:
      'A thin well pumps 10 litres a second from a confined aquifer. The cone of depression spreads as the root of time.',
    base: {
      axisymmetric: true,
      mesh: { type: 'rectangle', size: [200, 25], cells: [128, 16] },
      material: { E: 1e8, nu: 0.25, networks: [{ k: 1e-8, alpha: 1, storage: 1e-9 }] },
      boundary: [
        { on: ['bottom', 'top'], normalDisplacement: 0 },
        { on: 'left', source: -PUMPED },
      ],
      time: { step: 20, steps: 45 },
      probes: [
        [10.4, 13],
        [40.1, 13],
      ],
      cuts: [{ from: [2, 13], to: [200, 13] }],
    },
    solution: onRectangle((medium, [radius, height], scenario) => {
      const spread = 4 * uniaxial(medium).diffusivity * endTime(scenario);
      return radius ** 2 > UNREACHED * spread ? theis(medium, radius, PUMPED / height) : undefined;
    }),
  },
};
