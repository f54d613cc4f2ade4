import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useDisplay } from '../../src/app/state/display.ts';
import { decodeLink, encodeLink } from '../../src/io/link.ts';
import { openProblem, useScenario } from '../../src/app/state/scenario.ts';
import { currentLink, followLink } from '../../src/app/state/sharing.ts';

const scenario = fc.oneof(
  fc.jsonValue(),
  fc.record(
    {
      preset: fc.constantFrom('curl', 'mandel', 'constructor', 3),
      model: fc.constantFrom('stokes', 'toString', null, {}),
      mesh: fc.oneof(
        fc.record({ type: fc.constant('file'), path: fc.jsonValue() }),
        fc.jsonValue(),
      ),
    },
    { requiredKeys: [] },
  ),
  fc.record({ preset: fc.constant('curl'), time: fc.record({ steps: fc.nat(9) }) }),
);
const link = fc.record(
  {
    view: fc.constantFrom('solution', 'compare', 'models', 'gallery', 'nowhere'),
    scenario,
    pinned: scenario,
    mesh: fc.string(),
    scale: fc.double(),
    options: fc.jsonValue(),
    shared: fc.dictionary(fc.constantFrom('tab', 'orbit', 'section'), fc.jsonValue()),
  },
  { requiredKeys: ['view'] },
);

it('opens any link whole and in one step, or refuses it and changes nothing', () => {
  const outcomes = new Set();
  const holds = fc.property(link, (given) => {
    openProblem({ preset: 'smooth' });
    useScenario.setState({ past: [] });
    const before = [useScenario.getState(), useDisplay.getState().view];
    const fault = followLink(decodeLink(encodeLink(given)));
    const { past } = useScenario.getState();
    outcomes.add(fault ? 'refused' : past.length);
    if (fault) expect([useScenario.getState(), useDisplay.getState().view]).toEqual(before);
    expect(currentLink().isWhole).toBe(true);
  });
  fc.assert(holds, { seed: 15, numRuns: 100 });
  expect(outcomes).toEqual(new Set(['refused', 0, 1]));
});
