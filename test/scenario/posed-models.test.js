import { expect, it } from 'vitest';
import { fitOrder, refinementLevels, refinementStudy, run, solve } from '../../src/index.ts';

const square = (n) => ({ type: 'rectangle', cells: [n, n] });

it('probes and cuts a steady model', async () => {
  const { probes, cuts, time } = await solve({
    model: 'stokes',
    mesh: square(4),
    parameters: { velocity: ['y', '-x'], pressure: 0 },
    solver: { type: 'direct' },
    probes: [[0.3, 0.6]],
    cuts: [{ from: [0, 0.2], to: [1, 0.2], points: 3 }],
  });
  expect(time).toBe(0);
  expect(probes[0].u).toEqual([expect.closeTo(0.6, 10), expect.closeTo(-0.3, 10)]);
  expect(probes[0].values.p[0]).toBeCloseTo(0, 8);
  expect(cuts[0].values.map(({ u }) => u[1])).toEqual(
    [0, -0.5, -1].map((v) => expect.closeTo(v, 10)),
  );
});

it.each(['direct', 'block'])(
  'steps a heat equation by the %s solver, exactly for t + x²',
  async (type) => {
    const scenario = {
      model: 'heat',
      mesh: { type: 'box', cells: [2, 2, 2] },
      parameters: { k: 3, elements: 'p2', temperature: 't + x^2' },
      time: { step: 0.1, steps: 3, growth: 2 },
      solver: { type, tolerance: 1e-12 },
      probes: [[0.3, 0.4, 0.6]],
    };
    const readings = [];
    for await (const event of run(scenario))
      if (event.type === 'step') readings.push(event.probes[0].values.T[0]);
    expect(readings).toEqual([0.1, 0.3, 0.7].map((t) => expect.closeTo(t + 0.09, 9)));
  },
);

it.each([
  ['backward-euler', 1],
  ['crank-nicolson', 2],
  ['bdf2', 2],
])('gives the heat equation under %s the order %d in time', async (integrator, order) => {
  const counts = [16, 32, 64];
  const errors = [];
  for (const steps of counts) {
    const { figures } = await solve({
      model: 'heat',
      mesh: { type: 'interval', cells: [2] },
      parameters: { elements: 'p2', temperature: 'exp(-t)*x*(1-x)' },
      time: { step: 1 / steps, steps },
      method: { integrator },
    });
    errors.push(figures.temperatureError);
  }
  expect(fitOrder(counts.map((n, k) => [1 / n, errors[k]]))).toBeCloseTo(order, 1);
});

it.each([
  [{ model: 'stokes', time: { steps: 2 } }, /^time: /],
  [{ model: 'heat', probes: [[2, 2]] }, /^probes.0: .*outside/],
  [{ model: 'heat', probes: [[0.5]] }, /^probes.0: Give 2/],
  [{ model: 'plate', probes: [[0.5, 0.5]] }, /^probes: /],
])('refuses %j', (scenario, message) => expect(solve(scenario)).rejects.toThrow(message));

async function orders(input, refined, names) {
  const levels = refinementLevels(input, refined, 3);
  const readings = [];
  for await (const { values } of refinementStudy(levels)) readings.push(values);
  const size = refined === 'tau' ? 'tau' : 'h';
  return names.map((name) => fitOrder(levels.map((level, n) => [level[size], readings[n][name]])));
}

it('refines Stokes flow to its first order, and the heat equation to its second', async () => {
  const [energy] = await orders({ model: 'stokes' }, 'h', ['energyError']);
  expect(Math.abs(energy - 1)).toBeLessThan(0.1);
  const heat = { model: 'heat', method: { integrator: 'bdf2' } };
  for (const order of await orders(heat, 'both', ['temperatureError', 'TChange']))
    expect(Math.abs(order - 2)).toBeLessThan(0.15);
  expect(() => refinementLevels({ model: 'stokes' }, 'tau')).toThrow(/steady/);
  expect(() => refinementLevels({ model: 'plate' }, 'h')).toThrow(/own grid/);
});
