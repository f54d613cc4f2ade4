// The reference values are from an independent P2–P1 code, on the same meshes and steps.
import { expect, it } from 'vitest';
import { readJson } from '../../src/io/text.ts';
import { run, solve } from '../../src/run/run.ts';
import { fieldMesh, fieldText } from '../support/field.js';
import { expectNear } from '../support/numbers.js';

const options = { readFile: fieldMesh };
const scenarioOf = (name, time) => {
  const scenario = readJson(fieldText(name));
  return { ...scenario, time: { ...scenario.time, ...time } };
};

it('the aquifer subsides as it should, on cells of 536:1', async () => {
  const { probes, balance, warnings } = await solve(scenarioOf('aquifer'), options);
  expectNear(probes[0].u[1], -0.3034, 0.02);
  expectNear(probes[2].u[1], -0.2726, 0.02);
  expectNear(probes[1].p, [-582e3], 0.05);
  expectNear(probes[3].p, [-517e3], 0.05);
  expectNear(balance.drained, 1497, 0.02);
  expect(warnings).toEqual([]);
});

it('the embankment settles as it should, under the central scheme', async () => {
  const result = await solve(scenarioOf('embankment', { steps: 73 }), options);
  expectNear(result.probes[0].u[1], -0.2096, 0.02);
  [30.2e3, 6.7e3, 46.5e3].forEach((p, n) => expectNear(result.probes[n + 1].p, [p], 0.05));
  expect(result).toMatchObject({ scheme: 'bubble-rt0-p0', warnings: [] });
});

it('the same ground stays at rest under its own weight', async () => {
  const settlements = [];
  const scenario = scenarioOf('embankment-at-rest', { step: 1e5, steps: 3, growth: 10 });
  for await (const event of run(scenario, options)) {
    if (event.type === 'step') settlements.push(event.probes[0].u[1]);
    if (event.type === 'done') expect(event.result.warnings).toEqual([]);
  }
  expectNear(settlements.at(-1), settlements[0], 1e-9);
});
