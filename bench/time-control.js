// Compares adaptive steps with many equal ones: tsx bench/time-control.js [SCENARIO] [STEPS]
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { resolveScenario, solve } from '../src/index.ts';
import { spansOf } from '../src/time/time-steps.ts';

const [file, count = 5000] = process.argv.slice(2);
const input = file ? JSON.parse(readFileSync(file, 'utf8')) : { preset: 'embankment' };
const readFile = (path) => readFileSync(resolve(dirname(file), path));
const scenario = resolveScenario(input);
const spans = spansOf(scenario);

/** Equal steps from each output to the next, in proportion to the whole time. */
function equalSteps({ control: { end, outputs = [] }, start }) {
  const stepsUntil = (time) => Math.round((count * (start + time)) / spans.at(-1).end);
  const times = [...outputs, end].flatMap((to, n, all) => {
    const from = all[n - 1] ?? 0;
    const length = stepsUntil(to) - stepsUntil(from);
    return Array.from({ length }, (_, k) => to - ((to - from) * (length - 1 - k)) / length);
  });
  return end > 0 ? { times } : { end };
}

async function timed(changes) {
  const before = process.cpuUsage();
  const result = await solve({ ...input, ...changes }, { readFile });
  const { user, system } = process.cpuUsage(before);
  console.log(`${result.times.length} steps: ${((user + system) / 1e6).toFixed(1)} s of CPU`);
  return result;
}

const adaptive = await timed({});
console.log(adaptive.timeControl);
const times = spans.map(equalSteps);
const reference = await timed({
  method: { ...input.method, integrator: 'bdf2' },
  ...(scenario.stages
    ? { stages: scenario.stages.map((stage, n) => ({ ...stage, time: times[n] })) }
    : { time: times[0] }),
});

const pairs = adaptive.outputs.map(({ time, probes }) => ({
  probes,
  fine: reference.outputs.find((output) => Math.abs(output.time - time) <= 1e-9 * time).probes,
}));
// The largest difference at any output, over the largest reading, and over that output's own.
const rows = scenario.probes.flatMap((_, n) =>
  ['u', 'p'].flatMap((field) => {
    const sizes = pairs.map(({ fine }) => Math.hypot(...fine[n][field]));
    const errors = pairs.map(({ probes, fine }) =>
      Math.hypot(...probes[n][field].map((value, k) => value - fine[n][field][k])),
    );
    const percent = (share) => Number((100 * share).toPrecision(2));
    const peak = Math.max(...sizes);
    if (peak === 0) return [];
    const own = errors.map((error, k) => percent(error / sizes[k] || 0)).join(' ');
    return { probe: n + 1, field, '% of peak': percent(Math.max(...errors) / peak), '% each': own };
  }),
);
console.table(rows);
