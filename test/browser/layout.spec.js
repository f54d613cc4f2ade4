import { findClipped } from './clipping.js';
import { expect, linkTo, smallCurl, test } from './playground.js';

const PHONE = { width: 390, height: 844 };
const LAPTOP = { width: 1280, height: 720 };

test('on a phone the curve is next to the switch that changes it', async ({ page, playground }) => {
  await page.setViewportSize(PHONE);
  await playground.open(smallCurl);
  const picture = await playground.pictures.boundingBox();
  const toggle = await playground.reducedQuadrature.boundingBox();
  const curve = await page.locator('.line-plot').boundingBox();
  expect(toggle.y).toBeGreaterThan(picture.y + picture.height);
  expect(curve.y - toggle.y).toBeGreaterThan(0);
  expect(curve.y - toggle.y).toBeLessThan(120);
});

test('no caption or menu is cut, and nothing scrolls sideways', async ({ page, playground }) => {
  const expectWhole = async (ready) => {
    for (const size of [LAPTOP, PHONE]) {
      await page.setViewportSize(size);
      await ready.first().waitFor();
      await expect.poll(() => page.evaluate(findClipped)).toEqual([]);
    }
  };
  await playground.open({ ...smallCurl, time: { steps: 2 } });
  await playground.button('Pin to compare').click();
  await playground.unfold('Discretisation');
  await playground.menu('Scheme').selectOption('mini');
  const captions = page.getByTestId('caption');
  await expect(captions).toHaveText([/^Pinned: P1 with bubbles/, /^Current: MINI/]);
  await playground.unfold('Discretisation');
  await expectWhole(captions);

  await page.goto(`${linkTo(smallCurl)}&view=errors`);
  await expectWhole(page.getByTestId('stage'));
  await page.goto('./#view=evidence&topic=adler2023');
  await expectWhole(page.locator('.evidence table'));
});
