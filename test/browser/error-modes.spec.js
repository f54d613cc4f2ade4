import { expectAccessible } from './accessibility.js';
import { expect, smallCurl, test } from './playground.js';

const settled = (page) => page.locator('.error-modes[aria-busy="false"]').waitFor();

async function open(playground, scenario) {
  await playground.open(scenario);
  await playground.showView('Errors');
}

test('steps through cycles, forwards and back, under a held scale', async ({
  page,
  playground,
}) => {
  await open(playground, smallCurl);
  const stage = page.getByTestId('stage');
  await expect(stage).toHaveText('Cycle 1 · Start on h');
  expect(await playground.number('norm')).toBe(1);
  await playground.type('Sweeps before', '1');
  await expect(page.getByRole('radio', { name: /^Smooth on h/ })).toHaveCount(2);

  await playground.button('Hold scale').click();
  const ticks = () => page.locator('.colour-bar').first().textContent();
  const held = await ticks();
  await page.getByRole('radio', { name: /^Correct on h/ }).check();
  await page.keyboard.press('ArrowRight');
  const afterOne = await playground.number('norm');
  expect(afterOne).toBeLessThan(0.1);
  expect(await playground.number('cycle-factor')).toBe(afterOne);
  expect(await ticks()).toBe(held);
  await playground.button('Hold scale').click();
  expect(await ticks()).not.toBe(held);

  await playground.button('Next stage').click();
  await expect(stage).toHaveText('Cycle 2 · Smooth on h');
  expect(await playground.number('norm')).toBeLessThan(afterOne);
  await playground.button('Previous stage').click();
  expect(await playground.number('norm')).toBe(afterOne);
  await playground.button('Previous stage').click();
  await expect(stage).toHaveText('Cycle 1 · Correct on h');
  await expectAccessible(page);
});

test('starts from a wave or from paint, and shows a patch', async ({ page, playground }) => {
  await open(playground, { ...smallCurl, solver: { type: 'direct' } });
  await playground.button('Use multigrid').click();
  await playground.choose('Wave');
  await playground.type(/^y/, '1');
  await settled(page);
  expect((await playground.valuesAt(0.5, 0.5)).ux[0]).toBeCloseTo(-1, 1);

  await playground.type('Half-waves x', '8');
  await expect(page.getByText('zero at every vertex')).toBeVisible();
  await expect(page.getByTestId('caption').first()).toHaveText('Peak 0');

  await playground.choose('Painted');
  await expect(page.getByText('Drag on a picture')).toBeVisible();
  const { x, y, width, height } = await playground.pictures.first().boundingBox();
  await page.mouse.move(x + 0.3 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.55 * width, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await settled(page);
  expect((await playground.valuesAt(0.45, 0.5)).ux[0]).toBeGreaterThan(0.9);
  expect((await playground.valuesAt(0.85, 0.5)).ux[0]).toBe(0);

  await playground.choose('Pan');
  await playground.pictures.first().click();
  const patch = page.getByTestId('patch');
  await expect(patch).toHaveText('Vertex (0.5, 0.5): 6 cells, 3 divergence-free functions');
  await expect(page.getByText('20 unknowns')).toBeVisible();
  await page.getByRole('application', { name: 'The patch' }).press('ArrowUp');
  await expect(patch).toContainText('(0.5, 0.625)');
  await expectAccessible(page);
});

test('one click shows the alternating mode of exact quadrature', async ({ page, playground }) => {
  await open(playground, smallCurl);
  await playground.button('See it stall').click();
  await settled(page);
  await expect(playground.reducedQuadrature).not.toBeChecked();
  expect(await playground.number('slowest-factor')).toBeCloseTo(0.78, 1);
  expect(await playground.number('correlation')).toBeLessThan(-0.5);
  const overflow = () => document.documentElement.scrollHeight - innerHeight;
  expect(await page.evaluate(overflow)).toBe(0);
});

test('a mesh that refines nothing gets a cycle, and shows its coarse meshes', async ({
  page,
  playground,
}) => {
  await open(playground, { preset: 'l-shape', adapt: { cycles: 0 } });
  await page.getByRole('button', { name: /^Use the default scheme/ }).click();
  await expect(page.getByTestId('stage')).toHaveText('Cycle 1 · Start on L0');
  await expect(playground.menu('Smoother')).toContainText('Cellwise Gauss–Seidel');
  await playground.choose('Meshes');
  await expect(page.getByTestId('caption')).toHaveText(['L0: 96 cells', /^L1: [23]\d cells$/]);
  await playground.button('L1').click();
  await expect(page.getByTestId('stage')).toHaveText('Cycle 1 · Solve on L1');
  await expectAccessible(page);
});
