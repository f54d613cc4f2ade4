import { presets } from '../../src/scenario/presets/index.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { expect as usual, linkTo, test } from './playground.js';

const expect = usual.configure({ timeout: 240_000 });

/** A whole map takes minutes on the larger presets, so it is followed until a cell has a number. */
async function expectMap(page) {
  const cells = page.locator('.parameter-map > button');
  const titles = () => cells.evaluateAll((all) => all.map(({ title }) => title));
  await expect.poll(async () => (await titles()).some((title) => /: \d/.test(title))).toBe(true);
  // Schemes that divide by λ rightly refuse ν = 0.
  expect((await titles()).filter((title) => /^(?!.* ν = 0,).*refused$/.test(title))).toEqual([]);
}

/** Clicks the remedy, if the view offers one in place of its result. */
async function expectResult(page, result, checkMore) {
  const remedy = page.locator('.placeholder button:enabled');
  await expect(result.or(remedy).first()).toBeVisible();
  const isRemedied = await remedy.isVisible();
  if (isRemedied) await remedy.click();
  await expect(result.first()).toBeVisible();
  await checkMore?.();
  if (isRemedied) await page.getByRole('button', { name: 'Undo' }).click();
}

for (const preset of Object.keys(presets)) {
  test(`${preset} takes another k, and has a result in every view`, async ({
    page,
    playground,
  }) => {
    const { networks } = resolveScenario({ preset }).material;
    await page.goto(linkTo({ preset }));
    const k = typeof networks[0].k === 'number' ? 2 * networks[0].k : 1e-3;
    await playground.type('Mobility', String(k));
    await expect(playground.field('Fluid networks')).toHaveValue(String(networks.length));
    await expect.poll(() => playground.linked()).toHaveProperty('material.networks.0.k');
    await playground.solved();

    await playground.showView('Studies');
    await playground.choose('Map');
    await expectMap(page);
    await playground.showView('Spectrum');
    await expectResult(page, page.getByTestId('condition-number'), () => expectMap(page));
    await playground.showView('Errors');
    await expectResult(page, page.locator('.error-modes .field-canvas'));
    await playground.showView('Fourier');
    await expectResult(page, page.locator('.heat-map'));
  });
}
