import { expectAccessible } from './accessibility.js';
import { expect, smallCurl, test } from './playground.js';

const paper = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);

test('the keyboard alone reaches the controls and the field', async ({ page, playground }) => {
  await playground.open(smallCurl);
  const tabTo = async (target) => {
    for (let presses = 0; presses < 40; presses++) {
      await page.keyboard.press('Tab');
      if (await target.evaluate((element) => element === document.activeElement)) break;
    }
    await expect(target).toBeFocused();
  };
  await tabTo(page.locator('input[type=range]').first());
  await page.keyboard.press('End');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await playground.solved();
  await expect(page.getByTestId('caption')).toContainText('ν = 0.4999999');
  expect(await playground.number('displacement-relative-error')).toBe(100);
  await tabTo(playground.pictures);
  await page.keyboard.press('ArrowUp');
  await expect(page.getByTestId('readout')).toContainText(/x, y\(0\.5, 0\.[56]\d/);

  await playground.unfold('Solver');
  await playground.type('Tolerance', '2');
  await expectAccessible(page);
});

test.describe('on a phone that prefers dark', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: 'dark' });
  test.skip(({ browserName }) => browserName === 'firefox', 'Its driver cannot tap.');

  test('the field and the first slider are in view together, in either theme', async ({
    page,
    playground,
  }) => {
    await playground.open(smallCurl);
    await expect(playground.pictures).toBeInViewport({ ratio: 1 });
    await expect(playground.slider('Poisson ratio')).toBeInViewport({ ratio: 1 });
    await playground.pictures.tap();
    await expect(page.getByTestId('readout')).toBeVisible();
    await playground.button('Pin to compare').tap();
    await playground.drawn(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await expectAccessible(page);

    expect(await paper(page)).toBe('rgb(20, 23, 28)');
    await playground.button('Switch between light and dark').tap();
    await page.reload();
    await playground.solved();
    expect(await paper(page)).toBe('rgb(255, 255, 255)');
  });
});
