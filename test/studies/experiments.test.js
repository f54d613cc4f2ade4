import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { resolveAny } from '../../src/scenario/models/resolve.ts';
import { refutations } from '../../src/studies/claims.ts';
import { curveSurvey } from '../../src/studies/experiment.ts';
import { experiments } from '../../src/content/experiments/index.ts';

describe.each(experiments)('$id', (experiment) => {
  test.each(experiment.claims)('$text', async (claim) => {
    expect(await refutations(experiment, claim)).toEqual([]);
  });

  test('the controls reach each claim, and only valid scenarios', async () => {
    const settings = [experiment.start, ...experiment.claims.map(({ checks }) => checks[0])];
    for (const { value } of settings) expect(experiment.slider.values).toContain(value);
    for (const scenario of curveSurvey(experiment).scenarios) await resolveAny(scenario);
  });

  test('the formulas are valid TeX', () => {
    const formulas = experiment.story.flatMap(
      (part) => part.equation ?? part.split('$').filter((_, i) => i % 2),
    );
    for (const tex of formulas) katex.renderToString(tex, { strict: true });
  });
});

test('false claims are refuted', async () => {
  const at = { value: 0.49999, variant: 'plain' };
  const checks = [
    { ...at, is: [0, 0.5] },
    { ...at, is: 'not converged' },
    { ...at, over: at, is: [2, 3] },
    { ...at, value: 0.5, is: 'not converged' },
    { ...at, measure: 'peakPressure2', is: [0, Infinity] },
  ];
  const locking = experiments.find(({ id }) => id === 'locking');
  const found = (await refutations(locking, { checks })).map(({ found }) => found);
  const locked = expect.closeTo(1, 1);
  expect(found).toEqual([locked, locked, 1, 'refused', 'not measured']);
});
