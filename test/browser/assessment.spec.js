import { expectAccessible } from './accessibility.js';
import { expect, smallCurl, test } from './playground.js';

test('a method is assessed beside another, and a verdict leads to its run', async ({
  page,
  playground,
}) => {
  await playground.open({ ...smallCurl, method: { scheme: 'p1-rt0-p0' } });
  await playground.showView('Equations');
  await playground.button('Assess').click();
  const locking = page.getByRole('row', { name: /Locking in ν/ });
  await expect(locking).toContainText('Locks');
  await page.getByLabel('Assess another scheme beside it').selectOption('bubble-rt0-p0');
  await expect(locking).toContainText('Does not lock');
  await expect(page.getByTestId('slope')).toHaveCount(1);
  await expectAccessible(page);
  expect(String(await playground.save('Save the study as LaTeX'))).toContain(
    'Locking in $\\nu$ & Locks (fails) & Does not lock',
  );
  expect(String(await playground.save('Save the study as BibTeX'))).toContain(
    '@article{rodrigo2018',
  );

  await page.reload();
  await expect(locking).toContainText('Does not lock');
  await page.getByRole('link', { name: 'Open the run' }).first().click();
  await expect(page.locator('[data-status="converged"][data-stale="false"]')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Verdicts' })).toHaveCount(0);
});
