// A link opened in a fresh profile gives its sender's picture, to the pixel.
import { expect, linkTo, Playground, smallCurl, test } from './playground.js';

const column = { preset: 'mandel', mesh: { cells: [8, 4] }, time: { steps: 4 } };

async function zoom(page) {
  for (const key of ['+', 'ArrowLeft']) await page.getByRole('application').first().press(key);
}

async function shortenAxes({ page }) {
  for (const position of [0, 1]) {
    const values = page.getByRole('textbox', { name: 'Values' }).nth(position);
    await values.fill('0.1, 0.2');
    await values.press('Enter');
  }
}

/** Where the sender starts, what they do, and the part of the page that is compared. */
const senders = {
  async 'a locked square'(playground) {
    await playground.open({ ...smallCurl, material: { nu: 0.499992 } });
    await playground.reducedQuadrature.uncheck();
    await playground.page.getByTestId('held-share').waitFor();
    await zoom(playground.page);
  },
  async 'a step with its cuts'(playground, page) {
    await playground.open(column);
    await playground.slider('Time shown').fill('1');
    for (const name of ['Fit to step', 'Show the mesh']) await playground.button(name).click();
    await playground.choose('Balance');
    await playground.choose('Pressure');
    await zoom(page);
    return '.pictures, .line-plot';
  },
  async 'a solid'(playground, page) {
    await playground.open({ preset: 'cryer', mesh: { cells: 2, refine: 0 }, time: { steps: 1 } });
    for (const name of ['Slices', 'z']) await playground.choose(name);
    await playground.slider('Position of the plane').fill('0.3');
    await zoom(page);
  },
  async 'Set up'(playground, page) {
    await page.goto(`${linkTo(column)}&view=setup&topic=boundaries`);
    await playground.choose('right');
    await playground.choose('Pressure');
    await zoom(page);
    return '.setup-picture, .pictures';
  },
  async Compare(playground, page) {
    await playground.open(smallCurl);
    await playground.button('Pin to compare').click();
    await playground.type('Mesh, cells per side', '4');
    await playground.choose('Difference');
    await zoom(page);
  },
  async Gallery(playground, page) {
    await page.goto('./#view=gallery&topic=locking');
    await page.locator('.claims button').last().click();
    await zoom(page);
  },
  async Studies(playground, page) {
    await page.goto(`${linkTo({ ...smallCurl, mesh: { cells: [4, 4] } })}&view=studies&topic=map`);
    await playground.menu('Show').selectOption('displacementError');
    await shortenAxes(playground);
  },
  async Errors(playground, page) {
    await page.goto(`${linkTo(smallCurl)}&view=errors`);
    for (const name of ['Next cycle', 'Next stage']) await playground.button(name).click();
    await playground.button('Hold scale').click();
    await playground.button('Next stage').click();
    await zoom(page);
  },
  async Fourier(playground, page) {
    await page.goto(
      `${linkTo({ ...smallCurl, solver: { smoother: 'vanka-additive' } })}&view=fourier`,
    );
    await playground.pictures.first().waitFor();
    await page.locator('.heat-map').click({ position: { x: 120, y: 120 } });
  },
  async Spectrum(playground, page) {
    await page.goto(`${linkTo({ ...smallCurl, mesh: { cells: [2, 2] } })}&view=spectrum`);
    await playground.choose('Own mesh');
    await shortenAxes(playground);
  },
  async Models(playground, page) {
    await page.goto(linkTo({ model: 'stokes', mesh: { cells: [6, 6] } }));
    await playground.choose('Pressure');
    await zoom(page);
  },
  async Evidence(playground, page) {
    await page.goto('./#view=evidence&topic=adler2023');
    await page.locator('td button').first().click();
    return '.details';
  },
};

/** Without the marks of the pointer and the focus, and once nothing is on its way. */
async function shots(page, selector) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  const pending = '[data-stale=true], [data-status=running], .pictures .placeholder';
  await page.locator(selector).first().waitFor();
  await expect(page.locator(pending)).toHaveCount(0);
  const parts = await page.locator(selector).all();
  const images = [];
  for (const part of parts) images.push(await part.screenshot({ animations: 'disabled' }));
  return Buffer.concat(images);
}

for (const [name, send] of Object.entries(senders)) {
  test(`a link shows what its sender saw: ${name}`, async ({ browser, page, playground }) => {
    const selector = (await send(playground, page)) ?? '.pictures';
    await page.evaluate(() => {
      navigator.clipboard.writeText = async (text) => void (window.copied = text);
    });
    await playground.button('Copy a link to this scenario').click();

    const profile = await browser.newContext();
    const receiver = new Playground(await profile.newPage());
    await receiver.page.goto(await page.evaluate(() => window.copied));
    const agree = async () =>
      (await shots(receiver.page, selector)).equals(await shots(page, selector));
    await expect.poll(agree).toBe(true);
    await profile.close();
  });
}
