// npm run combinations [-- --help]; docs/validation.md explains the verdicts.
import { InvalidArgumentError, program } from 'commander';
import { presets } from '../src/scenario/presets/index.ts';
import { schemes, solvers } from '../src/scenario/registry.ts';
import { unknownName } from '../src/refusals/suggest.ts';
import { distancesFromMedian } from './combinations/across.js';
import { isFault, VERDICTS } from './combinations/judge.js';
import { departureOf, keyOf, readRefusals, writeRefusals } from './combinations/refused.js';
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
  .option(
    '--every <n>',
    'solve one in n, and only check that the others are accepted',
    wholeNumber,
    1,
  )
  .option('--update', 'rewrite the list of refused combinations')
  .option('--across', 'report how far the schemes lie from each other instead')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts();

const all = {
  presets: Object.keys(presets),
  schemes: Object.keys(schemes),
  solvers: Object.keys(solvers),
};
const chosen = {
  presets: options.preset ?? all.presets,
  schemes: options.scheme ?? all.schemes,
  solvers: options.solver ?? all.solvers,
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

/**
 * One combination in `every` along each axis, so that every name meets many others. A listed refusal may
 * come only from the solver's set-up, so those are always run.
 */
function covering(every, listed) {
  return (scenario) => {
    const names = keyOf(scenario).split(' ');
    const sum = Object.values(all).reduce((total, list, n) => total + list.indexOf(names[n]), 0);
    return sum % every === 0 || listed.has(keyOf(scenario));
  };
}

function report(fault) {
  console.log(fault);
  process.exitCode = 1;
}

async function sweep({ sample, seed, fineness, every, update }) {
  const listed = readRefusals(all);
  const combinations = sample
    ? sampledCombinations(chosen, sample, seed, fineness)
    : everyCombination(chosen, fineness, covering(every, listed));
  const outcomes = [];
  for await (const outcome of combinations) {
    const { scenario, verdict, reason, refusal } = outcome;
    outcomes.push(outcome);
    if (isFault(outcome)) report(`${verdict}: ${reason}\n  ${JSON.stringify(scenario)}`);
    // The list is of the default options on the default meshes.
    if (sample || fineness > 1) continue;
    const departure = departureOf(outcome, listed);
    if (departure && !update) report(`${departure} If that is meant, run with --update.`);
    if (refusal) listed.set(keyOf(scenario), refusal);
    else listed.delete(keyOf(scenario));
  }
  if (update) writeRefusals(listed, all);
  reportCounts(outcomes);
}

await (options.across ? reportAcross() : sweep(options));
