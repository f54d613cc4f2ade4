import { expect, smallCurl, test } from './playground.js';

test('Inside names the unknowns of an element, and marks the term of a block', async ({
  page,
  playground,
}) => {
  await playground.open({ ...smallCurl, mesh: { cells: [4, 4] } });
  await playground.showView('Inside');
  await page.getByRole('button', { name: /^7: the flux through edge AB/ }).click();
  await expect(page.getByRole('img', { name: 'Basis function 7' })).toBeVisible();
  await page.getByRole('radio', { name: '3D' }).check();
  await expect(page.getByTestId('element-counts')).toContainText(
    '3 on each vertex, 1 on each face',
  );

  // 4 × 4 squares have 32 triangles and 40 inner edges.
  await page.getByRole('radio', { name: 'Matrix' }).check();
  await page.getByRole('button', { name: /^Rows of p, columns of w/ }).click();
  await expect(page.getByTestId('block-figures')).toContainText('32 × 40');
  const marked = page.getByTestId('weak-form').locator('[data-marked="true"]');
  await expect(marked).toHaveCount(1);
  await expect(marked).toContainText(/div.*w.*q/);
});
