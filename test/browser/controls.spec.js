import { expect, smallCurl, test } from './playground.js';

const smallColumn = { preset: 'terzaghi', mesh: { cells: [16, 16] }, time: { steps: 4 } };

test('twenty quick slider moves end on the last value, and are undone as one', async ({
  page,
  playground,
}) => {
  await playground.open({
    ...smallCurl,
    mesh: { cells: [32, 32] },
    method: { scheme: 'p1-rt0-p0' },
    solver: { type: 'direct' },
  });
  await playground.slider('Poisson ratio').evaluate(async (slider) => {
    const { set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
    for (let stop = 28; stop <= 47; stop++) {
      set.call(slider, stop);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
  });
  await playground.solved();
  await expect(page.getByTestId('caption')).toContainText('ν = 0.49999 ');
  expect((await playground.number('displacement-error')) / 5.641e-2).toBeCloseTo(1, 2);
  expect(await page.evaluate(() => performance.getEntriesByName('poroscope:latency').length)).toBe(
    1,
  );
  await playground.button('Undo').click();
  await expect(playground.field('Poisson ratio')).toHaveValue('0.3');
});

test('a bad value gets a message beside its field, and the result stays', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  const error = await playground.number('displacement-error');
  for (const [name, text, message] of [
    ['Poisson ratio', '0.5', /less than 0\.5/],
    ['Mobility', '-1', /greater than 0/],
    ['Mesh', '1000000', /whole number from 1/],
    ['Mesh', '4000', /GB/],
    ['Time step', 'soon', /Type a number/],
    ['Time step', '100,000', /100000 or as 100\?/],
    ['Fluid networks', '9', /from 1 to 8/],
  ]) {
    await playground.type(name, text);
    await expect(playground.field(name)).toHaveAccessibleDescription(message);
  }
  await playground.solved();
  await playground.drawn();
  expect(await playground.number('displacement-error')).toBe(error);

  await playground.type('Poisson ratio', '0,499');
  await playground.type('Mobility', '1×10^-4');
  await playground.type('Mesh', '1/16');
  await playground.field('Time step').press('Escape');
  await playground.field('Fluid networks').press('Escape');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(playground.field('Poisson ratio')).toHaveValue('0.499');
  await expect(playground.field('Mobility')).toHaveValue('1e-4');
  await expect(playground.field('Mesh')).toHaveValue('16');
});

test('each network has its own pressure, until transfer joins them', async ({
  page,
  playground,
}) => {
  await playground.open(smallColumn);
  await playground.type('Fluid networks', '2');
  await playground.solved();
  await playground.choose('Pressure');
  await playground.menu('Network shown').selectOption('All, side by side');
  await expect(page.getByTestId('caption')).toContainText(['network 1', 'network 2']);
  await playground.menu('Network shown').selectOption('p₂');
  await expect(page.locator('.colour-bar')).toContainText('Pressure p₂');
  const ratio = async () => {
    const values = await playground.valuesAt(0.22, 0.5);
    return values['p₂'][0] / values['p₁'][0];
  };
  expect(await ratio()).toBeGreaterThan(1.1);
  await playground.unfold('Material');
  await playground.type('Transfer with network 2', '1e4');
  await playground.solved();
  expect(await ratio()).toBeCloseTo(1, 3);
  await playground.type('Fluid networks', '1');
  await playground.solved();
  await expect(page.locator('.colour-bar')).not.toContainText('p₂');
});

test('time can be scrubbed and played, and a long run cancelled', async ({ page, playground }) => {
  await playground.open(smallColumn);
  const [late] = (await playground.valuesAt(0.25, 0.5)).p;
  await playground.slider('Time shown').fill('0');
  await expect(page.getByTestId('time')).toContainText('step 1 of 4');
  expect((await playground.valuesAt(0.25, 0.5)).p[0]).toBeGreaterThan(late);
  await playground.button('Play').click();
  await expect(page.getByTestId('time')).toContainText('step 4 of 4');
  await playground.choose('Flux');
  await expect.poll(async () => (await playground.paint()).bright).toBe(0);
  await playground.button('Fit to step').click();
  await playground.drawn();

  await playground.unfold('Problem');
  await playground.type('Number of steps', '100000');
  await expect
    .poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value))
    .toBeGreaterThan(0);
  await playground.button('Cancel').click();
  await expect(playground.status).toContainText('Cancelled');
  await playground.button('Undo').click();
  await playground.solved();
});

test('the field pans and zooms, and gives the values under the pointer', async ({
  page,
  playground,
}) => {
  await playground.open();
  await playground.choose('Flux');
  const before = await playground.valuesAt(0.5, 0.25);
  // u is the curl of (x y (1 − x)(1 − y))², and p = 1.
  const [x, y] = before['x, y'];
  const exact = 2 * (x * (1 - x)) ** 2 * y * (1 - y) * (1 - 2 * y);
  expect(before.u[0] / exact).toBeCloseTo(1, 1);
  expect(before.p[0]).toBeCloseTo(1, 1);
  await expect(page.locator('.arrow')).toHaveAttribute('d', /^M/);

  await page.mouse.wheel(0, Math.round(-400 * Math.LN2));
  const heightAt = async (down) => (await playground.valuesAt(0.5, down))['x, y'][1];
  await expect.poll(() => heightAt(0.5)).toBeCloseTo((y + 0.5) / 2, 2);
  await page.mouse.down();
  await playground.valuesAt(0.5, 0.25);
  await page.mouse.up();
  expect(await heightAt(0.5)).toBeCloseTo(0.5, 2);
  await playground.button('Reset the view').click();
  expect(await heightAt(0.25)).toBeCloseTo(y, 3);
});

test('the block preconditioner offers its inner solves', async ({ page, playground }) => {
  await playground.open({ ...smallCurl, solver: { type: 'block' } });
  await playground.unfold('Solver');
  await playground.menu('Inner solves').selectOption('Multigrid');
  await expect(page.getByText(/preconditioner, u and w1 by multigrid/)).toBeVisible();
});
