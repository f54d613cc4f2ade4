import { experiments } from '../../src/content/experiments/index.ts';
import { expectAccessible } from './accessibility.js';
import { expect, smallCurl, test } from './playground.js';

/** The H¹ seminorm of the solution of `curl`. The errors below were computed independently. */
const CURL_NORM = 2 / 35;

test('a question leads to a live experiment, and on to the playground', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  await playground.showView('Gallery');
  await page.getByRole('link', { name: 'Why does my mesh lock?' }).click();
  await playground.drawn();
  await page.getByRole('button', { name: 'Bubbles alone do not help' }).click();
  await expect(page.getByTestId('caption')).toContainText('ν = 0.49999');
  await expect(page.getByTestId('No bubbles')).not.toBeEmpty();
  expect((await playground.number('Exact quadrature')) * CURL_NORM).toBeCloseTo(5.555e-2, 3);
  expect((await playground.number('Reduced quadrature')) * CURL_NORM).toBeCloseTo(4.937e-3, 4);
  await expect.poll(async () => (await playground.paint()).bright).toBe(0);
  await playground.choose('Reduced quadrature');
  await playground.drawn();
  await expectAccessible(page);

  await page.goBack();
  await expect(page.getByRole('heading', { name: 'Start with a question' })).toBeVisible();
  await expectAccessible(page);
  await page.goForward();
  await expect(page.getByRole('radio', { name: 'Reduced quadrature' })).toBeChecked();
  await expect(page.getByTestId('caption')).toContainText('ν = 0.49999');
  await playground.choose('Exact quadrature');
  await playground.slider('Poisson ratio').press('End');
  await page.locator('footer').getByRole('button', { name: 'Solution' }).click();
  await playground.solved();
  expect(await playground.number('displacement-error')).toBeCloseTo(5.555e-2, 4);
});

test('every experiment opens from a link, fits the window and leads to views that exist', async ({
  page,
  playground,
}) => {
  // The unit tests solve them all. Here one of each model and set of fields is also drawn.
  const drawn = new Set();
  for (const { id, question, furtherViews, scenario, fields } of experiments) {
    await page.goto(`./#view=gallery&topic=${id}`);
    await expect(page.getByRole('heading', { name: question })).toBeVisible();
    const kind = `${scenario.model} ${fields.names}`;
    if (!drawn.has(kind)) await playground.pictures.first().waitFor();
    drawn.add(kind);
    await expect(page.locator('footer')).toBeInViewport({ ratio: 0.99 });
    await expect(page.locator('footer > button')).toHaveCount(furtherViews.length);
  }

  await page.goto('./#view=gallery&topic=damping');
  await page.getByRole('button', { name: 'they no longer converge' }).click();
  await expect(page.getByTestId('Plain cycles')).toHaveText('not converged');
  await expect(page.getByText('there is no solution to show')).toBeVisible();
});
