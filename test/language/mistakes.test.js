import { describe, expect, it } from 'vitest';
import { FormError, findingIn, located } from '../../src/language/syntax.ts';
import { readScheme } from '../../src/physics/poroelasticity/typed/scheme.ts';
import { doubtsAbout } from '../../src/physics/poroelasticity/typed/stability.ts';
import { prepare } from '../../src/run/prepare.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { resolveScenario } from '../../src/scenario/resolve.ts';

const sound = `displacement u, v in BR1
flux w, r in RT0
pressure p, q in DG0
equation 2*mu*inner(eps(u), eps(v))*dx + lambda*div(u)*div(v)*dx - alpha*p*div(v)*dx
equation 1/k*dot(w, r)*dx - p*div(r)*dx
equation dt(c*p + alpha*div(u))*q*dx + div(w)*q*dx
`;
const changed = (before, after) => sound.replace(before, after);

function findingOf(text) {
  try {
    readScheme(text, schemes);
  } catch (error) {
    if (error instanceof FormError) return error.finding;
    throw error;
  }
}

describe('a mistake is marked at its place, and explained', () => {
  it.each([
    [changed('dot(w, r)', 'w*r'), 'shape', '1/k*w*r', /a vector by a vector.*dot\(a, b\)/],
    [`${sound} + p*p*q*dx`, 'not-bilinear', 'p*p', /the unknown p by the unknown p/],
    [`${sound} + q*q*dx`, 'not-bilinear', 'q*q', /test functions/],
    [`${sound} + q/p*dx`, 'not-bilinear', 'p', /Only coefficients can be divided by/],
    [`${sound} + c*q*dx`, 'not-bilinear', 'c*q*dx', /no unknown.*Loads/],
    [`${sound} + c*dt(p)*dx`, 'not-bilinear', 'c*dt(p)*dx', /no test function/],
    [
      changed(/equation 1\/k.*/, ''),
      'no-equation',
      'flux w, r in RT0',
      /no term has its test function r/,
    ],
    [
      `${sound} + h*dt(jump(p))*jump(q)*dS`,
      'units',
      'h*dt(jump(p))*jump(q)*dS',
      /1\/Pa, such as 1\/mu/,
    ],
    [
      changed('dt(c*p + alpha*div(u))', '(c*p + alpha*dt(div(u)))'),
      'units',
      '(c*p + alpha*dt(div(u)))*q*dx',
      /dt\(…\) missing/,
    ],
    [
      changed('1/k', '1/(k + mu)'),
      'units',
      '(k + mu)',
      /one part of this is in m\^2\/\(Pa\*s\), and another in Pa/,
    ],
    [changed('lambda*', 'lamda*'), 'unknown-name', 'lamda', /Did you mean "lambda"/],
    [changed('RT0', 'P1'), 'element', 'P1', /A flux cannot be in P1/],
    [changed('div(w)*q*dx', 'div(w)*q'), 'measure', 'div(w)*q', /not integrated/],
    [`${sound} + c*dt(p)*q*h*dS`, 'measure', 'c*dt(p)*q*h*dS', /two sides/],
    [`${sound} + div(p)*q*dx`, 'shape', 'div(p)', /Did you mean grad/],
    [`${sound} + w*q/L*dx`, 'shape', 'w*q/L*dx', /must be a scalar/],
    [changed(' - p*div(r)*dx', ''), 'not-symmetric', 'div(w)*q*dx', /no counterpart in p and r/],
    [
      changed('- alpha*p', '- 2*alpha*p'),
      'not-symmetric',
      '2*alpha*p*div(v)*dx',
      /different coefficients/,
    ],
    [`${sound} + c*p*q/tau*dx`, 'step', 'c*p*q/tau*dx', /tau belongs in blocks/],
    [changed('2*mu', '2 mu'), 'syntax', 'mu', /Expected an operator/],
    [changed('dot(w, r)', 'w·r'), 'syntax', '·', /dot\(a, b\)/],
    [`${sound}equaton q`, 'syntax', 'equaton', /Did you mean "equation"/],
    [`${sound}let a = b let b = 2*a`, 'circular', 'b', /in terms of itself/],
    [`${sound}constant beta = 1`, 'name-taken', 'beta', /already has a meaning/],
    [`${sound} + beta[j]*p*q*dx`, 'index', 'beta[j]', /needs a sum/],
    [changed('BR1', 'BDM1'), 'include', 'displacement u, v in BDM1', /include held_tangents/],
    [`${sound}block u: own`, 'block', 'block u: own', /w is in no block/],
    [`${sound}solvers as "mini"`, 'solvers', '"mini"', /other fields/],
    [`${sound} + ${'('.repeat(40)}`, 'limit', '(', /Nest at most/],
    [
      `${sound} + ${'(1 + d)*'.repeat(9)}q`,
      'limit',
      '(1 + d)*'.repeat(9).slice(0, -1),
      /more than 300 terms/,
    ],
    ['', 'role', '', /needs a displacement/],
  ])('%#: %$', (text, code, place, message) => {
    const finding = findingOf(text);
    expect({ code: finding.code, place: text.slice(finding.from, finding.to) }).toEqual({
      code,
      place,
    });
    expect(finding.message).toMatch(message);
    expect(findingIn(text, located(text, finding)).from).toBe(finding.from);
  });
});

describe('a doubt lets the method run', () => {
  const codes = (text, dimension = 2) =>
    doubtsAbout(readScheme(text, schemes).method, dimension).map(({ code }) => code);

  it('names an unstable pair, by the dimension', () => {
    expect(codes(sound)).toEqual([]);
    expect(codes(changed('BR1', 'P1'))).toEqual(['unstable-pair']);
    expect([2, 3].map((d) => codes(changed('BR1', 'P2'), d))).toEqual([[], ['unstable-pair']]);
    expect(codes(changed('BR1', 'P3').replace('DG0', 'DG1'))).toEqual(['unstable-pair']);
  });

  it('names an equation that is negated, whose loads are not', () => {
    expect(
      codes(changed('1/k*dot(w, r)*dx - p*div(r)*dx', 'p*div(r)*dx = 1/k*dot(w, r)*dx')),
    ).toEqual(['sign']);
  });

  it('names transfer that the method leaves out', async () => {
    const { problem } = await prepare({
      preset: 'two-network-cantilever',
      mesh: { cells: [2, 2] },
      method: { form: sound },
    });
    expect(
      readScheme(sound, schemes)
        .doubts(problem)
        .map(({ code }) => code),
    ).toEqual(['missing-term']);
  });
});

describe('a scenario', () => {
  const typed = (method) => ({ preset: 'curl', mesh: { cells: [2, 2] }, method });

  it('is refused with the line and column', () => {
    expect(() => resolveScenario(typed({ form: changed('RT0', 'RT9') }))).toThrow(
      /^method.form: Line 2, column 14: There is no element/,
    );
  });

  it('is refused for what only its mesh or material can tell', async () => {
    await expect(prepare(typed({ form: `${sound} + c*dt(p)*q*dx("clay")` }))).rejects.toThrow(
      /Line 7, column 4: There is no region "clay"/,
    );
    await expect(prepare(typed({ form: `${sound} + c/(d - 2)*dt(p)*q*dx` }))).rejects.toThrow(
      /Line 7, column 4: .* no finite value/,
    );
  });

  it('takes a list of lines, resolves to itself, and ignores nothing', () => {
    const scenario = resolveScenario(typed({ form: sound.split('\n') }));
    expect(scenario.method).toEqual({ scheme: 'typed', form: sound });
    expect(resolveScenario(scenario)).toEqual(scenario);
    expect(() => resolveScenario(typed({ form: sound, scheme: 'mini' }))).toThrow(
      /both names a scheme and types one/,
    );
    expect(() => resolveScenario(typed({ form: sound, constants: { eta: 1 } }))).toThrow(
      /^method.constants.eta/,
    );
    expect(() => resolveScenario(typed({ form: sound, reducedQuadrature: false }))).toThrow(
      /does not take/,
    );
    expect(() => resolveScenario(typed({ constants: { eta: 1 } }))).toThrow(/does not take/);
  });
});
