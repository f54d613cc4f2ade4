import { describe, expect, it } from 'vitest';
import { printScheme } from '../../src/analysis/equations/print-scheme.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { loaded } from '../../src/conformance/problems.ts';
import { asFile, irregularBox, meshFile } from '../support/meshes.js';
import { compareTypedCopy } from '../support/typed-copy.js';

const file = asFile(irregularBox(2, 2), (x) => (x < 0.49 ? 'soft' : 'stiff'));

/** Two networks and two materials, with every kind of load. */
function problemFor(scheme, options) {
  const { limits, viscous } = schemes[scheme];
  const problem = loaded(2, limits?.networks ? 1 : 2);
  if (viscous) problem.material.networks[0].viscosity = 0.3;
  return {
    ...problem,
    mesh: meshFile(),
    method: { scheme, ...options },
    solver: { type: 'direct' },
  };
}

describe('a scheme, printed and typed back', () => {
  it.each(Object.keys(schemes))('%s has the same matrix, loads and history', async (scheme) => {
    const { matrix, load, history, fixesTheSame } = await compareTypedCopy(
      problemFor(scheme),
      file,
    );
    expect(Math.max(matrix, load, history)).toBeLessThan(1e-12);
    expect(fixesTheSame).toBe(true);
  });

  it('keeps an anisotropic mobility, in cells and in fluxes through facets', async () => {
    for (const scheme of ['bubble-rt0-p0', 'interface-dg']) {
      const problem = problemFor(scheme);
      problem.material.networks[1].k = [
        [0.4, 0.2],
        [0.2, 0.2],
      ];
      expect((await compareTypedCopy(problem, file)).matrix).toBeLessThan(1e-12);
    }
  });

  it('has another matrix once a term is changed', async () => {
    const exact = (text) => text.replace('mean(div(u))*mean(div(v))', 'div(u)*div(v)');
    expect(
      (await compareTypedCopy(problemFor('bubble-rt0-p0'), file, exact)).matrix,
    ).toBeGreaterThan(1e-3);
  });

  it('differs in one term when reduced quadrature is switched off', () => {
    const [reduced, exact] = [true, false].map((reducedQuadrature) =>
      printScheme({ method: { scheme: 'bubble-rt0-p0', reducedQuadrature } }).replace(/\s+/g, ' '),
    );
    expect(exact).not.toBe(reduced);
    expect(exact).toBe(reduced.replace('mean(div(u))*mean(div(v))', 'div(u)*div(v)'));
  });
});
