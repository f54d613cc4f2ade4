// A checked method on one problem, as a weak form in the algebra that the built-in schemes use.
import * as algebra from '../fem/algebra/index.ts';
import type { Expression, Measure, WeakForm } from '../fem/algebra/index.ts';
import type { DiagonalBlock } from '../fem/system.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Term } from './check-terms.ts';
import { gathered, instancesOf, networkOf, type Assignment } from './coefficients.ts';
import type { Block } from './blocks.ts';
import { evaluation } from './evaluation.ts';
import { functionOf, tensorPlace } from './functions.ts';
import { refusingMistakes, type Method } from './method.ts';
import { quantitiesIn, type Monomial } from './monomials.ts';
import { fail, type Span } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';

/** `constants` replace the values that the text declares, and blocks need `tau`. Its functions throw a ScenarioError. */
export function toAlgebra<Context extends { mesh: Mesh }>(
  method: Method,
  vocabulary: Vocabulary<Context>,
  context: Context,
  constants: Readonly<Record<string, number>> = {},
  tau = NaN,
) {
  const { mesh } = context;
  const networks = vocabulary.networks(context);
  const { once, coefficients, measureOf } = evaluation(method, vocabulary, context, constants, tau);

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
        fieldsOf(term[role].field),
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
    blocks: (all: Block[]): DiagonalBlock[] => refusingMistakes(method.text, () => all.map(block)),
  };
}
