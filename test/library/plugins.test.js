import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';
import * as poroscope from '../../src/index.ts';
import { conformanceChecks, elementChecks } from '../../src/library/conformance.ts';
import * as fem from '../../src/library/fem.ts';
import * as solvers from '../../src/library/solvers.ts';
import { expectNear } from '../support/numbers.js';

const { solve } = poroscope;
const about = { title: 'Mine', description: 'A test.' };

/** Taylor–Hood, with a factor on its Darcy term. */
const definition = {
  ...about,
  options: { factor: { label: 'Factor', schema: fem.positive('The factor') } },
  dimensions: [2],
  spaces: (d) => ({ displacement: fem.lagrange(d, 2, d), pressure: fem.lagrange(d, 1) }),
  equations: (biot) => [
    [fem.elasticity(biot), fem.biotCoupling(biot), fem.storageAndTransfer(biot)],
    fem.scaled(biot.options.factor ?? 1, fem.primalDarcy(biot)),
  ],
};
const exactly = ({ system }, arena) => solvers.exactInverse(system.matrix, arena);
const plugin = {
  schemes: { mine: fem.defineScheme(definition) },
  preconditioners: { inverse: { ...about, create: exactly } },
  smoothers: {
    schwarz: {
      ...about,
      options: ['omega'],
      isAdditive: true,
      defaults: { omega: 0.7, sweeps: 2, interpolation: 'published' },
      create: (system, _hints, { omega }, arena) =>
        solvers.damped(system, solvers.additiveSchwarz(system, false, arena), omega, arena),
    },
  },
  solvers: {
    own: {
      ...about,
      options: {},
      create(input, settings, convergence, arena) {
        const { matrix } = input.system;
        const steps = solvers.fgmres(matrix, exactly(input, arena), convergence, arena);
        return {
          description: 'Mine',
          solve: solvers.iteration(steps, convergence, settings, arena.f64(matrix.size)),
        };
      },
    },
  },
};
const plugins = [plugin];
const smooth = (method, rest) => ({
  preset: 'smooth',
  mesh: { cells: [4, 4] },
  time: { steps: 1 },
  method,
  ...rest,
});
const all = async (iterable) => {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
};

describe('a plugin', () => {
  it('is seen by its own run alone, though others run beside it', async () => {
    const other = { schemes: { mine: poroscope.schemes['p1-p1'] } };
    const [own, second, unaware, builtIn] = await Promise.allSettled([
      solve(smooth({ scheme: 'mine' }), { plugins }),
      solve(smooth({ scheme: 'mine' }), { plugins: [other] }),
      solve(smooth({ scheme: 'mine' })),
      solve(smooth({ scheme: 'taylor-hood' })),
    ]);
    expectNear(own.value.errors.pressureL2, builtIn.value.errors.pressureL2, 1e-7);
    expect(second.value.unknowns).toBeLessThan(own.value.unknowns);
    expect(unaware.reason.message).toMatch(/no scheme "mine"/);
  });

  it('cannot come from a scenario', async () => {
    await expect(solve({ ...smooth({ scheme: 'mine' }), plugins })).rejects.toThrow(/plugins/);
  });

  it('reaches the studies, with its own options', async () => {
    const scenario = smooth({ scheme: 'mine' });
    const rows = await all(
      poroscope.sweep(scenario, [{ path: 'method.factor', values: [1, 2, -1] }], { plugins }),
    );
    expect(rows.map(({ status }) => status)).toEqual(['converged', 'converged', 'refused']);
    expect(rows[0].errors.pressureL2).not.toBe(rows[1].errors.pressureL2);
    const levels = poroscope.refinementLevels(scenario, 'h', 2, { plugins });
    const readings = await all(poroscope.refinementStudy(levels));
    const trials = await all(
      poroscope.compareSchemes({ scenario, schemes: ['mine'] }, { plugins }),
    );
    expect(new Set([...readings, ...trials].map(({ status }) => status))).toEqual(
      new Set(['converged']),
    );
    const { estimate } = await solve(scenario, { plugins, estimate: true });
    expect(estimate.pressure).toBeGreaterThan(0);
  });

  it.each([{ type: 'own' }, { type: 'block', preconditioner: 'inverse' }])(
    'solves in one iteration under %j',
    async (solver) => {
      expect((await solve(smooth({}, { solver }), { plugins })).iterations).toEqual([1]);
    },
  );

  it('has its smoother tuned by Fourier analysis, if that is additive', async () => {
    const scenario = (smoother) => ({
      preset: 'curl',
      mesh: { cells: [16, 16] },
      solver: { type: 'multigrid', smoother },
    });
    const [own, builtIn] = [
      await solve(scenario('schwarz'), { plugins }),
      await solve(scenario('vanka-additive')),
    ];
    expect(own.iterations).toEqual(builtIn.iterations);
    expect(own.damping).toEqual(builtIn.damping);
    const undeclared = {
      plugins: [{ smoothers: { s: { ...plugin.smoothers.schwarz, isAdditive: false } } }],
    };
    expect((await solve(scenario('s'), undeclared)).converged).toBe(true);
    await expect(poroscope.fourierReport(scenario('s'), undeclared)).rejects.toThrow(/additive/);
  });

  it.each([
    [plugin.schemes.mine, /plugins\.0: A plugin lists methods by kind/],
    [{ scheme: {} }, /Did you mean "schemes"/],
    [{ schemes: [plugin.schemes.mine] }, /by name/],
    [{ schemes: { mine: definition } }, /schemes\.mine: .* defineScheme/],
    [{ schemes: { mini: plugin.schemes.mine } }, /name is taken/],
    [{ schemes: { constructor: plugin.schemes.mine } }, /name is taken/],
    [{ smoothers: { s: { ...about, create() {} } } }, /its options/],
    [{ preconditioners: { p: { create() {} } } }, /a title/],
    [undefined, /A plugin lists/],
  ])('is refused when malformed, %#', async (bad, message) => {
    await expect(solve(smooth({}), { plugins: [bad] })).rejects.toThrow(message);
  });

  it('is stopped before the kernels write into a plain array', async () => {
    const create = ({ system }) => ({ apply: (r) => system.matrix.multiply(r, r.slice()) });
    const run = solve(smooth({}, { solver: { type: 'block', preconditioner: 'p' } }), {
      plugins: [{ preconditioners: { p: { ...about, create } } }],
    });
    await expect(run).rejects.toThrow(/arena\.f64/);
  });
});

describe('the conformance suite fails', () => {
  const failureOf = async (checks, name) => {
    await checks.find((check) => check.name.includes(name)).run();
  };
  const changed = (changes) =>
    conformanceChecks({ schemes: { mine: fem.defineScheme({ ...definition, ...changes }) } });
  const withTerm = (term) =>
    changed({ equations: (biot) => [definition.equations(biot), term(biot)] });
  const laplacian = ({ p: [p] }, ...factors) =>
    fem.dx(...factors, fem.grad(p), fem.grad(fem.test(p)));

  it('a scheme that claims too high an order in one field', () =>
    expect(
      failureOf(changed({ orders: () => ({ pressure: 3 }) }), 'order in every'),
    ).rejects.toThrow(/^The error of p1 falls at the rate (1\.9|2)[.\d]*, not 3\. If/));

  it('a stabilisation that costs an order, and depends on the units', async () => {
    const checks = withTerm((biot) => laplacian(biot, fem.size('h')));
    await expect(failureOf(checks, 'order in every')).rejects.toThrow(/error of p1/);
    await expect(failureOf(checks, 'indifferent to units')).rejects.toThrow(/differ by/);
  });

  it('a scheme that leaves out a term', async () => {
    const equations = (biot) => [
      fem.elasticity(biot),
      fem.biotCoupling(biot),
      fem.primalDarcy(biot),
    ];
    await expect(failureOf(changed({ equations }), 'treats networks')).rejects.toThrow(/differ by/);
  });

  it('an element with wrong gradients, or with unknowns that its neighbours read otherwise', async () => {
    const cubic = fem.lagrange(2, 3);
    const steep = {
      ...cubic,
      evaluate: (cell, point, basis) => {
        cubic.evaluate(cell, point, basis);
        basis.gradients[0] *= 2;
      },
    };
    await expect(failureOf(elementChecks(steep), 'gradients')).rejects.toThrow(/Gradients/);
    const linear = { dimension: 2, order: 1, span: [[1, 0, 0], [0, 1, 0], [0, 0, 1]] }; // prettier-ignore
    const lopsided = fem.nodalElement({ ...linear, nodes: [[], [[0.4, 0.6]]] });
    await expect(failureOf(elementChecks(lopsided), 'joins')).rejects.toThrow(/different traces/);
    expect(() => fem.nodalElement({ ...linear, nodes: [[[1]], [[0.5, 0.5]]] })).toThrow(/6 nodes/);
    const twice = { ...linear, span: linear.span.with(2, [1, 0, 0]), nodes: [[[1]]] };
    expect(() => fem.nodalElement(twice)).toThrow(/do not determine/);
  });
});

describe('--plugin', () => {
  const folder = mkdtempSync(join(tmpdir(), 'poroscope-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  async function command(...args) {
    const [out, err] = [[], []];
    const status = await runCommandLine(args, {
      print: (text) => out.push(text),
      tell: (text) => err.push(text),
    });
    return { status, stdout: out.join('\n'), stderr: err.join('\n') };
  }
  globalThis.pluginUnderTest = plugin;
  const good = ['--plugin', file('good.mjs', 'export default globalThis.pluginUnderTest;')];
  const scenario = file('mine.json', JSON.stringify(smooth({ scheme: 'mine', factor: 2 })));

  it('reaches each command, and only if it is given', async () => {
    expect((await command('run', scenario, ...good, '--out', join(folder, 'run'))).status).toBe(0);
    expect(
      (await command('export', scenario, ...good, '--out', join(folder, 'system'))).status,
    ).toBe(0);
    expect((await command('list', ...good)).stdout).toMatch(/mine +Mine[^]*inverse +Mine/);
    expect((await command('schema', ...good)).stdout).toContain('"factor"');
    expect((await command('form', 'mine', ...good)).stdout).toContain('grad');
    expect(await command('conform', ...good, '--only', 'accounts for')).toMatchObject({
      status: 0,
      stdout: 'ok    mine in 2D accounts for all fluid',
    });
    expect(await command('run', scenario)).toMatchObject({ status: 2 });
    expect((await command('schema')).stdout).not.toContain('"factor"');
  });

  it.each([
    ['absent.mjs', undefined, /absent\.mjs/],
    ['data.json', '{}', /Give a JavaScript module/],
    ['named.mjs', 'export const schemes = {};', /export default/],
    ['throws.mjs', 'throw new Error("Oh dear");', /cannot be loaded.*Oh dear/],
    ['odd.mjs', 'export default { schemes: { a: 1 } };', /odd\.mjs: schemes\.a: .*defineScheme/],
  ])('explains %s', async (name, text, message) => {
    const { status, stderr } = await command('list', '--plugin', text ? file(name, text) : name);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});
