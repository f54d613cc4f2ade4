import { expectAccessible } from './accessibility.js';
import { expect, linkTo, test } from './playground.js';
import { expectWithin, meshed, openTab, probe } from './setup.js';

/** A drained column with a confined modulus of 1200, under its own weight. */
const column = {
  mesh: { type: 'rectangle', size: [1, 2], cells: [2, 4], regions: { upper: 'y > 1' } },
  material: { E: 1000, nu: 0.25, networks: [{ k: 1 }] },
  boundary: [{ on: ['left', 'right', 'bottom'], normalDisplacement: 0, pressure: 0 }],
  bodyForce: [0, -12],
  time: { step: 100, steps: 2 },
  probes: [[0.5, 1], [0.5, 2]], // prettier-ignore
};

test('a stage digs, loads what it exposes, and survives a reload', async ({ page, playground }) => {
  await page.goto(`${linkTo(column)}&view=setup`);
  await meshed(playground);
  await openTab(playground, 'Stages');
  await playground.button('Add a second stage').click();
  await playground.type('Name', 'Digging');
  await page.getByRole('switch', { name: 'upper' }).uncheck();
  await page.getByRole('switch', { name: 'Count displacement from here' }).check();
  await playground.menu('Choose steps').selectOption('adaptive');
  await playground.type('Output times', '1 min, 500');
  await expect(page.getByRole('alert')).toContainText('after the end');
  await playground.type('Output times', '1 min, 100');
  await expectAccessible(page);

  await playground.button('Its boundaries…').click();
  await playground.choose('exposed');
  await playground.menu('Load').selectOption('normal');
  await playground.type('Normal load', '3');
  await expect
    .poll(async () => (await playground.linked()).stages?.[1].boundary)
    .toContainEqual({ on: 'exposed', normalLoad: 3 });
  expect((await playground.linked()).boundary).toEqual(column.boundary);

  await page.reload();
  await playground.solved();
  expectWithin((await probe(playground, 0)).u[1], (12 - 3) / 1200, 0.01);
  await playground.showView('Solution');
  await expect(page.getByTestId('probe-values')).toContainText('absent');
  await playground.button('Stage 1').click();
  await expect(page.getByTestId('time')).toContainText('t = 200');
  await expect(page.getByTestId('probe-values')).not.toContainText('absent');
});
