import { strFromU8, unzipSync } from 'fflate';
import { expectAccessible } from './accessibility.js';
import { expect, readNumber, test } from './playground.js';

// With μ = λ = 1, a motion that the elements hold exactly. It ends at t = 7.
const block = {
  mesh: { type: 'box', size: [2, 1, 1], cells: [2, 2, 2] },
  material: { E: 2.5, nu: 0.25, networks: [{ k: 1, storage: 1 }] },
  exact: { displacement: ['t*x', '0', '2*t*y'], pressure: '-3*z' },
  boundary: [{ on: '*', displacement: 'exact', pressure: '-3*z' }],
  initial: { pressure: '-3*z' },
  time: { step: 1, steps: 3, growth: 2 },
  probes: [[1.5, 0.5, 0.25]],
  cuts: [{ from: [0.3, 0.5, 0], to: [0.3, 0.5, 1], points: 11 }],
};

const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const cellsOf = async (page, id) =>
  (await page.getByTestId(id).locator('td').allInnerTexts()).map(readNumber);

test('a solid is cut open, turned, read and compared', async ({ page, playground }) => {
  await playground.open(block);
  await playground.drawn();
  await expect(page.getByTestId('caption')).toContainText(/deformation ×0.005.*y = 0.5/);
  await expect(page.locator('[data-extent="x"]')).toHaveText('x: 0 → 2');
  await expect(page.locator('[data-mark]:not(.buried)')).toHaveCount(2);

  await playground.choose('Flux');
  await playground.slider('Position of the plane').fill('0.3');
  const { 'x, y, z': point, u, w } = await playground.valuesAt(0.5, 0.55);
  expect([point[1], u[0] / point[0], u[2], ...w]).toEqual(near([0.3, 7, 4.2, 0, 0, 3], 1));
  await expect(page.locator('.arrow')).toHaveAttribute('d', /^M/);

  // Straight from above, the middle of the picture is the middle of the top.
  await playground.choose('Whole');
  for (let press = 0; press < 5; press++) await playground.pictures.press('ArrowUp');
  expect((await playground.valuesAt(0.5, 0.5))['x, y, z']).toEqual(near([1, 0.5, 1], 1));
  await playground.pictures.press('0');
  await page.mouse.down();
  await playground.valuesAt(0.5, 0.4);
  await page.mouse.up();
  expect((await playground.valuesAt(0.5, 0.5))['x, y, z'][1]).toBe(0);
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);

  // The pinned run has no stress yet, and must get it.
  await playground.button('Pin to compare').click();
  await playground.unfold('Material');
  await playground.type(/Young/, '5');
  await playground.choose('Stress');
  await playground.menu('Measure of stress').selectOption('xx');
  await expect(playground.pictures).toHaveCount(2);
  await playground.solved();
  expect((await playground.valuesAt(0.5, 0.5, 0))['σ′xx']).toEqual(near([21], 1));
  await playground.choose('Difference');
  await expect(page.getByTestId('caption')).toContainText('largest 21');
});

test('probes, cuts and the balance follow the time, and leave the page', async ({
  page,
  playground,
}) => {
  await playground.open(block);
  await expect(playground.button('Log time')).toHaveAttribute('aria-pressed', 'true');
  await playground.choose('ux');
  await playground.slider('Time shown').fill('1');
  await expect(page.getByTestId('time')).toHaveText('t = 3, τ = 2, step 2 of 3');
  expect(await cellsOf(page, 'probe-values')).toEqual(near([4.5, 4.5]));
  const curve = (name) => page.locator(`[data-series="${name}"] polyline`).getAttribute('points');
  const pixels = (await curve('Probe 1')).split(' ').map(Number);
  expect((pixels[2] - pixels[0]) / (pixels[4] - pixels[0])).toBeCloseTo(Math.log(3) / Math.log(7));
  expect(await curve('Probe 1, exact')).toBe(await curve('Probe 1'));

  await playground.choose('Cuts');
  expect((await curve('Cut A, exact')).split(' ')).toHaveLength(22);
  const cuts = String(await playground.save('Save the values as CSV'));
  await playground.choose('Balance');
  await expect.poll(() => cellsOf(page, 'balance')).toEqual(near([6, 6, 0, 0]));

  async function unzipped(item) {
    await playground.button('Export').click();
    return unzipSync(await playground.save(item));
  }
  const results = await unzipped('Fields for ParaView VTU, PVD');
  expect(strFromU8(results['solution.pvd'])).toContain(
    'timestep="7" part="0" file="step-0003.vtu"',
  );
  expect(strFromU8(results['step-0003.vtu'])).toContain('"effectiveStress" NumberOfComponents="6"');
  expect(strFromU8(results['cuts.csv'])).toBe(cuts);
  const system = await unzipped('First step’s system Matrix Market');
  await playground.choose('Solver');
  expect(strFromU8(system['rhs.mtx']).split('\n')[1]).toBe(
    `${await playground.number('unknowns')} 1`,
  );

  await playground.button('Export').click();
  await expectAccessible(page);
  expect(JSON.parse(await playground.save('Scenario JSON'))).toEqual({ version: 1, ...block });
});

test('an export that is refused says why', async ({ page, playground }) => {
  await playground.open({ ...block, initial: { state: 'undrained' } });
  await playground.button('Export').click();
  await playground.button('First step’s system Matrix Market').click();
  await expect(page.getByRole('alert')).toContainText('depends on the undrained state');
});
