import { describe, expect, it } from 'vitest';
import { run, solve } from '../../src/run/run.ts';
import { poseColumn, randomColumn } from '../support/column.js';
import { fault } from '../support/faults.js';
import { expectNear, square } from '../support/numbers.js';

const wanted = { estimate: true, allErrors: true };

function expectEffective({ estimate, errors }, factor) {
  const ratios = [
    (estimate.displacement * errors.exactDisplacementL2) / errors.displacementL2,
    (estimate.pressure * errors.exactPressureL2) / errors.pressureL2,
  ];
  expect(Math.max(...ratios, ...ratios.map((ratio) => 1 / ratio)), `${ratios}`).toBeLessThan(
    factor,
  );
}

describe('the error estimate', () => {
  it.each([
    { preset: 'terzaghi-1d' },
    { preset: 'mandel', mesh: { cells: [8, 4] }, time: { steps: 10 } },
    { preset: 'terzaghi', mesh: square(8), time: { step: 4, steps: 1 } },
    {
      preset: 'terzaghi',
      mesh: square(8),
      time: { step: 0.2, steps: 8, growth: 1.3 },
      method: { integrator: 'bdf2' },
    },
    { preset: 'two-network-swirl', mesh: square(6), time: { steps: 2 } },
    { preset: 'pay-zone', mesh: square(4), time: { steps: 2 } },
    {
      preset: 'curl',
      mesh: { ...square(6), tiles: 'quadrilaterals' },
      method: { scheme: 'virtual-2' },
    },
    { preset: 'curl', mesh: square(8), method: { reducedQuadrature: false } },
    { preset: 'l-shape', adapt: { cycles: 4 } },
  ])('is within a factor of 2 of the true error for %j', async (scenario) => {
    expectEffective(await solve(scenario, wanted), 2);
  });

  it('is so on a stretched, turned column in 3D', async () => {
    const { withExact, options } = poseColumn({ ...randomColumn(6, 3), across: 1 }, 10);
    expectEffective(await solve(withExact, { ...options, ...wanted }), 2);
  });

  it('catches a locked flux, which agrees with itself under refinement', async () => {
    const locked = { ...fault('wide-cells'), method: { scheme: 'bubble-rt0-p0' } };
    const { estimate, probes } = await solve(locked, wanted);
    expectNear(estimate.probes[0].displacement, 1 - probes[0].u[1] / -0.0583, 0.02);
    expectNear(estimate.probes[1].absolute.p, [probes[1].p[0] - 33.7e3], 0.03);
    expect(estimate.shares.space).toBeGreaterThan(0.95);
    expect(estimate.advice).toMatch(/because it locks/);
  });

  it('blames the steps, the mesh or the solver, whichever is coarse', async () => {
    const column = (cells, steps, solver) => ({
      preset: 'terzaghi',
      mesh: square(cells),
      time: { step: 4 / steps, steps },
      solver,
    });
    const estimateOf = async (scenario) => (await solve(scenario, { estimate: true })).estimate;
    expect((await estimateOf(column(16, 1))).advice).toMatch(/^The steps cause/);
    expect((await estimateOf(column(4, 40))).advice).toMatch(/^The mesh causes/);
    const frozen = await estimateOf({ ...fault('frozen-column'), mesh: square(32) });
    expect(frozen.shares.solver).toBeGreaterThan(0.8);
  });

  it('maps the error to a point source, and says to refine there', async () => {
    const scenario = { preset: 'barry-mercer', mesh: square(16), time: { steps: 10 } };
    const events = [];
    for await (const event of run(scenario, { estimate: true })) events.push(event);
    const [{ mesh }, { map }, { result }] = [events[0], ...events.slice(-2)];
    const vertex = mesh.cells[3 * map.values.indexOf(Math.max(...map.values))];
    expectNear(mesh.coordinates.slice(2 * vertex, 2 * vertex + 2), [0.25, 0.25], 1 / 16, 1);
    expect(result.estimate.advice).toMatch(/Refine the mesh first near \(0\.2\d+, 0\.2\d+\)/);
  });

  it('is zero for ground at rest', async () => {
    const { estimate } = await solve(
      { ...fault('at-rest'), method: { scheme: 'total-pressure' } },
      wanted,
    );
    expect(Math.max(estimate.displacement, estimate.pressure)).toBeLessThan(1e-6);
    expect(estimate.advice).toBe('Nothing needs refining.');
  });
});
