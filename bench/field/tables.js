// The tables of the field benchmark. Each gives its title, its header and its rows.
import { FULL, RACED, SMALL, TINY } from './problems.js';
import { AGREEMENT } from './race.js';

const NONE = '–';
const figure = (value, digits = 3) =>
  value === undefined ? NONE : `${Number(value.toPrecision(digits))}`;
const ratio = (a, b) => (a && b ? `${figure(a / b, 2)}×` : NONE);
const count = (value) => value?.toLocaleString('en') ?? NONE;
const sum = (values) => values.reduce((a, b) => a + b, 0);
const named = (peer) =>
  peer ? `${figure(peer.total)} (${peer.variant.replace(/^.*?, /, '')})` : NONE;

/** What went wrong so far. It makes the benchmark end with status 1. */
export const faults = [];

function checked(name, difference) {
  if (difference === undefined) return 'too large';
  if (difference <= AGREEMENT) return difference.toExponential(0);
  faults.push(`${name} differs from a direct solve by ${difference.toExponential(1)}.`);
  return `**${difference.toExponential(0)}**`;
}

/** A run that failed has no figures. */
function row(name, result, cells) {
  if (result.converged) return [name, count(result.unknowns), ...cells()];
  faults.push(`${name}: ${result.failure}`);
  return [name, count(result.unknowns), 'failed'];
}

function probeDifference({ probes }, reference) {
  if (!reference.converged) return undefined;
  const gaps = ['u', 'p'].map((key) => {
    const [own, theirs] = [probes, reference.probes].map((all) =>
      all.flatMap((probe) => probe[key]),
    );
    return Math.hypot(...own.map((value, i) => value - theirs[i])) / Math.hypot(...theirs);
  });
  return Math.max(...gaps);
}

export const tables = {
  speed: (lab, names) => ({
    title: 'One step, in seconds',
    header: [
      'Problem',
      'Unknowns',
      'Poroscope',
      'MUMPS',
      'Field split',
      'Assembly for the peers',
      'Speed-up',
      'With free assembly',
      'Target',
      'Difference',
    ],
    rows: names
      .filter((name) => RACED.includes(name))
      .map((name) => {
        const own = lab.step(name, FULL, 'auto');
        return row(name, own, () => {
          const { mumps, fieldSplit, assembly } = lab.peers(name, FULL) ?? {};
          const best = mumps && Math.min(mumps.total, fieldSplit?.total ?? Infinity);
          return [
            `${figure(own.total)} (${own.solver})`,
            named(mumps),
            mumps && !fieldSplit ? 'slower' : named(fieldSplit),
            figure(assembly),
            ratio(best + assembly, own.total),
            ratio(best, own.total),
            lab.problems.at(name, FULL).dimension === 2 ? '2×' : '3×',
            checked(name, lab.check(name, FULL, own)),
          ];
        });
      }),
  }),

  direct: (lab, names) => ({
    title: 'The direct solver: ordering, factors and substitution, in seconds',
    header: [
      'Problem',
      'Unknowns',
      'Poroscope',
      'MUMPS',
      'Time over MUMPS’s',
      'Target',
      'Difference',
    ],
    rows: names
      .filter((name) => RACED.includes(name))
      .map((name) => {
        const own = lab.step(name, SMALL, 'direct');
        return row(name, own, () => {
          const [time, mumps] = [
            own.seconds.setup + own.seconds.solve,
            lab.peers(name, SMALL)?.mumps,
          ];
          const target = lab.problems.at(name, SMALL).dimension === 2 ? '1.3×' : '1.6×';
          const difference = mumps ? checked(name, lab.check(name, SMALL, own)) : NONE;
          return [figure(time), named(mumps), ratio(time, mumps?.total), target, difference];
        });
      }),
  }),

  iterations: (lab, names) => ({
    title: 'Multigrid in the first step; the target is 20 iterations in 2D and 30 in 3D',
    header: [
      'Problem',
      'Unknowns',
      'Scheme',
      'Iterations',
      'Seconds',
      'µs per unknown',
      'Difference',
    ],
    rows: names.flatMap((name) =>
      [SMALL, FULL].map((size) => {
        const title = lab.problems.at(name, size).name;
        const own = lab.step(name, size, 'multigrid');
        const isOwnFile = name.endsWith('.json');
        if (isOwnFile && size === FULL && / GB/.test(own.failure))
          return [title, NONE, 'too large to refine'];
        return row(title, own, () => [
          `\`${own.scheme}\``,
          own.iterations[0],
          figure(own.total),
          figure((1e6 * own.total) / own.unknowns, 2),
          checked(title, lab.check(name, size, own)),
        ]);
      }),
    ),
  }),

  growth(lab) {
    const steps = (size, solver, growth) =>
      lab.run(lab.problems.at('footing', size), [
        'time.steps=20',
        `time.growth=${growth}`,
        `solver.type=${solver}`,
      ]);
    const growing = steps(SMALL, 'auto', 1.5);
    const cells = () => {
      const equal = steps(SMALL, growing.solver, 1);
      const onTiny = (solver) => steps(TINY, solver, 1.5);
      const difference =
        growing.solver === 'direct'
          ? NONE
          : checked('footing', probeDifference(onTiny(growing.solver), onTiny('direct')));
      const cost = ({ total, iterations, converged }) =>
        converged ? `${figure(total)} (${sum(iterations)})` : 'failed';
      const factor = ratio(growing.total, equal.converged && equal.total);
      return [growing.solver, cost(equal), cost(growing), factor, '1.3×', difference];
    };
    return {
      title: 'Twenty steps, in seconds (and iterations in all)',
      header: [
        'Problem',
        'Unknowns',
        'Solver',
        'Equal',
        'Growing by 1.5',
        'Ratio',
        'Target',
        'Difference on a coarser mesh',
      ],
      rows: [row('footing', growing, cells)],
    };
  },

  memory(lab) {
    const own = lab.run(lab.problems.largestFooting(), []);
    const cells = () => [
      own.solver,
      own.iterations[0],
      figure(own.total),
      figure(own.peakBytes / 1e9),
      3,
    ];
    return {
      title: 'Memory of the whole process for one step, the mesh file included',
      header: ['Problem', 'Unknowns', 'Solver', 'Iterations', 'Seconds', 'Peak, GB', 'Target, GB'],
      rows: [row('footing', own, cells)],
    };
  },
};
