// Prints the tables of docs/validation.md.
import { solve } from '../src/run/run.ts';
import { square, uniformTransfer } from '../test/support/numbers.js';
import { table } from './table.js';

const euclidean = { type: 'multigrid', norm: 'euclidean', tolerance: 1e-6 };

async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** Iterations of the first step, marked * where the residual stopped at its rounding error. */
async function count(scenario) {
  const { converged, iterations, residuals } = await solve(scenario);
  if (!converged) return `> ${iterations[0]}`;
  return `${iterations[0]}${residuals[0] > scenario.solver.tolerance ? '*' : ''}`;
}

const curl = (n, nu, k, solver) => ({
  preset: 'curl',
  mesh: square(n),
  material: { nu, networks: [{ k }] },
  solver,
});

const methods = [{ scheme: 'p1-rt0-p0' }, { reducedQuadrature: false }, {}];
table(
  'Locking',
  ['1/h', 'P1', 'Bubbles, exact', 'Bubbles, reduced', 'Pressure L², reduced'],
  await inTurn([8, 16, 32, 64], async (n) => {
    const errors = await inTurn(
      methods,
      async (method) => (await solve({ ...curl(n, 0.49999, 1e-6), method })).errors,
    );
    const norms = [...errors.map(({ displacementH1 }) => displacementH1), errors[2].pressureL2];
    return [n, ...norms.map((norm) => norm.toExponential(3))];
  }),
);

const ks = [1, 1e-4, 1e-8, 1e-12];
const networks = ks.map((k) => ({ k, alpha: 0.25 }));
table(
  'Default multigrid at h = 1/64 and 1/256',
  ['ν', ...ks.map((k) => `k = ${k.toExponential()}`), 'Four networks, h = 1/64'],
  await inTurn([0, 0.2, 0.4, 0.499, 0.49999, 0.4999999], async (nu) => [
    nu,
    ...(await inTurn(ks, async (k) =>
      (await inTurn([64, 256], (n) => count(curl(n, nu, k, euclidean)))).join(', '),
    )),
    await count({
      preset: 'curl',
      material: { nu, networks, transfer: uniformTransfer(4, 1e-6) },
      solver: euclidean,
    }),
  ]),
);

for (const [preset, end] of [
  ['smooth', 0.5],
  ['terzaghi', 4],
]) {
  const rows = await inTurn([16, 32, 64, 128], async (n) => {
    const { errors } = await solve({
      preset,
      mesh: square(n),
      time: { step: (2 * end) / n, steps: n / 2 },
    });
    return [n, errors.displacementH1, errors.pressureL2];
  });
  const withOrder = (row, n, k) => [
    row[k].toExponential(2),
    n > 0 ? Math.log2(rows[n - 1][k] / row[k]).toFixed(2) : '',
  ];
  table(
    preset,
    ['1/h', 'Displacement H¹', 'Order', 'Pressure L²', 'Order'],
    rows.map((row, n) => [row[0], ...withOrder(row, n, 1), ...withOrder(row, n, 2)]),
  );
}
