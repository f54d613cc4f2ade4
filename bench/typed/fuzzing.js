// Reads many mutated methods, and typesets and solves those that have no mistake.
import { mistakeIn, mutations, tryOut } from '../../test/support/form-fuzzing.js';
import { table } from '../table.js';

const [counts, tried] = [{}, new Set()];
let slowest = 0;
for (const text of mutations(2, 30_000)) {
  const before = process.cpuUsage();
  const code = mistakeIn(text) ?? 'none';
  slowest = Math.max(slowest, process.cpuUsage(before).user / 1000);
  counts[code] = (counts[code] ?? 0) + 1;
  const bare = text.replace(/\s/g, '');
  if (code !== 'none' || tried.has(bare)) continue;
  tried.add(bare);
  await tryOut(text);
}
table(
  `Mistakes found. ${tried.size} different texts were run; the slowest took ${slowest.toFixed(0)} ms to read`,
  ['Code', 'Texts'],
  Object.entries(counts),
);
