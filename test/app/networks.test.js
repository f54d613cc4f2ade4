import { expect, it } from 'vitest';
import { setNetworkCount } from '../../src/app/panels/networks.ts';
import { editScenario, openProblem, useScenario } from '../../src/app/state/scenario.ts';
import { presets } from '../../src/scenario/presets/index.ts';

const current = () => useScenario.getState().scenario;
const several = Object.keys(presets).filter((id) => presets[id].base.material.networks.length > 1);

it.each(several)('gives the networks of %s back as they were, also in another visit', (preset) => {
  openProblem({ preset });
  const original = current();
  const count = original.material.networks.length;
  expect(setNetworkCount(1)).toBeUndefined();
  // Only the preset is left to tell what they were.
  useScenario.setState({ id: 'another' });
  expect(setNetworkCount(count)).toBeUndefined();
  expect(current()).toEqual(original);
});

it('gives edited networks back, and keeps what was changed meanwhile', () => {
  openProblem({
    preset: 'curl',
    material: {
      networks: [{ k: 1 }, { k: 2, alpha: 0.2 }, { k: 3, name: 'veins' }],
      transfer: [0, 1, 2].map((i) => [0, 1, 2].map((j) => (i === j ? 0 : i + j))),
    },
    boundary: [{ on: '*', displacement: [0, 0], pressure: [1, null, 3] }],
  });
  const expected = structuredClone(current());
  setNetworkCount(2);
  editScenario('material.networks.1.k', 5);
  setNetworkCount(1);
  editScenario('material.nu', 0.1);
  setNetworkCount(3);
  expected.material.networks[1].k = 5;
  expected.material.nu = 0.1;
  expect(current()).toEqual(expected);
});

it('gives an added network the density of the last', () => {
  openProblem({
    mesh: { type: 'rectangle', cells: [2, 2] },
    material: { E: 1, nu: 0, density: 2000, networks: [{ k: 1, density: 1000 }] },
    gravity: [0, -10],
  });
  setNetworkCount(3);
  expect(current().material.networks).toMatchObject(
    [1, 0.1, 0.01].map((k) => ({ k, density: 1000 })),
  );
});
