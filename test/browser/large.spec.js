import { expect, linkTo, test } from './playground.js';

test('a grid too large for a link is kept, and Copy link says so', async ({ page, playground }) => {
  const rowOf = (j) => Array.from({ length: 512 }, (_, i) => (j < 256 ? 1234.5 : 1 + (i % 2) / 8));
  const csv = Array.from({ length: 512 }, (_, j) => rowOf(j).join()).join('\n');
  /** Whether the upper half is painted brighter than the lower, all the way across. */
  const isLayered = () =>
    page.locator('.painter canvas').evaluate((canvas) => {
      const green = (x, y) => canvas.getContext('2d').getImageData(x, y, 1, 1).data[1];
      return [20, 250, 400, 500, 740].every((x) => green(x, 330) > green(x, 440) + 150);
    });
  await page.goto(linkTo({ model: 'high-contrast', parameters: { cells: 16 } }));
  await playground.button('Load CSV').waitFor();
  expect(await isLayered()).toBe(false);
  await page.getByLabel('CSV grid').evaluate((input, csv) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([csv], 'rock.csv'));
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  }, csv);
  await expect.poll(isLayered).toBe(true);
  await playground.button('Copy a link to this scenario').click();
  await expect(page.getByRole('alert')).toContainText('too large for a link');

  await page.reload();
  await expect.poll(isLayered).toBe(true);
  await page.evaluate(() => (location.hash = location.hash.replace(/kept=\w+/, 'kept=elsewhere')));
  await expect(page.getByRole('alert')).toContainText('Ask its sender');
});
