import katex from 'katex';
import { describe, expect, it } from 'vitest';
import { equationsOf } from '../../src/analysis/equations/equations.ts';
import { groupsOf, lengthsOf } from '../../src/analysis/equations/groups.ts';
import { latexOf } from '../../src/language/print/latex.ts';
import { box } from '../../src/mesh/box.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';
import { example } from '../support/methods.js';

const sheetFor = (method, more) =>
  equationsOf(resolveScenario({ preset: 'cantilever', method, ...more }));

/** Without spacing and bold face. */
const plain = (tex) => tex.replace(/\\(,|boldsymbol|operatorname|big[lr])|[\s{}\\]/g, '');
const terms = ({ weak }) =>
  weak.flatMap(({ left, right }) => [...left, ...right]).filter(({ vanishes }) => !vanishes);

describe('the equations of a scenario', () => {
  it('state Biot’s system', () => {
    expect(sheetFor({}).strong.map(plain)).toEqual([
      '-div(2muvarepsilon(u)+lambda(divu)I-alphapI)=f',
      'frac1kw+nablap=0',
      'partial_t(alphadivu+cp)+divw=g',
    ]);
  });

  it('lose every stabilisation in the strong form', () => {
    const { strong } = sheetFor({ scheme: 'taylor-hood' });
    for (const method of [
      { scheme: 'p1-p1' },
      { scheme: 'p1-p1', stabilisation: 'laplacian' },
      { scheme: 'enriched-galerkin' },
    ])
      expect(sheetFor(method).strong).toEqual(strong);
    expect(plain(sheetFor({ form: example('p1-p1-projection') }).strong[1])).toBe(
      'partial_t(cp+alphadivu)-div(knablap)=g',
    );
  });

  it('change in one term with reduced quadrature, which lies in the block of the displacement', () => {
    const [reduced, exact] = [true, false].map((reducedQuadrature) =>
      terms(sheetFor({ reducedQuadrature })),
    );
    const changed = reduced.filter(({ tex }, n) => tex !== exact[n].tex);
    expect(changed.map(({ blocks }) => blocks)).toEqual([[['displacement', 'displacement']]]);
    expect(changed[0].tex).toContain('\\overline');
  });

  it('have the loads that the scenario has, where its fields take them', () => {
    const leaking = {
      boundary: [{ on: 'left', displacement: [0, 0], leakage: { coefficient: 1 } }],
    };
    const lastOf = (scheme, n) => {
      const { left, right } = sheetFor({ scheme }, leaking).weak[n];
      return [left.at(-1), right.at(-1)].map(({ tex }) => plain(tex));
    };
    expect(lastOf('bubble-rt0-p0', 1)).toEqual([
      '+int_Gamma^ellfrac1ellwcdotnrcdotn',
      '-int_Gamma^ellp^inftyrcdotn',
    ]);
    expect(lastOf('taylor-hood', 1)[0]).toBe('+int_Gamma^ellellpq');
  });

  it.each(Object.keys(schemes))('of %s are valid LaTeX', (scheme) => {
    const preset = schemes[scheme].limits?.networks ? 'terzaghi' : 'two-network-cantilever';
    const displays = latexOf(sheetFor({ scheme }, { preset })).match(
      /\\begin\{align\*\}.*?\\end\{align\*\}/gs,
    );
    expect(displays).toHaveLength(3);
    for (const tex of displays) katex.renderToString(tex, { displayMode: true });
  });
});

it('the dimensionless groups are those of the material and the mesh', () => {
  const lengths = lengthsOf(box([2, 1], [8, 4]));
  expect(lengths).toEqual({ h: 0.25, L: 2 });
  // μ = λ = 1, so that a confined column stores 1/6 + 1/3.
  const material = { E: 2.5, nu: 0.25, networks: [{ k: 3, alpha: 1, storage: 1 / 6 }] };
  const groups = groupsOf(
    resolveScenario({ preset: 'cantilever', material, time: { step: 0.5, steps: 4 } }),
    lengths,
  );
  [1, 1, 1, 2, 6, 48, 3].forEach((value, n) => expect(groups[n].values[0]).toBeCloseTo(value, 12));
});
