import { readFileSync } from 'node:fs';
import { expect, smallCurl, test } from './playground.js';
import { writeStorage } from './released/storage.js';

const read = (name) => readFileSync(new URL(`released/${name}`, import.meta.url), 'utf8');

test('the links of release 0.1.0 show what they did', async ({ page, playground }) => {
  for (const { link, shows } of JSON.parse(read('links-0.1.0.json'))) {
    await playground.open(smallCurl);
    await page.goto(`./${link}`);
    for (const text of shows) await expect(page.locator('main')).toContainText(text);
  }
  // The last leads to the Gallery, and holds a problem that its sender did not mean to send.
  await playground.showView('Solution');
  await expect.poll(() => playground.linked()).toEqual(smallCurl);
});

test('the work that release 0.1.0 saved opens whole', async ({ page, playground }) => {
  await page.goto('./icon.svg');
  await page.evaluate(writeStorage, read('storage-0.1.0.json'));
  await playground.open();
  await expect(page.getByRole('radio', { name: 'Pressure' })).toBeChecked();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await playground.showView('Models');
  await expect(playground.field('Mesh, cells per side')).toHaveValue('6');
  await playground.showView('Compare');
  await playground.choose('Displacement');

  // See released/record.js. The strain takes a new solve of each run, on its own mesh file.
  await page.reload();
  await playground.solved();
  await playground.choose('Strain');
  for (const [position, E] of [500, 250].entries()) {
    const values = Object.values(await playground.valuesAt(0.5, 0.5, position));
    expect(values.flat()).toContain(-100 / E);
  }
  await playground.choose('Difference');
  await expect(page.getByTestId('changes')).toContainText('dam.msh → dam (2).msh');
});
