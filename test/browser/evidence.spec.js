import { expectAccessible } from './accessibility.js';
import { expect, test } from './playground.js';

test('a published table fills in, and a value opens as a scenario', async ({
  page,
  playground,
}) => {
  await page.goto('./#view=evidence');
  await page.getByRole('link', { name: /^Monolithic multigrid/ }).click();
  const table = page.getByRole('region', { name: 'Table 5.3' });
  await table.getByRole('button', { name: 'Published 7.3' }).first().focus();
  await page.keyboard.press('ArrowDown');
  await expect(table.getByRole('group')).toContainText('ν = 0.45');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(table.getByTestId('verdict')).toHaveText('trend');
  await expect(table.getByRole('button', { name: /Published 7.6, computed \d+/ })).toHaveCount(1);

  await playground.button('Recompute Table 4.2').click();
  const bar = page.getByRole('progressbar');
  await bar.waitFor();
  const asked = Number(await bar.getAttribute('max'));
  await playground.button('Recompute Table 5.3').click();
  await expect.poll(async () => Number(await bar.getAttribute('max'))).toBeGreaterThan(asked);
  await playground.button('Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();

  await table.getByRole('link', { name: 'Open as a scenario' }).click();
  await playground.solved();
  await expect(playground.field('Poisson ratio')).toHaveValue('0.45');
  const published = page.getByTestId('published-value');
  await expect(published).toContainText(/ν = 0.45.*published 7.6, (this run gives|computed) \d/);
  await page.goBack();
  await expect(table.getByTestId('verdict')).toBeInViewport();
  await expectAccessible(page);
  await page.reload();
  await expect(table.getByTestId('verdict')).toHaveText('trend');
});
