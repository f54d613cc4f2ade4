import { expectAccessible } from './accessibility.js';
import { expect, linkTo, smallCurl, test } from './playground.js';

/** The H¹ seminorm of the solution of `curl`. The errors below were computed independently. */
const CURL_NORM = 2 / 35;
const curl16 = { preset: 'curl', mesh: { cells: [16, 16] }, material: { nu: 0.49999 } };

const open = (page, scenario, topic) =>
  page.goto(`${linkTo(scenario)}&view=studies&topic=${topic}`);
const finished = (page) => page.locator('[data-testid=study][data-status=converged]').waitFor();

async function savedRows(playground) {
  const lines = String(await playground.save('Save the study as CSV')).trim();
  return lines.split('\n').map((line) => line.split(','));
}

test('refinement and locking give the known errors, which can be saved', async ({
  page,
  playground,
}) => {
  await open(page, curl16, 'refinement');
  await finished(page);
  expect(await playground.number('displacement-order')).toBeCloseTo(1, 1);
  expect(await playground.number('pressure-order')).toBeCloseTo(2, 1);
  const [h, , , error] = (await savedRows(playground)).at(-1);
  expect([1 / h, error * CURL_NORM]).toEqual([32, expect.closeTo(2.459e-3, 5)]);
  expect(String(await playground.save('Save the study as SVG'))).toContain('order 1.0');

  await playground.choose('Locking');
  await expect(page.getByRole('radio', { name: 'Locking' })).toBeFocused();
  await finished(page);
  const rows = (await savedRows(playground)).filter(([, nu]) => nu === '0.49999');
  expect(rows.map((row) => row[3] * CURL_NORM)).toEqual(
    [4.937e-3, 5.555e-2, 5.696e-2].map((known) => expect.closeTo(known, 4)),
  );
  await expectAccessible(page);
});

test('a map marks failures, and loads a cell by pointer or keys', async ({ page, playground }) => {
  await open(page, { ...curl16, solver: { maxIterations: 30 } }, 'map');
  await playground.menu('Up').selectOption('Reduced quadrature');
  const values = page.getByRole('group', { name: 'Axis across' }).getByLabel('Values');
  await values.fill('0.3, 0.49999, 0.5');
  await values.press('Enter');
  await expect(page.getByTestId('study')).toContainText('6 of 6 runs, 1 not converged, 2 refused');
  const rows = await savedRows(playground);
  expect(rows.slice(2, 4)).toEqual([
    ['0.49999', 'false', 'not converged', ''],
    ['0.5', 'false', 'refused', ''],
  ]);
  expect(String((await playground.save('Save the study as PNG')).subarray(1, 4))).toBe('PNG');

  await page.getByRole('button', { name: 'ν = 0.3, Reduced quadrature = false' }).click();
  await expect(playground.reducedQuadrature).not.toBeChecked();
  await expect(playground.field('Poisson ratio')).toHaveValue('0.3');
  for (const key of ['ArrowUp', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(playground.field('Poisson ratio')).toHaveValue('0.49999');
  await expectAccessible(page);
  await playground.button('Show this run').click();
  await playground.solved();
  expect(await playground.number('iterations')).toBe(Number(rows[5][3]));
  expect(await playground.number('displacement-error')).toBeCloseTo(4.937e-3, 5);
});

test('without an exact solution, refinement uses finer runs and locking says so', async ({
  page,
  playground,
}) => {
  const load = { preset: 'cantilever', mesh: { cells: [4, 4] }, time: { step: 0.001, steps: 64 } };
  await open(page, { ...load, material: { networks: [{ k: 1e-5 }] } }, 'refinement');
  await playground.menu('Refine').selectOption('tau');
  await expect(page.getByText('no known exact solution')).toBeVisible();
  await finished(page);
  expect(Math.abs((await playground.number('displacement-order')) - 1)).toBeLessThan(0.1);
  await playground.choose('Locking');
  await expect(page.getByText('its error cannot be measured')).toBeVisible();
});

test('a cancelled study keeps what it has, and can start again', async ({ page, playground }) => {
  await open(page, smallCurl, 'map');
  await playground.menu('Up').selectOption('Another field…');
  const up = page.getByRole('group', { name: 'Axis up' });
  await up.getByLabel('Path').fill('time.steps');
  await up.getByLabel('Values').fill('1, 100000');
  await page.keyboard.press('Enter');
  const status = page.getByTestId('study');
  await expect(status).toContainText('Computing 6 of 12');
  await playground.button('Cancel').click();
  await expect(status).toContainText('Cancelled 6 of 12');
  expect((await savedRows(playground)).slice(6, 8).map((row) => row[2])).toEqual([
    'converged',
    'not run',
  ]);
  await playground.button('Start again').click();
  await expect(status).toContainText('Computing 6 of 12');
});

test('a refused scheme leads to the comparison of all, where a click adopts one', async ({
  page,
  playground,
}) => {
  await playground.open({ preset: 'terzaghi-1d', time: { steps: 2 } });
  await playground.unfold('Discretisation');
  await playground.menu('Scheme').selectOption('hdg');
  await expect(playground.menu('Scheme')).toHaveAccessibleDescription(/1D/);
  await playground.button('Which method for my problem?').click();
  await finished(page);
  await expect(page.locator('.refusals')).toContainText(/Refused:.*HDG.*1D/);
  const plot = page.getByRole('img', { name: 'Error of u against Unknowns' });
  await expect(plot.locator('[data-series=mini] circle')).toHaveCount(3);
  await playground.button('MINI').click();
  await expect(playground.menu('Scheme')).toHaveValue('mini');
  await expect(page.getByTestId('study')).toContainText('Done');
  await expectAccessible(page);
});
