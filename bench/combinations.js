// npm run combinations [-- --help]; docs/validation.md explains the verdicts.
import { InvalidArgumentError, program } from 'commander';
import { presets } from '../src/scenario/presets/index.ts';
import { schemes, solvers } from '../src/scenario/registry.ts';
import { unknownName } from '../src/refusals/suggest.ts';
import { distancesFromMedian } from './combinations/across.js';
import { isFault, VERDICTS } from './combinations/judge.js';
import { everyCombination, sampledCombinations } from './combinations/sweep.js';
import { table } from './table.js';

/** Schemes further than this from the median are listed by name. */
const NEAR = 0.1;

const namesIn = (registry, kind) => (text) =>
  text.split(',').map((name) => {
    if (Object.hasOwn(registry, name)) return name;
    throw new InvalidArgumentError(unknownName(kind, name, Object.keys(registry)));
  });

function wholeNumber(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1.');
  return Number(text);
}

const options = program
  .name('npm run combinations --')
  .description('Runs every preset, scheme and solver on a small mesh against the direct solver.')
  .option('--preset <names>', 'only these, separated by commas', namesIn(presets, 'preset'))
  .option('--scheme <names>', 'likewise', namesIn(schemes, 'scheme'))
  .option('--solver <names>', 'likewise', namesIn(solvers, 'solver'))
  .option('--fineness <n>', 'divide the size of the cells by n', wholeNumber, 1)
  .option('--sample <n>', 'draw n combinations with random options instead', wholeNumber)
  .option('--seed <n>', 'of the sample', wholeNumber, 1)
  .option('--refusals', 'list the reasons for refusal')
  .option('--across', 'report how far the schemes lie from each other instead')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts();

const chosen = {
  presets: options.preset ?? Object.keys(presets),
  schemes: options.scheme ?? Object.keys(schemes),
  solvers: options.solver ?? Object.keys(solvers),
};

async function reportAcross() {
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  const rows = [];
  for (const preset of chosen.presets) {
    const all = await distancesFromMedian(preset, chosen.schemes, options.fineness);
    const outliers = (quantity) =>
      all
        .filter((each) => !(each[quantity] <= NEAR))
        .map((each) => `${each.scheme} ${percent(each[quantity])}`)
        .join(', ') || `within ${percent(Math.max(0, ...all.map((each) => each[quantity])))}`;
    rows.push([preset, all.length, outliers('displacement'), outliers('pressure')]);
  }
  table('Distance from the median', ['Preset', 'Schemes', 'Displacement', 'Pressure'], rows);
}

function reportCounts(outcomes) {
  const countsOf = (some) =>
    VERDICTS.map((v) => some.filter(({ verdict }) => verdict === v).length);
  const solvedBy = (type) => outcomes.filter(({ scenario }) => scenario.solver.type === type);
  table(
    `${outcomes.length} combinations`,
    ['Solver', ...VERDICTS],
    [
      ...chosen.solvers.map((type) => [type, ...countsOf(solvedBy(type))]),
      ['all', ...countsOf(outcomes)],
    ],
  );
  const tightened = outcomes.filter(({ isTightened }) => isTightened);
  const worst = Math.max(...tightened.map(({ difference }) => difference)).toExponential(1);
  if (tightened.length > 0)
    console.log(`\n${tightened.length} agree only at a tighter tolerance, from at most ${worst}.`);
  const excused = outcomes.filter(({ isExcused }) => isExcused).length;
  if (excused > 0) console.log(`${excused} do not converge, but only because of their options.`);
}

function reportRefusals(outcomes) {
  const counts = new Map();
  for (const { reason } of outcomes.filter(({ verdict }) => verdict === 'refused')) {
    const general = reason.replace(/^([\w.]+: )"[^"]+"/, '$1…');
    counts.set(general, 1 + (counts.get(general) ?? 0));
  }
  const rows = [...counts].sort(([a], [b]) => a.localeCompare(b));
  table('Refusals', ['Reason', 'Count'], rows);
}

async function sweep({ sample, seed, fineness, refusals }) {
  const combinations = sample
    ? sampledCombinations(chosen, sample, seed, fineness)
    : everyCombination(chosen, fineness);
  const outcomes = [];
  for await (const outcome of combinations) {
    outcomes.push(outcome);
    if (!isFault(outcome)) continue;
    console.log(`${outcome.verdict}: ${outcome.reason}\n  ${JSON.stringify(outcome.scenario)}`);
    process.exitCode = 1;
  }
  if (refusals) reportRefusals(outcomes);
  reportCounts(outcomes);
}

await (options.across ? reportAcross() : sweep(options));
