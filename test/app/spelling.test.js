// Edits in Set up keep the units and constants of all that they do not touch.
import { beforeEach, expect, test } from 'vitest';
import { useDisplay } from '../../src/app/state/display.ts';
import { setScenario, useScenario } from '../../src/app/state/scenario.ts';
import { changeAt } from '../../src/app/views/setup/change.ts';
import { useEditor } from '../../src/app/views/setup/editor.ts';
import { renamed, usesOf } from '../../src/scenario/values/renaming.ts';

const k = { permeability: '1 mD', viscosity: '2 cP' };
const column = {
  constants: { d: '2 m', E0: '5 MPa' },
  mesh: { type: 'rectangle', size: [1, 'd'], cells: [2, 2], boundaries: { d: 'y > 0.9*d' } },
  material: { E: 'E0', nu: 0.3, networks: [{ k }] },
  boundary: [
    { on: 'bottom', displacement: [0, 0] },
    { on: 'd', flux: '1 mm/d', normalLoad: '10 kN/m3 * d' },
  ],
  time: { step: '1 d' },
  probes: [
    [0, '50 cm'],
    [0, 'd'],
  ],
};
const state = () => useScenario.getState();

beforeEach(() => useEditor.setState({ stage: undefined }));

test('a constant carries what depends on it, until a number is typed there', () => {
  setScenario(column);
  expect(changeAt(['constants', 'E0'], '8 MPa')).toBeUndefined();
  expect(changeAt(['probes'], state().scenario.probes.slice(1))).toBeUndefined();
  expect(state().scenario.material.E).toBe(8e6);
  expect(state().input).toMatchObject({ material: column.material, probes: [[0, 'd']] });
  changeAt(['material', 'E'], 8e6);
  expect(state().input.material).toMatchObject({ E: 8e6, networks: [{ k }] });
});

test('an edit to a stage leaves the whole run’s material as it is written', () => {
  setScenario({ ...column, stages: [{}, {}] });
  useDisplay.setState({ topic: 'materials' });
  useEditor.setState({ stage: 1 });
  const conductivity = { conductivity: '1e-8 m/s' };
  expect(changeAt(['material', 'E'], 7e6)).toBeUndefined();
  expect(changeAt(['material', 'networks', 0, 'k'], conductivity)).toBeUndefined();
  expect(changeAt(['material', 'nu'], '25 %')).toBeUndefined();
  expect(state().input.material).toMatchObject(column.material);
  expect(state().input.stages[1].material).toEqual({
    E: 7e6,
    nu: '25 %',
    networks: [{ k: conductivity }],
  });
});

test('renaming a constant spares units and the names of groups', () => {
  const after = renamed(column, 'constants', 'd', 'H');
  expect(usesOf(after, 'H')).toEqual(['H', 'y > 0.9*H', '10 kN/m3 * H', 'H']);
  expect([after.boundary[1].on, after.boundary[1].flux, after.time.step]).toEqual([
    'd',
    '1 mm/d',
    '1 d',
  ]);
  expect(setScenario(after)).toBeUndefined();
});
