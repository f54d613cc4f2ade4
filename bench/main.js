// npm run bench [-- SECTION…]; docs/performance.md says what each figure includes.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepareSources } from '../scripts/project.js';
import { chromiumHost, nodeHost, petscHost } from './hosts.js';
import { moveSlider, sliderLink } from './slider.js';
import { table } from './table.js';

const TOLERANCE = 1e-6;

const ms = (seconds) => (seconds === undefined ? '' : Number((1000 * seconds).toPrecision(3)));
const times = (ratio) => `${ratio.toPrecision(ratio < 10 ? 2 : 3)}×`;
const megabytes = (bytes) => (bytes === undefined ? '' : Number((bytes / 1e6).toPrecision(3)));
const total = ({ setup, solve }) => setup + solve;

function checked(result) {
  if (!(result.residual <= TOLERANCE)) throw new Error(`Not solved: ${JSON.stringify(result)}`);
  return result;
}

const effort = (size) => (size <= 128 ? { warmUps: 10, repeats: 21 } : { warmUps: 1, repeats: 5 });

async function againstPetsc({ node, chromium, petsc }, size) {
  const task = { task: 'solve', size, ...effort(size) };
  const ours = [
    ['Multigrid, Node', node(task)],
    ['Multigrid, Chromium', await chromium.run(task)],
    ['Direct, Node', node({ ...task, solver: 'direct', ...(size !== 64 && { repeats: 3 }) })],
  ];
  const peer = petsc?.(size, size === 64 ? 9 : 3);
  const theirs = [
    ['MUMPS, default ordering', peer?.mumpsDefault],
    [`MUMPS, best ordering (${peer?.mumps.settings})`, peer?.mumps],
    [`PETSc multigrid, V(${peer?.multigrid?.settings.slice(0, 2)})`, peer?.multigrid],
  ].filter(([, result]) => result);
  const row = ([name, result]) => {
    const { assemble, setup, solve, iterations, residual, first } = checked(result);
    const ratios = [
      peer && times(total(peer.mumpsDefault) / total(result)),
      peer && times(total(peer.mumps) / total(result)),
      peer?.multigrid && iterations > 1 && times(peer.multigrid.solve / solve),
    ].map((ratio) => (assemble && ratio) || '');
    const timings = [assemble, setup || undefined, solve, first].map(ms);
    return [name, ...timings, iterations, residual.toExponential(0), ...ratios];
  };
  const name = size === 'unstructured' ? 'Unstructured mesh, varying k' : `h = 1/${size}`;
  table(
    `${name}: ${ours[0][1].unknowns.toLocaleString('en')} unknowns, one thread${peer ? `, PETSc ${peer.version}` : ''}`,
    [
      'Solver',
      'Assembly, ms',
      'Set-up, ms',
      'Solve, ms',
      'First call, ms',
      'Iterations',
      'Residual',
      'vs default MUMPS',
      'vs best MUMPS',
      'Solve vs PETSc multigrid',
    ],
    [...ours, ...theirs].map(row),
  );
}

const sections = {
  async small(hosts) {
    await againstPetsc(hosts, 64);
    const share = hosts.node({ task: 'warnings', size: 64 });
    console.log(`\nThe warnings add ${(100 * share).toFixed(1)} % to assembly, set-up and solve.`);
  },
  large: (hosts) => againstPetsc(hosts, 256),
  unstructured: (hosts) => againstPetsc(hosts, 'unstructured'),

  async threads({ node, chromium }) {
    const rows = [];
    for (const [name, run] of Object.entries({ Node: node, Chromium: chromium.run })) {
      const on = async (threads) =>
        checked(await run({ task: 'solve', size: 256, threads, warmUps: 2, repeats: 11 }));
      const [one, two] = [await on(1), await on(2)];
      if (two.threads !== 2 || one.residual !== two.residual)
        throw new Error('Threads changed the answer or did not start.');
      rows.push([
        name,
        ms(one.solve),
        ms(two.solve),
        times(one.solve / two.solve),
        times(total(one) / total(two)),
      ]);
    }
    table(
      'Two threads at h = 1/256',
      ['Host', 'Solve on one, ms', 'On two, ms', 'Gain', 'Gain with set-up'],
      rows,
    );
  },

  async scaling({ chromium }) {
    const results = [];
    for (const size of [128, 256, 512]) {
      // Assembling the matrix for a second check would take more memory than the solve.
      results.push({
        size,
        ...checked(await chromium.run({ task: 'solve', size, check: false, ...effort(size) })),
      });
    }
    const perUnknown = (result) => total(result) / result.unknowns;
    table(
      `Growth in Chromium ${results[0].version}, one thread`,
      [
        '1/h',
        'Unknowns',
        'Iterations',
        'Set-up and solve, ms',
        'ns per unknown',
        'Growth',
        'Kernel memory, MB',
        'Whole tab, MB',
      ],
      results.map((result) => [
        result.size,
        result.unknowns.toLocaleString('en'),
        result.iterations,
        ms(total(result)),
        Math.round(1e9 * perUnknown(result)),
        times(perUnknown(result) / perUnknown(results[0])),
        megabytes(result.heapBytes),
        megabytes(result.tabBytes),
      ]),
    );
  },

  async page({ chromium }) {
    const slider = await chromium.withPage(sliderLink, (page) => moveSlider(page, 200));
    const heatMap = await chromium.run({ task: 'heatMap' });
    table(
      'The page',
      ['Measure', 'Value'],
      [
        ['Slider to solution at h = 1/64, median of 200', `${ms(slider.median)} ms`],
        ['The same, 95th percentile', `${ms(slider.slow)} ms`],
        [
          'Memory of page and workers before and after those',
          slider.before && slider.after
            ? `${megabytes(slider.before)} MB, ${megabytes(slider.after)} MB`
            : 'Chromium gave no answer',
        ],
        ['First Fourier heat map after a change, median', `${ms(heatMap.median)} ms`],
        ['The same in a fresh worker', `${ms(heatMap.first)} ms`],
      ],
    );
  },
};

if (process.argv[2] === 'field') {
  const { fieldBenchmark } = await import('./field/main.js');
  process.exit(await fieldBenchmark(process.argv.slice(3)));
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
if (!chosen.every((name) => Object.hasOwn(sections, name))) {
  console.error(`Choose field, or sections from: ${Object.keys(sections).join(', ')}.`);
  process.exit(2);
}

prepareSources();
const folder = mkdtempSync(join(tmpdir(), 'poroscope-bench-'));
const node = await nodeHost(folder);
const hosts = { node, chromium: await chromiumHost(folder), petsc: petscHost(folder, node) };
try {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  if (!hosts.petsc) console.log('No peer: install python3-petsc4py and python3-scipy to compare.');
  for (const name of chosen) await sections[name](hosts);
} finally {
  await hosts.chromium.close();
  rmSync(folder, { recursive: true });
}
