// A checked method on one problem, as a weak form in the algebra that the built-in schemes use.
import * as algebra from '../fem/algebra/index.ts';
import type { Expression, Measure, WeakForm } from '../fem/algebra/index.ts';
import { leavesOf } from '../fem/algebra/scalars.ts';
import { largest, smallest, type CellValues } from '../fem/cell-values.ts';
import type { DiagonalBlock } from '../fem/system.ts';
import { interiorFacets } from '../mesh/interior-facets.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { unknownName } from '../refusals/suggest.ts';
import type { Term } from './check-terms.ts';
import {
  factorValue,
  gathered,
  instancesOf,
  networkOf,
  type Assignment,
  type Values,
} from './coefficients.ts';
import { refusingMistakes, type Block, type Method } from './method.ts';
import { quantitiesIn, type Argument, type Factor, type Monomial, type Step } from './monomials.ts';
import { fail, type Span } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';

const OPERATORS = {
  ...{ grad: algebra.grad, div: algebra.div, eps: algebra.strain },
  ...{ normal: algebra.normalPart, tangential: algebra.tangentialPart, outer: algebra.timesNormal },
  ...{ mean: algebra.mean, jump: algebra.jump, avg: algebra.average },
};

function applied(x: Expression, step: Step): Expression {
  if (!('number' in step)) return OPERATORS[step.name](x);
  return step.name === 'project'
    ? algebra.facetProjection(x, step.number)
    : algebra.component(x, step.number - 1);
}

/** The function that a tensor coefficient acts on, after how many of its steps: in a·b, or in ∇p·n. */
function tensorPlace(term: Term): { role: 'trial' | 'test'; after: number } | undefined {
  const { trial, domain } = term;
  if (domain.name === 'dx') {
    const isProduct =
      trial.rank === 1 && !trial.outer && !term.test.outer && domain.word !== 'unknowns';
    return isProduct ? { role: 'trial', after: trial.steps.length } : undefined;
  }
  const fluxes = (['trial', 'test'] as const).filter(
    (role) =>
      term[role].rank === 0 && term[role].steps.map(({ name }) => name).join() === 'grad,normal',
  );
  return fluxes.length === 1 ? { role: fluxes[0], after: 1 } : undefined;
}

/** `constants` replace the values that the text declares. Its functions throw a ScenarioError. */
export function toAlgebra<Context extends { mesh: Mesh }>(
  method: Method,
  vocabulary: Vocabulary<Context>,
  context: Context,
  constants: Readonly<Record<string, number>> = {},
) {
  let tau = NaN;
  const { mesh } = context;
  const networks = vocabulary.networks(context);
  // Terms that share an array of cells or facets are merged, and mirror each other.
  const kept = new Map<string, unknown>();
  function once<T>(key: string, make: () => T): T {
    if (!kept.has(key)) kept.set(key, make());
    return kept.get(key) as T;
  }
  const values: Values = {
    networks,
    constant: (name) =>
      Object.hasOwn(constants, name)
        ? constants[name]
        : method.constants.find((each) => each.name === name)!.value,
    quantity: (name, i, j) =>
      name === 'tau'
        ? tau
        : once(`${name} ${i} ${j}`, () => vocabulary.quantities[name].value(context, i, j)),
  };

  /** Values by cell, or else an expression in lengths of the mesh. */
  function evaluated(factor: Factor, assignment: Assignment, at: Span): Expression {
    const x = factorValue(factor, assignment, values);
    const leaves = leavesOf(x)!;
    const hasSizes = leaves.some((leaf) => typeof leaf === 'string');
    if (hasSizes && leaves.some((leaf) => leaf instanceof Float64Array))
      fail(
        at,
        'coefficient',
        'Where materials differ between cells, a quotient, power or maximum holds coefficients alone, or lengths alone. Write it as a product of the two.',
      );
    const sample = hasSizes
      ? algebra.weightOf(x)({ h: 1, measure: 1, cellDiameter: 1, height: 1 })
      : algebra.cellValuesOf(x);
    if (![smallest(sample), largest(sample)].every((each) => Math.abs(each) < 1e150))
      fail(
        at,
        'not-finite',
        'A coefficient of this term has no finite value in this problem. Check for a division by zero, or the root of a negative number.',
      );
    return hasSizes ? algebra.power(x, 1) : sample;
  }

  const coefficients = (factors: [string, Factor][], assignment: Assignment, at: Span) =>
    factors
      .toSorted(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, factor]) =>
        once(`${key}^${factor.exponent}`, () => evaluated(factor, assignment, at)),
      );

  function measureOf(
    { domain: { name, group, word, index }, trial, test, at }: Term,
    assignment: Assignment,
  ): Measure {
    const groups = name === 'dx' ? mesh.regions : mesh.boundaries;
    if (group !== undefined && !groups.has(group))
      fail(
        at,
        'unknown-name',
        unknownName(name === 'dx' ? 'region' : 'boundary', group, groups.keys()),
      );
    if (name === 'dx') {
      const i = networkOf(test.index, assignment);
      return {
        cells: group,
        rule: word
          ? once(`dx ${word} ${i}`, () => vocabulary.rules[word].rule(context, i))
          : undefined,
      };
    }
    const inside = () => once('dS', () => interiorFacets(mesh));
    if (name === 'dK') return { cellBoundaries: true, facets: word ? inside() : undefined };
    if (name === 'ds') {
      const i = networkOf(index, assignment);
      const facets = () =>
        word ? vocabulary.boundaries[word].facets(context, i) : mesh.exteriorFacets();
      return { facets: group ?? once(`ds ${word} ${i}`, facets) };
    }
    const { facetsOfNetworks } = vocabulary;
    const isFluid = facetsOfNetworks && [trial, test].some(({ field }) => field.kind.perNetwork);
    const facets = isFluid ? once('dS of networks', () => facetsOfNetworks(context)) : inside();
    return { facets, across: word as Measure['across'] };
  }

  function functionOf(
    { field, index, steps, outer }: Argument,
    assignment: Assignment,
    tensor?: { entries: CellValues[]; after: number },
  ) {
    const all = vocabulary.roles[field.role].fields(context);
    const plain = index === undefined ? algebra.sum(...all) : all[networkOf(index, assignment)];
    const inner = steps.slice(0, tensor?.after).reduce(applied, plain);
    const x = tensor
      ? steps.slice(tensor.after).reduce(applied, algebra.matrixTimes(tensor.entries, inner))
      : inner;
    return outer ? OPERATORS[outer](x) : x;
  }

  function checkFits(m: Monomial, at: Span): void {
    const indices = [
      m.trial?.index,
      m.test?.index,
      m.domain?.index,
      ...quantitiesIn(m.factors).flatMap((each) => each.indices),
    ];
    const absent = indices.find((index) => typeof index === 'number' && index >= networks);
    if (absent !== undefined)
      fail(
        at,
        'index',
        `This names network ${Number(absent) + 1}, and the problem has ${networks}.`,
      );
    const steps = [m.trial, m.test].flatMap((each) => each?.steps ?? []);
    if (steps.some((step) => step.name === 'component' && step.number > mesh.dimension))
      fail(at, 'dimension', `A vector of this problem has only ${mesh.dimension} components.`);
  }

  function integrand(term: Term, assignment: Assignment): Expression {
    const { at } = term;
    const factors = gathered(term.factors, assignment);
    const inJump = coefficients(gathered(term.jumping ?? [], assignment), assignment, at);
    if (inJump.some((each) => each instanceof Float64Array))
      fail(
        at,
        'coefficient',
        'A coefficient inside this jump differs between cells. Move it outside the jump, where it takes the mean of the two.',
      );
    const place = tensorPlace(term);
    const tensors = factors.map(([key, each]) => {
      if (!place || each.type !== 'quantity' || Math.abs(each.exponent) !== 1) return undefined;
      const i = networkOf(each.indices[0], assignment);
      return once(`tensor ${key}${each.exponent}`, () =>
        vocabulary.quantities[each.name].tensor?.(context, i, each.exponent < 0),
      );
    });
    const acting = tensors.findIndex(Boolean);
    const [trial, test] = (['trial', 'test'] as const).map((role) =>
      functionOf(
        term[role],
        assignment,
        acting >= 0 && place!.role === role ? { ...place!, entries: tensors[acting]! } : undefined,
      ),
    );
    const scalars = coefficients(
      factors.filter((_, n) => n !== acting),
      assignment,
      at,
    );
    return algebra.times(
      term.number,
      ...scalars,
      term.isRate ? algebra.dt(trial) : trial,
      algebra.test(test),
    );
  }

  /** One integral for each summand, measure and set of networks, so that an exchange is seen to cancel. */
  function formOf(terms: Term[], sign: (term: Term) => number = () => 1): WeakForm {
    const integrals = new Map<string, { measure: Measure; parts: Expression[] }>();
    for (const term of terms) {
      checkFits(term, term.at);
      for (const assignment of instancesOf(term, networks)) {
        const among = [...new Set(Object.values(assignment))].sort();
        const own = [term.domain.index, term.domain.word && term.test.index].map((index) =>
          networkOf(index, assignment),
        );
        const key = JSON.stringify([
          term.summand.from,
          term.domain,
          among,
          own,
          term.domain.name === 'dS' && [term.trial.index, term.test.index],
        ]);
        const integral = integrals.get(key) ?? { measure: measureOf(term, assignment), parts: [] };
        integral.parts.push(algebra.times(sign(term), integrand(term, assignment)));
        integrals.set(key, integral);
      }
    }
    return [...integrals.values()].map(({ measure, parts }) =>
      algebra.over(measure)(algebra.sum(...parts)),
    );
  }

  function weightOf(monomials: Monomial[], at: Span): Expression {
    const terms = monomials.flatMap((m) => {
      checkFits(m, at);
      return instancesOf(m, networks).map((each) =>
        algebra.times(m.number, ...coefficients(gathered(m.factors, each), each, at)),
      );
    });
    return algebra.sum(...terms);
  }

  const fieldsOf = ({ role }: { role: string }) => vocabulary.roles[role].fields(context);
  const included = () =>
    method.inclusions.map(({ name, weight, at }) =>
      vocabulary.parts[name].form(context, weightOf(weight, at)),
    );
  /** It is written as a norm, and signed as the matrix is: negative on multipliers. */
  const block = ({ fields, isOwn, terms }: Block) => ({
    fields: fields.flatMap(fieldsOf),
    own: isOwn,
    form: algebra.bilinear(
      mesh,
      formOf(terms, ({ test }) => (fieldsOf(test.field)[0].multiplier ? -1 : 1)),
    ),
  });
  return {
    equations: (): WeakForm =>
      refusingMistakes(method.text, () => [formOf(method.terms), included()]),
    blocks(all: Block[], step: number): DiagonalBlock[] {
      kept.clear();
      tau = step;
      return refusingMistakes(method.text, () => all.map(block));
    },
  };
}
