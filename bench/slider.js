// Moves the real page's ν slider at h = 1/64.

const scenario = { preset: 'curl', mesh: { cells: [64, 64] }, material: { nu: 0.3 } };
export const sliderLink = `#scenario=${Buffer.from(JSON.stringify(scenario)).toString('base64url')}`;

/** Runs in the page. Returns the milliseconds from each move to its solution, before drawing. */
async function move(count) {
  const slider = document.querySelector('input[type=range]');
  const { set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value');
  const durations = [];
  for (let n = 0; n < count; n++) {
    const solved = new Promise((resolve) => {
      const observer = new PerformanceObserver((list) => {
        const [entry] = list.getEntriesByName('poroscope:latency');
        if (entry) resolve(entry.duration, observer.disconnect());
      });
      observer.observe({ entryTypes: ['measure'] });
    });
    set.call(slider, 11 + (n % 40));
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    durations.push(await solved);
    // Without a graphics card, drawing competes for the processor; let it finish.
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
  return durations;
}

/** Bytes that the page and its workers hold, after collecting garbage. Chromium may never answer. */
const heldBytes = (page) =>
  page.evaluate(async () => {
    const timeout = new Promise((resolve) => setTimeout(resolve, 30_000));
    return (await Promise.race([performance.measureUserAgentSpecificMemory(), timeout]))?.bytes;
  });

export async function moveSlider(page, changes) {
  await page.waitForSelector('[data-status="converged"]');
  await page.evaluate(move, 40);
  const before = await heldBytes(page);
  const milliseconds = (await page.evaluate(move, changes)).sort((a, b) => a - b);
  const at = (share) => milliseconds[Math.floor(share * changes)] / 1000;
  return { median: at(0.5), slow: at(0.95), before, after: await heldBytes(page) };
}
