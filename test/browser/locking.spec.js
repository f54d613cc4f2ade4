import { expect, smallCurl, test } from './playground.js';

// H¹ errors of the displacement in `curl` at ν = 0.49999 and h = 1/32, computed independently.
const REDUCED_ERROR = 2.459e-3;
const LOCKED_ERROR = 5.139e-2;

test('without reduced quadrature the displacement locks and multigrid stalls', async ({
  page,
  playground,
}) => {
  await playground.open();
  await expect(page.getByText('Drag ν towards 0.5')).toBeVisible();
  await playground.drawn();
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);

  await playground.slider('Poisson ratio').fill('47');
  await expect(playground.field('Poisson ratio')).toHaveValue('0.49999');
  await playground.solved();
  const expectHealthy = async () => {
    expect((await playground.number('displacement-error')) / REDUCED_ERROR).toBeCloseTo(1, 2);
    expect(await playground.number('displacement-relative-error')).toBe(4.3);
    expect(await playground.number('iterations')).toBeLessThanOrEqual(20);
    expect(await playground.number('residual')).toBeLessThanOrEqual(1e-8);
    await playground.drawn();
  };
  await expectHealthy();
  const caption = await page.getByTestId('caption').textContent();
  expect(caption).toContain('deformation ×5');

  await playground.reducedQuadrature.uncheck();
  await playground.solved();
  expect((await playground.number('displacement-error')) / LOCKED_ERROR).toBeCloseTo(1, 2);
  expect(await playground.number('displacement-relative-error')).toBe(90);
  await expect(page.getByTestId('scale-note')).toContainText('Locked');
  expect(await playground.number('held-share')).toBeLessThan(15);
  await expect(page.getByTestId('caption')).toHaveText(caption);
  await expect.poll(async () => (await playground.paint()).bright).toBe(0);
  await expect(page.getByTestId('iterations')).toHaveText(/multigrid, then \d+ direct/);
  const curves = await playground.curves();
  expect(curves['Monolithic multigrid'].at(-1)[1]).toBeGreaterThan(1e-5);
  expect(curves['Monolithic multigrid, earlier run 1'].at(-1)[1]).toBeLessThan(1e-8);

  await playground.reducedQuadrature.check();
  await playground.solved();
  await expectHealthy();
  await expect(page.getByTestId('held-share')).toBeHidden();
});

test('a run that does not converge shows its curve and no field', async ({ page, playground }) => {
  const solver = { type: 'multigrid', maxIterations: 25 };
  await playground.open({
    ...smallCurl,
    mesh: { cells: [32, 32] },
    material: { nu: 0.49999 },
    solver,
  });
  await playground.reducedQuadrature.uncheck();
  await expect(playground.status).toContainText('Not converged');
  await expect(playground.pictures).toHaveCount(0);
  await expect(page.getByTestId('displacement-error')).toBeHidden();
  expect(await playground.number('residual')).toBeGreaterThan(1e-6);
});
