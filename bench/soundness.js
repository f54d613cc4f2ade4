// Prints the tables of docs/accuracy.md: how the default, the warnings and the error estimate do on
// random columns and on the presets. It fails if one of them falls short of what the manual says.
// `npm run soundness -- 12` takes 12 seeds in place of 60.
import { presets } from '../src/scenario/presets/index.ts';
import { schemes } from '../src/scenario/registry.ts';
import { solve } from '../src/run/run.ts';
import { poseColumn, randomColumn } from '../test/support/column.js';
import { table } from './table.js';

const seeds = Array.from({ length: Number(process.argv[2] ?? 60) }, (_, n) => n + 1);
const columnOf = (seed) => randomColumn(seed, seed % 3 ? 2 : 3);
const percent = (share) => `${(100 * share).toFixed(1)} %`;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const faults = [];

async function trial(seed, scheme) {
  const { scenario, options, errorsOf } = poseColumn(columnOf(seed));
  const result = await solve({ ...scenario, method: { scheme } }, options).catch((error) => {
    if (error.name !== 'ScenarioError') throw error;
  });
  if (!result?.converged) return { seed, scheme, isRefused: true };
  const error = Math.max(...Object.values(errorsOf(result)));
  return { seed, scheme, error, isWarned: result.warnings.length > 0 };
}

function summary(title, trials) {
  const sound = trials.filter(({ error }) => error < 0.03);
  const wrong = trials.filter(({ error }) => error > 0.1);
  const warned = (some) => some.filter(({ isWarned }) => isWarned).length;
  const silent = trials.filter(({ isWarned }) => isWarned === false).map(({ error }) => error);
  const refused = trials.filter(({ isRefused }) => isRefused).length;
  return [
    title,
    trials.length,
    refused,
    `${warned(sound)} of ${sound.length}`,
    `${warned(wrong)} of ${wrong.length}`,
    percent(Math.max(...silent)),
  ];
}

const [automatic, named] = [[], []];
for (const seed of seeds) {
  automatic.push(await trial(seed, 'auto'));
  for (const [scheme, { dimensions }] of Object.entries(schemes))
    if (dimensions.includes(columnOf(seed).dimension)) named.push(await trial(seed, scheme));
}
faults.push(
  ...automatic.filter(({ error }) => !(error < 0.03)),
  ...named.filter(({ error, isWarned }) => error > 0.1 && !isWarned),
);
table(
  'Columns',
  [
    'Scheme',
    'Runs',
    'Refused',
    'Warned, if within 3 %',
    'Warned, if over 10 % off',
    'Worst without a warning',
  ],
  [summary('None named', automatic), summary('Each of the named', named)],
);

/** The estimate over the true error, for both fields, and its cost in runs. */
async function effectivity(scenario, options) {
  const { errors } = await solve(scenario, { ...options, allErrors: true });
  if (!errors) return [];
  const timed = async (extra) => {
    const before = process.cpuUsage();
    const result = await solve(scenario, { ...options, ...extra });
    return { result, time: process.cpuUsage(before).user };
  };
  const [plain, checked] = [await timed(), await timed({ estimate: true })];
  const { displacement, pressure } = checked.result.estimate;
  const ratios = [
    (displacement * errors.exactDisplacementL2) / errors.displacementL2,
    (pressure * errors.exactPressureL2) / errors.pressureL2,
  ];
  return [{ ratios, cost: checked.time / plain.time - 1 }];
}

const groups = {
  'Presets with an exact solution': [],
  'Columns, no scheme named': [],
  'Columns, `bubble-rt0-p0`': [],
};
const [onPresets, onDefault, onCentral] = Object.values(groups);
for (const preset of Object.keys(presets)) onPresets.push(...(await effectivity({ preset })));
for (const seed of seeds) {
  const { withExact, options } = poseColumn(columnOf(seed));
  onDefault.push(...(await effectivity(withExact, options)));
  onCentral.push(
    ...(await effectivity({ ...withExact, method: { scheme: 'bubble-rt0-p0' } }, options)),
  );
}
table(
  'The estimate over the true error',
  [
    'Problems',
    'Errors',
    'Within a factor of 3',
    'Least',
    'Greatest',
    'Cost in runs: median',
    'greatest',
  ],
  Object.entries(groups).map(([title, runs]) => {
    const ratios = runs.flatMap((each) => each.ratios);
    const near = ratios.filter((ratio) => ratio > 1 / 3 && ratio < 3).length;
    if (near < 0.9 * ratios.length || Math.min(...ratios) < 0.2) faults.push({ title, ratios });
    const costs = runs.map(({ cost }) => cost);
    const range = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
    return [
      title,
      ratios.length,
      near,
      ...range,
      median(costs).toFixed(1),
      Math.max(...costs).toFixed(1),
    ];
  }),
);

for (const each of faults) console.error('Falls short:', JSON.stringify(each));
process.exitCode = faults.length > 0 ? 1 : 0;
