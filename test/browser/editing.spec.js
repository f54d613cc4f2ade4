import { expect, linkTo, test } from './playground.js';

test('a preset keeps its other networks when one k changes, or their number', async ({
  playground,
}) => {
  const material = { networks: [{ density: 1 }, { k: 7, density: 2 }] };
  await playground.open({ preset: 'two-network-swirl', mesh: { cells: [2, 2] } });
  await playground.type('Mobility', '0.5');
  await expect(playground.field('Mobility')).toHaveValue('0.5');
  await expect(playground.field('Fluid networks')).toHaveValue('2');

  await playground.open({ preset: 'curl', mesh: { cells: [2, 2] }, material, gravity: [0, -1] });
  for (const count of ['1', '3']) await playground.type('Fluid networks', count);
  await expect
    .poll(async () => (await playground.linked()).material.networks)
    .toMatchObject([...material.networks, { k: 0.7, density: 2 }]);
});

test('a retyped outline keeps its supports, and Set up names no scheme', async ({
  page,
  playground,
}) => {
  const points = ['0 0', '2 0', '2 1', '0 1'].map((corner) => corner.split(' ').map(Number));
  const [base, top, left] = [{ displacement: [0, 0] }, { pressure: 0 }, { normalLoad: 1 }];
  const scenario = {
    mesh: { type: 'polygon', points, cellSize: 1 },
    material: { E: 1, nu: 0, networks: [{ k: 1 }] },
    boundary: [
      { on: 'side1', ...base },
      { on: 'side3', ...top },
      { on: 'side4', ...left },
    ],
  };
  await page.goto(`${linkTo(scenario)}&view=setup`);
  await playground.field('Corners of the outline').fill('0 0\n3 0\n3 1\n1.5 1.4\n0 1');
  await playground.field('Corners of the outline').blur();
  await expect
    .poll(async () => (await playground.linked()).boundary)
    .toEqual([
      { on: 'side1', ...base },
      { on: ['side3', 'side4'], ...top },
      { on: 'side5', ...left },
    ]);
  expect(await playground.linked()).not.toHaveProperty('method');
});
