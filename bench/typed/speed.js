// The processor time of a whole run, typed against built in. The two take turns, and the text differs
// each time, so that it is read anew.
import { printScheme } from '../../src/analysis/equations/print-scheme.ts';
import { solve } from '../../src/run/run.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { table } from '../table.js';

// The least time is that of a run in which nothing was compiled or collected.
const REPEATS = Number(process.env.REPEATS ?? 15);
const names = process.env.SCHEMES?.split(',') ?? Object.keys(schemes);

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
  ...names.map((name) => [name, 32]),
  ...(process.env.SCHEMES ? [] : [['bubble-rt0-p0', 128]]),
]) {
  const text = printScheme({ method: { scheme } });
  const pairs = [];
  for (let n = 0; n < REPEATS; n++) {
    const pair = [
      await milliseconds({ scheme }, cells),
      await milliseconds({ form: `${text}# ${n}` }, cells),
    ];
    pairs.push(pair);
  }
  const [builtIn, typed] = [0, 1].map((side) => Math.min(...pairs.map((pair) => pair[side])));
  rows.push([
    scheme,
    `1/${cells}`,
    builtIn.toFixed(1),
    typed.toFixed(1),
    (typed / builtIn).toFixed(2),
  ]);
}
table(
  `The fastest of ${REPEATS} runs of "curl"`,
  ['Scheme', 'h', 'Built in (ms)', 'Typed (ms)', 'Ratio'],
  rows,
);
