// Types in the real page's editor, and times each key until the new solution has been drawn.

const scenario = { preset: 'curl', mesh: { cells: [32, 32] }, material: { nu: 0.3 } };
export const editorLink = `#view=equations&topic=edit&scenario=${Buffer.from(JSON.stringify(scenario)).toString('base64url')}`;

const KEYS = 9;

/** Each ends in a number, whose last digit is then typed anew. */
const EDITS = {
  'A coefficient of the default scheme': 'equation mu*mean(div(u))*mean(div(v))*dx*0.1',
  'A further term between cells': 'equation h/mu*dt(jump(p))*jump(q)*dS*0.1',
};

/** Runs in the page. From the next key to the second frame after the result, in which it is on screen. */
function watch() {
  window.drawn = new Promise((resolve) => {
    let pressed;
    addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), {
      once: true,
      capture: true,
    });
    const observer = new PerformanceObserver((list) => {
      if (list.getEntriesByName('poroscope:latency').length === 0) return;
      observer.disconnect();
      requestAnimationFrame(() =>
        requestAnimationFrame(() => resolve(performance.now() - pressed)),
      );
    });
    observer.observe({ entryTypes: ['measure'] });
  });
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function typeInEditor(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  // Of the page, its workers and the drawing together. Unlike the clock, it does not count other programs.
  async function processorTime() {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  }
  const solved = async () => {
    await page.waitForTimeout(300);
    await page.waitForSelector('[data-status="converged"][data-stale="false"]');
  };
  await page.locator('.cm-content').click();
  const rows = [];
  for (const [title, line] of Object.entries(EDITS)) {
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText(`\n${line}`);
    const [times, work] = [[], []];
    for (let n = 0; n < KEYS; n++) {
      await page.keyboard.press('Shift+ArrowLeft');
      await solved();
      await page.evaluate(watch);
      const before = await processorTime();
      await page.keyboard.press(String(2 + (n % 8)));
      times.push(await page.evaluate(() => window.drawn));
      work.push((await processorTime()) - before);
    }
    rows.push([title, ...[median(times), Math.max(...times), median(work)].map(Math.round)]);
  }
  return { rows };
}
