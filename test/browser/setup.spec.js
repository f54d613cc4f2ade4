import { expectAccessible } from './accessibility.js';
import { expect, test } from './playground.js';
import { clickAt, drag, expectWithin, meshed, openTab, probe, startAfresh } from './setup.js';

// The material of a new problem.
const [E, nu, k, storage] = [1e7, 0.3, 1e-9, 1e-10];
const confined = (E) => (E * (1 - nu)) / ((1 + nu) * (1 - 2 * nu));

test('Terzaghi’s column, built from nothing, follows the series', async ({ page, playground }) => {
  await startAfresh(playground);
  await expect(playground.status).toContainText('free to slide or turn');
  await expect(page.getByTestId('cell-count')).toHaveText('512 triangles');

  await clickAt(playground, [0.3, 1]);
  await playground.menu('Load').selectOption('normal');
  await playground.menu('Fluid').selectOption('pressure');
  await playground.type('Normal load', '2000 * (1 +');
  await expect(page.getByRole('alert')).toContainText('Expected a number');
  await playground.choose('Everywhere else');
  await playground.menu('Support').selectOption('normal');
  await playground.choose('top');
  await expect(playground.field('Normal load')).toHaveValue('2000 * (1 +');
  await playground.type('Normal load', '2000 * (1 + y)');

  await openTab(playground, 'Probes');
  for (const point of [
    [0.5, 1],
    [0.5, 0],
  ]) {
    await playground.button('Place a probe').click();
    await clickAt(playground, point);
  }
  await openTab(playground, 'Time');
  await playground.type('First step', '0,25');
  await playground.type('Growth per step', '1.02');
  await playground.type('Number of steps', '30');
  await expect(page.getByTestId('final-time')).toContainText('t = 10.14');

  const [load, stiffness] = [4000, confined(E)];
  const undrained = load / (1 + storage * stiffness);
  const modes = [1, 3, 5, 7].map((n) => {
    const wave = (n * Math.PI) / 2;
    return { wave, left: Math.exp((-(wave ** 2) * k * 10.14) / (storage + 1 / stiffness)) };
  });
  const sum = (term) =>
    undrained * modes.reduce((total, mode) => total + term(mode) * mode.left, 0);
  const settlement = (load - sum(({ wave }) => 2 / wave ** 2)) / stiffness;
  expectWithin((await probe(playground, 0)).u[1], -settlement, 0.01);
  expectWithin(
    (await probe(playground, 1)).p[0],
    sum(({ wave }) => (2 * Math.sin(wave)) / wave),
    0.01,
  );

  // At rest under gravity, a well's water rises to the top by Darcy's law.
  await playground.type('Number of steps', '1');
  await playground.menu('Start from').selectOption('equilibrium');
  await openTab(playground, 'Loads');
  await page.getByRole('switch', { name: 'Gravity' }).check();
  await playground.button('Place a source').click();
  await clickAt(playground, [0.5, 0.8]);
  expectWithin((await probe(playground, 1)).p[0], 9810 + (1e-5 / k) * 0.2, 0.04);
});

test('a drawn plate with a hole shrinks evenly under pressure from all sides', async ({
  page,
  playground,
}) => {
  await startAfresh(playground);
  await playground.menu('Kind').selectOption('polygon');
  await playground.type('to a grid of', '0.25');
  await playground.type('Cell size', '0.25');
  await playground.button('Draw anew').click();
  await clickAt(playground, [0.03, 0.02], [1.5, 0], [0, 1], [1.48, 1.04], [0, 0]);
  await expect(page.getByRole('alert')).toContainText('cross');
  for (let back = 0; back < 2; back++) await page.keyboard.press('Backspace');
  await clickAt(playground, [1.48, 1.04], [0, 1], [0, 0]);
  await playground.button('Round hole').click();
  await clickAt(playground, [0.75, 0.5], [1, 0.5]);

  await meshed(playground);
  await clickAt(playground, [0.3, 0]);
  await playground.menu('Support').selectOption('normal');
  await clickAt(playground, [0, 0.3]);
  await playground.menu('Support').selectOption('normal');
  await playground.choose('Everywhere else');
  await playground.menu('Load').selectOption('normal');
  await playground.menu('Fluid').selectOption('pressure');
  await expectAccessible(page);

  // A new corner renumbers the sides, and the left roller must stay on the left.
  await openTab(playground, 'Shape');
  await drag(playground, [1.5, 0.5], [1.77, 0.52]);
  await expect(playground.field('Corners of the outline')).toHaveValue(
    '0  0\n1.5  0\n1.75  0.5\n1.5  1\n0  1',
  );
  await openTab(playground, 'Time');
  await playground.type('Number of steps', '1');
  await playground.menu('Start from').selectOption('equilibrium');
  await openTab(playground, 'Probes');
  await meshed(playground);
  await playground.button('Place a probe').click();
  await clickAt(playground, [0.75, 0.5]);
  await expect(page.getByRole('alert')).toHaveText('Click inside the body.');
  await clickAt(playground, [1.25, 0.75]);

  const strain = (-1e4 * (1 + nu) * (1 - 2 * nu)) / E;
  const { u } = await probe(playground);
  expectWithin(u[0], 1.25 * strain, 1e-3);
  expectWithin(u[1], 0.75 * strain, 1e-3);

  const saved = JSON.parse(await playground.save('Save'));
  expect(saved.mesh.holes).toHaveLength(1);
  await playground.drop({ 'bad.json': JSON.stringify({ ...saved, prbes: [] }) });
  await expect(page.getByRole('alert')).toContainText(/“bad.json” could not be opened.*probes/);
  saved.material.E *= 2;
  await playground.drop({ 'stiff.json': `// Twice as stiff\n${JSON.stringify(saved)}` });
  await expect(async () => expectWithin((await probe(playground)).u[0], u[0] / 2, 1e-3)).toPass({
    intervals: [50],
  });
});

test('a layered box carries a plate, and the first controls still apply', async ({
  page,
  playground,
}) => {
  await startAfresh(playground);
  await playground.menu('Kind').selectOption('box');
  for (const axis of 'xy') await playground.type(`Cells along ${axis}`, '1');
  await meshed(playground);
  const { x, y, width, height } = await page.locator('.drawing-area').boundingBox();
  await page.mouse.click(x + 0.55 * width, y + 0.3 * height);
  await expect(page.getByRole('radio', { name: 'top', exact: true })).toBeChecked();
  await playground.menu('Support').selectOption('plate');
  await playground.menu('Fluid').selectOption('leakage');

  await openTab(playground, 'Materials');
  await playground.menu('Directions').selectOption('diagonal');
  await playground.type('Mobility along z', '4e-9');
  await playground.unfold('Name a region');
  await playground.type('New region', 'soft clay');
  await playground.type('Young’s modulus', '2e6');
  await openTab(playground, 'Time');
  await playground.type('Number of steps', '1');
  await playground.type('First step', '1e9');
  await openTab(playground, 'Probes');
  await playground.button('Add a probe by coordinates').click();
  await playground.type(/^z$/, '1');
  await openTab(playground, 'Boundaries');
  await playground.choose('Everywhere else');
  await playground.menu('Support').selectOption('normal');
  expectWithin((await probe(playground)).u[2], -5e3 / confined(E) - 5e3 / confined(2e6), 1e-3);

  await playground.showView('Solution');
  await playground.type('Mesh, cells per side', '2');
  await playground.type('Mobility, largest', '8e-9');
  await playground.showView('Set up');
  await expect(page.getByTestId('cell-count')).toHaveText('12 tetrahedra');
  await openTab(playground, 'Materials');
  await expect(playground.field('Mobility along x')).toHaveValue('2e-9');
});

test('a typed exact solution converges at the expected order', async ({ playground }) => {
  await startAfresh(playground);
  await openTab(playground, 'Time');
  await playground.type('Number of steps', '1');
  await openTab(playground, 'Exact');
  await playground.button('Type an exact solution').click();
  await playground.type('Displacement in x', '1e-4 * t * exp(x) * y^2');
  await playground.button('Study its convergence').click();
  await expect(playground.page.getByTestId('study')).toContainText('4 of 4');
  expectWithin(await playground.number('displacement-order'), 1, 0.15);
  expectWithin(await playground.number('pressure-order'), 1, 0.15);
});
