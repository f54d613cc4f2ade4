// npm run multigrid [-- PATTERN]: the iterations of monolithic multigrid for each scheme that takes it,
// as the table of docs/methods/multigrid.md. The pattern chooses among the schemes' names.
import { countsOf, multigridSchemes, PROBLEMS } from './multigrid-counts.js';

const pattern = new RegExp(process.argv[2] ?? '');
const row = (cells) => console.log(`| ${cells.join(' | ')} |`);

row(['Scheme', 'Cycle', ...Object.keys(PROBLEMS)]);
row(new Array(2 + Object.keys(PROBLEMS).length).fill('-'));
for (const scheme of multigridSchemes().filter((name) => pattern.test(name))) {
  const results = [];
  for (const problem of Object.values(PROBLEMS)) results.push(await countsOf(scheme, problem));
  const counts = results.map(({ iterations }) =>
    iterations.map((count) => (Number.isFinite(count) ? count : '–')).join(', '),
  );
  row([`\`${scheme}\``, results[0].cycle, ...counts]);
}
