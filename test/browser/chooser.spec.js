import { schemes } from '../../src/scenario/registry.ts';
import { expectAccessible } from './accessibility.js';
import { expect, readNumber, smallCurl, test } from './playground.js';

test('the gallery leads to a comparison of schemes, which stops, explains and is adopted', async ({
  page,
  playground,
}) => {
  await playground.open({ preset: 'terzaghi-1d', material: { nu: 0.2 }, time: { steps: 2 } });
  await playground.showView('Gallery');
  await page.getByRole('link', { name: 'Which method for my problem?' }).click();
  await expect(page.getByTestId('study')).toContainText('Done');
  const able = Object.values(schemes).filter(({ dimensions }) => dimensions.includes(1));
  await expect(page.locator('tr[data-scheme]')).toHaveCount(able.length);
  await expect(page.locator('.refusals')).toContainText(/Refused:.*HDG – RT – P.*not work in 1D/);
  await expectAccessible(page);

  await playground.button('Unknowns').click();
  const first = page.locator('tr[data-scheme]').first();
  await expect(first).toHaveAttribute('data-scheme', /p1-p1|hybrid/);
  await playground.button('MINI').click();
  await expect(playground.button('MINI')).toHaveAttribute('aria-pressed', 'true');
  await expect(page.getByTestId('study')).toContainText('Done');

  // No two runs take the same time, so an equal table is a kept one.
  const kept = String(await playground.save('Save the study as CSV'));
  await playground.showView('Solution');
  await page.reload();
  await page.goBack();
  await expect(page.getByTestId('study')).toContainText('Done');
  expect(String(await playground.save('Save the study as CSV'))).toBe(kept);

  await playground.choose('Finer');
  await playground.drop({ 'square.json': JSON.stringify(smallCurl) });
  await playground.showView('Gallery');
  await page.getByRole('link', { name: 'Which method for my problem?' }).click();
  await expect(page.locator('tr[data-scheme=bubble-rt0-p0] td').last()).toHaveText('none');
  await playground.button('Cancel').click();
  await expect(page.getByTestId('study')).toContainText('Cancelled');
  await expect(page.locator('tr[data-scheme=bubble-rt0-p0]')).toBeVisible();
});

test('a mass defect is drawn only where there is one', async ({ page, playground }) => {
  const caption = page.getByTestId('caption');
  await playground.open({ ...smallCurl, solver: { type: 'direct' } });
  await playground.choose('Mass');
  await expect(caption).toContainText('Zero to rounding');
  await playground.drop({
    'mini.json': JSON.stringify({ ...smallCurl, method: { scheme: 'mini' } }),
  });
  await playground.choose('Mass');
  await expect(caption).toContainText('Mean size');
  expect(readNumber((await caption.textContent()).split('Mean size ')[1])).toBeGreaterThan(1e-4);
});
