// The processor time of a whole run, typed against built in. The two take turns, and the text differs
// each time, so that it is read anew.
import { printScheme } from '../../src/analysis/equations/print-scheme.ts';
import { solve } from '../../src/run/run.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { table } from '../table.js';

const [WARM_UPS, REPEATS] = [3, 9];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function milliseconds(method, cells) {
  const before = process.cpuUsage();
  const { converged } = await solve({
    preset: 'curl',
    mesh: { cells: [cells, cells] },
    material: { nu: 0.3 },
    method,
  });
  if (!converged) throw new Error(`Not solved: ${JSON.stringify(method)}`);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const rows = [];
for (const [scheme, cells] of [
  ...Object.keys(schemes).map((name) => [name, 32]),
  ['bubble-rt0-p0', 128],
]) {
  const text = printScheme({ method: { scheme } });
  const pairs = [];
  for (let n = -WARM_UPS; n < REPEATS; n++) {
    const pair = [
      await milliseconds({ scheme }, cells),
      await milliseconds({ form: `${text}# ${n}` }, cells),
    ];
    if (n >= 0) pairs.push(pair);
  }
  const [builtIn, typed] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  rows.push([
    scheme,
    `1/${cells}`,
    builtIn.toFixed(1),
    typed.toFixed(1),
    (typed / builtIn).toFixed(2),
  ]);
}
table(
  `Medians of ${REPEATS} runs of "curl"`,
  ['Scheme', 'h', 'Built in (ms)', 'Typed (ms)', 'Ratio'],
  rows,
);
