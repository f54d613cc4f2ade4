// What each term of a form must satisfy: it is bilinear, its measure suits it, and its units fit.
import { isVirtual } from './elements.ts';
import {
  freeIndices,
  quantitiesIn,
  rankOf,
  SHAPES,
  type Argument,
  type Domain,
  type Monomial,
} from './monomials.ts';
import { fail, LIMITS, type Span } from './syntax.ts';
import { combined, isSameUnit, unitText, type Unit } from './units.ts';
import type { Vocabulary } from './vocabulary.ts';

/** A monomial that is a whole term. */
export interface Term extends Monomial {
  trial: Argument;
  test: Argument;
  domain: Domain;
  at: Span;
  /** The summand of its statement that it is part of. */
  summand: Span;
}

const FACET_STEPS = ['normal', 'tangential', 'outer', 'project'];
const isTwoSided = ({ outer }: Argument) => outer === 'jump' || outer === 'avg';

function checkInCells({ trial, test, domain: { word }, at }: Term, { rules }: Vocabulary): void {
  for (const each of [trial, test]) {
    if (each.field.element.family === 'F')
      fail(
        at,
        'measure',
        `${each.field.trial} lives on the facets alone. Integrate this with dK or ds.`,
      );
    if (isTwoSided(each))
      fail(at, 'measure', 'Jumps and averages live on facets. Integrate this with dS.');
    if (each.steps.some(({ name }) => FACET_STEPS.includes(name)))
      fail(
        at,
        'measure',
        'There is no normal or tangent inside a cell. Integrate this with dS, ds or dK.',
      );
    if (isVirtual(each.field.element) && (each.steps.length > 1 || word === 'vertex'))
      fail(
        at,
        'operand',
        'A virtual element is known through its projections, which take one operator and no vertex rule.',
      );
  }
  const { elements, isOnValues, about } = word
    ? rules[word]
    : ({} as Partial<(typeof rules)[string]>);
  if (!elements) return;
  const isPlain = [trial, test].every(({ steps, outer }) => steps.length === 0 && !outer);
  if (
    trial.field !== test.field ||
    !elements.includes(test.field.element.name) ||
    (isOnValues && !isPlain)
  ) {
    fail(
      at,
      'measure',
      `dx(${word}) is ${about}. It takes a field in ${elements.join(' or ')} and its own test function${isOnValues ? ', under no operator' : ''}.`,
    );
  }
}

function checkOnFacets({ trial, test, domain: { name, group }, factors, at }: Term): void {
  if (trial.outer === 'mean' || test.outer === 'mean')
    fail(at, 'measure', 'mean is the mean over a cell. On a facet, write project(…, 0).');
  if (quantitiesIn(factors).some((each) => each.name === 'spacing'))
    fail(at, 'measure', 'spacing is a length of cells. On a facet, use h.');
  const twoSided = [trial, test].filter(isTwoSided).length;
  if (name === 'dK' && twoSided > 0)
    fail(
      at,
      'measure',
      'dK sees a facet from one cell at a time. Integrate jumps and averages with dS.',
    );
  if ((name === 'dS' && twoSided < 2) || (group !== undefined && twoSided === 1)) {
    const alone = isTwoSided(trial) ? test.field.test : trial.field.trial;
    fail(
      at,
      'measure',
      `An interior facet has two sides. Say what is meant of ${alone} by jump(…) or avg(…).`,
    );
  }
}

export function wholeTerm(m: Monomial, summand: Span, vocabulary: Vocabulary): Term {
  const { trial, test, domain, at = summand } = m;
  if (m.isOwn) fail(at, 'own', '"own" belongs in a block or a split, once and with no factor.');
  if (!test) {
    const hint = trial ? `, such as ${trial.field.test}` : '';
    fail(
      at,
      'not-bilinear',
      `This term has no test function, so it belongs to no equation. Multiply it by one${hint}.`,
    );
  }
  if (!trial) {
    fail(
      at,
      'not-bilinear',
      `This term has the test function ${test.field.test} and no unknown, so it is not bilinear. ` +
        'Loads and boundary conditions follow from the roles, and are not written.',
    );
  }
  if (rankOf(m) > 0)
    fail(
      at,
      'shape',
      `This term is a ${SHAPES[rankOf(m)]}, and an integrand must be a scalar. Contract it with dot or inner.`,
    );
  if (!domain)
    fail(
      at,
      'measure',
      'This term is not integrated. End it with *dx, or on facets with *dS, *ds or *dK.',
    );
  if (freeIndices(m).length + m.summed.length > LIMITS.indices)
    fail(
      at,
      'limit',
      `A term runs over at most ${LIMITS.indices} indices of networks, its own included.`,
    );
  if (!(Math.abs(m.number) < 1e100))
    fail(at, 'not-finite', 'The numbers in this term multiply to more than 1e100.');
  const rule = domain.name === 'dx' && domain.word ? vocabulary.rules[domain.word] : undefined;
  const unit = combined(m.unit, rule?.units?.[test.field.role] ?? {});
  const term = { ...m, unit, trial, test, domain, at, summand };
  if (domain.name === 'dx') checkInCells(term, vocabulary);
  else checkOnFacets(term);
  if (domain.name !== 'ds' || domain.group !== undefined) return term;
  // The boundary has one side.
  return { ...term, trial: { ...trial, outer: undefined }, test: { ...test, outer: undefined } };
}

/** Says what a quantity in `unit` lacks of `wanted`, with coefficients that would supply it. */
export function unitRemedy(unit: Unit, wanted: Unit, { quantities }: Vocabulary): string {
  const lacking = combined(wanted, unit, -1);
  const examples = Object.entries(quantities)
    .filter(([name, { indices }]) => indices !== 2 && !name.includes('_') && name !== 'tau')
    .flatMap(([name, each]) =>
      [1, -1, 2, -2]
        .filter((exponent) => isSameUnit(combined({}, each.unit, exponent), lacking))
        .map(
          (exponent) => `${exponent < 0 ? '1/' : ''}${name}${Math.abs(exponent) > 1 ? '^2' : ''}`,
        ),
    );
  const such = examples.length > 0 ? `, such as ${examples.slice(0, 2).join(' or ')}` : '';
  const rate = isSameUnit(lacking, { s: -1 }) ? ' Is a dt(…) missing?' : '';
  return `It lacks a factor in ${unitText(lacking)}${such}.${rate} A constant can carry one: constant s = 1 unit ${unitText(lacking)}`;
}

/** All terms of an equation have one unit, so that no answer depends on the choice of units. */
export function checkUnits(terms: Term[], vocabulary: Vocabulary, common?: Unit): void {
  for (const { unit, test, at } of terms) {
    const fellows = terms.filter((each) => each.test.field === test.field);
    const wanted = common ?? test.field.kind.equationUnit ?? fellows[0].unit;
    if (isSameUnit(unit, wanted)) continue;
    const others = common
      ? 'the matrix of a step'
      : `the rest of the equation of ${test.field.test}`;
    fail(
      at,
      'units',
      `The units are inconsistent: per volume, this term is in ${unitText(unit)}, and ${others} in ` +
        `${unitText(wanted)}. ${unitRemedy(unit, wanted, vocabulary)}`,
    );
  }
}
