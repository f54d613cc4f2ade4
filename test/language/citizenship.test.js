// A typed method takes every solver and analysis that its fields allow.
import { describe, expect, it } from 'vitest';
import { printScheme } from '../../src/analysis/equations/print-scheme.ts';
import { traceCycle } from '../../src/analysis/error-modes/trace.ts';
import { fourierReport } from '../../src/analysis/fourier/report.ts';
import { solve } from '../../src/run/run.ts';
import { lockingSurvey } from '../../src/studies/locking.ts';
import { example } from '../support/methods.js';
import { expectNear, square } from '../support/numbers.js';

const jumps = example('p1-rt0-p0-jumps');
const central = printScheme({ method: { scheme: 'bubble-rt0-p0' } });
const curl = (form, solver, cells = 8) => ({
  preset: 'curl',
  mesh: square(cells),
  material: { nu: 0.3 },
  method: { form },
  solver,
});

describe('a method that is not built in', () => {
  it.each([
    { type: 'block' },
    { type: 'block', inner: 'iterative' },
    { type: 'split' },
    { type: 'multigrid' },
  ])('has the direct solution under %o', async (solver) => {
    const [direct, other] = [
      await solve(curl(jumps, { type: 'direct' })),
      await solve(curl(jumps, solver)),
    ];
    expect(other).toMatchObject({ converged: true, solver: solver.type });
    expectNear(other.errors.pressureL2, direct.errors.pressureL2, 1e-5);
  });

  it('takes a typed splitting, whose stabiliser decides the sweeps', async () => {
    const sweeps = async (gamma) => {
      const form = `${central} split w, p: own + ${gamma}/(lambda + mu)*alpha*sum(alpha*p)*q*dx split u: own`;
      return (await solve(curl(form, { type: 'split' }))).iterations[0];
    };
    const fixedStress = await solve({ ...curl(central, { type: 'split' }), method: {} });
    expect(await sweeps(1)).toBe(fixedStress.iterations[0]);
    expect(await sweeps(4)).toBeGreaterThan(await sweeps(1));
  });

  it('gets the cellwise cycle only with the terms that its kernels know', async () => {
    const cellwise = { type: 'multigrid', smoother: 'cellwise' };
    expect((await solve(curl(central, cellwise))).converged).toBe(true);
    for (const form of [
      jumps,
      central.replace('eps(u), eps(v)', 'grad(u), grad(v)'),
      central.replace('in RT0', 'in BDM1'),
    ])
      await expect(solve(curl(form, cellwise))).rejects.toThrow(/knows only the terms/);
  });

  it('has a Fourier symbol that includes its terms between cells', async () => {
    const input = {
      ...curl(jumps, { smoother: 'bsr-exact', omega: 0.38 }, 16),
      material: { nu: 0.3, networks: [{ k: 1e-10 }] },
    };
    const { predicted, measured } = await fourierReport(input);
    expectNear(predicted, measured, 0.03, 1);
  });

  it('shows the stages of its cycle', async () => {
    const { stages } = await traceCycle(
      { scenario: curl(jumps, {}), start: { type: 'random', seed: 1 }, cycle: 0 },
      {},
    );
    expect(stages.at(-1).norms.total).toBeLessThan(stages[0].norms.total / 2);
  });

  it('joins the study of locking', () => {
    const { scenarios } = lockingSurvey(curl(jumps), [0.3]);
    expect(scenarios.map(({ method }) => method.form)).toEqual([
      undefined,
      undefined,
      undefined,
      jumps,
    ]);
  });
});

it('reads the ways of UFL as the same method', async () => {
  const form = `displacement u, v in BR1  flux w, r in RT0  pressure p, q in P0
    equation 2*μ*inner(sym(grad(u)), grad(v))*dx + λ*mean(tr(eps(u)))*mean(div(v))*dx = inner(α*p*I, grad(v))*dx
    equation (inner(w, r)/k - p*div(r))*dx + (dt(c*p + α*div(u)) + div(w))*q*dx = 0`;
  const [typed, printed] = [await solve(curl(form)), await solve(curl(central))];
  expectNear(typed.errors.pressureL2, printed.errors.pressureL2, 1e-7);
});

it('gives each use of an abbreviation’s argument its own sum over the networks', async () => {
  const deflectionWith = async (weight) => {
    const form = `${central} let square(a) = a*a equation ${weight}*mu*inner(eps(u), eps(v))*dx`;
    const input = { preset: 'two-network-cantilever', mesh: square(2), probes: [[0.6, 0.3]] };
    return (await solve({ ...input, method: { form } })).probes[0].u[1];
  };
  expectNear(
    await deflectionWith('square(sum(alpha))'),
    await deflectionWith('sum(alpha)^2'),
    1e-9,
  );
});
