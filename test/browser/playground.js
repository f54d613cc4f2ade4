// Drives the page as a user does, and reads what it shows.
import { readFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';

export { expect };

export function linkTo(scenario) {
  return `./#scenario=${Buffer.from(JSON.stringify(scenario)).toString('base64url')}`;
}

/** Small enough to solve at once, for tests that are not about the numbers. */
export const smallCurl = { preset: 'curl', mesh: { cells: [8, 8] }, material: { nu: 0.3 } };

/** Reads `2.46 × 10⁻³`, `4.3 %` and `10,242`. */
export function readNumber(text) {
  const plain = text
    .replace(/[−⁻]/g, '-')
    .replace(/[⁰¹²³⁴-⁹]/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(digit))
    .replace(' × 10', 'e');
  return parseFloat(plain.replaceAll(',', ''));
}

export class Playground {
  constructor(page) {
    this.page = page;
    this.isFirefox = page.context().browser().browserType().name() === 'firefox';
    this.status = page.getByTestId('status');
    this.pictures = page.locator('.field-canvas > canvas');
    this.reducedQuadrature = page.getByRole('switch', { name: 'Reduced quadrature' });
  }

  async open(scenario) {
    await this.page.goto(scenario ? linkTo(scenario) : './');
    await this.solved();
  }

  async solved() {
    const solved = '[data-status="converged"][data-stale="false"]';
    await this.page.waitForFunction((selector) => document.querySelector(selector), solved, {
      polling: 20,
    });
  }

  field = (name) => this.page.getByRole('textbox', { name });
  slider = (name) => this.page.getByRole('slider', { name });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  menu = (name) => this.page.getByRole('combobox', { name, exact: true });
  choose = (name) => this.page.getByRole('radio', { name, exact: true }).check();
  unfold = (title) => this.page.locator('.fold-title', { hasText: title }).click();

  async showView(name) {
    const tab = (name) => this.page.getByRole('navigation').getByRole('button', { name });
    await tab(/^Analysis/).waitFor();
    const wanted = tab(new RegExp(`^${name}`));
    if (!(await wanted.isVisible())) await tab(/^Analysis/).click();
    await wanted.click();
  }

  async type(name, text) {
    await this.field(name).fill(text);
    // Over BiDi the text is set by a script, and the page notices it only with a real key.
    if (this.isFirefox) for (const key of ['Space', 'Backspace']) await this.field(name).press(key);
    await this.field(name).press('Enter');
  }

  async number(testId) {
    return readNumber(await this.page.getByTestId(testId).innerText());
  }

  /** The share of a picture that is painted, and the share that is in the map's brighter half. */
  paint(position = 0) {
    return this.pictures.nth(position).evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      let [painted, bright] = [0, 0];
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] > 0) painted++;
        if (data[at + 1] > 150) bright++;
      }
      return { painted: (4 * painted) / data.length, bright: (4 * bright) / data.length };
    });
  }

  async drawn(position = 0) {
    const bright = async () => (await this.paint(position)).bright;
    await expect.poll(bright, { intervals: [50] }).toBeGreaterThan(0.01);
  }

  /** The readout's numbers by symbol, with the pointer at the given share of the picture. */
  async valuesAt(across, down, position = 0) {
    const readout = this.page.getByTestId('readout');
    // A picture may still be finding its size, and Firefox drops a move to where the pointer is.
    await expect(async () => {
      const { x, y, width, height } = await this.pictures.nth(position).boundingBox();
      if (this.isFirefox) await this.page.mouse.move(x + across * width + 1, y + down * height);
      await this.page.mouse.move(x + across * width, y + down * height);
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
      await readout.waitFor({ timeout: 1000 });
    }).toPass({ timeout: 20_000 });
    const symbols = await readout.locator('dt').allInnerTexts();
    const values = await readout.locator('dd').allInnerTexts();
    const numbers = (text) => text.replace(/[()]/g, '').split(', ').map(readNumber);
    return Object.fromEntries(symbols.map((symbol, i) => [symbol, numbers(values[i])]));
  }

  /** Firefox's driver does not report downloads, so the file is read from the link to it. */
  async saveInFirefox(buttonName) {
    await this.page.evaluate(() => {
      const create = URL.createObjectURL;
      URL.createObjectURL = (blob) => create((window.saved = blob));
    });
    await this.button(buttonName).click();
    return Buffer.from(await this.page.evaluate(async () => [...(await window.saved.bytes())]));
  }

  async save(buttonName) {
    if (this.isFirefox) return this.saveInFirefox(buttonName);
    const download = this.page.waitForEvent('download');
    await this.button(buttonName).click();
    return readFile(await (await download).path());
  }

  /** The rows of the residual CSV, as [iteration or time, residual] by run. */
  async curves() {
    const curves = {};
    for (const row of String(await this.save('Save the curves as CSV'))
      .trim()
      .split('\n')
      .slice(1)) {
      const [, name, x, y] = /^"?(.*?)"?,([^,]*),([^,]*)$/.exec(row);
      (curves[name] ??= []).push([Number(x), Number(y)]);
    }
    return curves;
  }

  /** Takes the texts of the files by their names. */
  /** Each file is a text, or a list of bytes. */
  drop(files) {
    return this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, content] of Object.entries(files)) {
        const part = Array.isArray(content) ? Uint8Array.from(content) : content;
        dataTransfer.items.add(new File([part], name));
      }
      const event = new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true });
      document.querySelector('main').dispatchEvent(event);
    }, files);
  }

  /** The scenario in the address, which follows a change within a moment. */
  async linked(key = 'scenario') {
    const hash = await this.page.evaluate(() => location.hash);
    const encoded = new URLSearchParams(hash.slice(1)).get(key);
    return encoded && JSON.parse(Buffer.from(encoded, 'base64url'));
  }

  /** Opens the first of the recent problems whose name and description match. */
  async reopen(text) {
    await this.button('Recent').click();
    await this.page.locator('.recent-menu .problem', { hasText: text }).first().click();
    await this.page.locator('.recent-menu').waitFor({ state: 'hidden' });
  }
}

/** Fails any test in which the page throws, or ends up showing a non-number. */
export const test = base.extend({
  playground: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await use(new Playground(page));
    expect(errors).toEqual([]);
    await expect(page.locator('body')).not.toContainText(/NaN|Infinity|undefined/);
  },
});
