import { expect, smallCurl, test } from './playground.js';

test('the equations follow the controls, and a typed method runs, errs and survives a reload', async ({
  page,
  playground,
}) => {
  await playground.open({ ...smallCurl, material: { nu: 0.49999 } });
  await playground.showView('Equations');
  const weakForm = page.getByTestId('weak-form');
  await expect(weakForm.locator('.term', { hasText: 'overline' })).toHaveCount(1);
  await playground.reducedQuadrature.click();
  await expect(weakForm.locator('[data-new="true"]')).toHaveCount(1);
  await expect(weakForm).not.toContainText('overline');
  await playground.reducedQuadrature.click();
  await playground.solved();
  await expect(page.getByRole('list', { name: 'Warnings' })).toHaveCount(0);

  // Without its bubbles the solid locks, and the pair is named as unstable.
  await playground.button('Edit this method').last().click();
  const findings = page.getByRole('list', { name: 'Mistakes and doubts' });
  await page.locator('.cm-line', { hasText: 'BR1' }).click();
  await page.keyboard.press('End');
  for (let n = 0; n < 3; n++) await page.keyboard.press('Backspace');
  await page.keyboard.insertText('P1');
  await expect(findings).toContainText('P1 – DG0 is not inf–sup stable');
  await expect(page.locator('[data-code="volumetric-locking"]')).toBeVisible();

  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.insertText('equation w*r*dx');
  await expect(findings).toContainText('a vector by a vector');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('w*r');
  await expect(page.getByTestId('outdated')).toBeVisible();
  await playground.drawn();

  await expect
    .poll(async () => (await playground.linked('options'))?.draft.text)
    .toContain('w*r*dx');
  await page.reload();
  await expect(findings).toContainText('a vector by a vector');
  expect((await playground.linked()).method.form).toContain('u, v in P1');
});
