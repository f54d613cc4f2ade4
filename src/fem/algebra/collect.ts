// Gathers a weak form's monomials into terms that differ in more than their coefficient, and loads.
import type { Mesh } from '../../mesh/mesh.ts';
import { harmonicMean, type Term } from '../forms.ts';
import type { Load } from '../load.ts';
import { commonSupport } from '../support.ts';
import { componentOf, expand, refuseForm, type Argument, type Monomial } from './expand.ts';
import { times } from './expression.ts';
import { integralsOf, type Measure, type WeakForm } from './integral.ts';
import { revolve } from './revolve.ts';
import { sumOfProducts, weightOf, type Product } from './scalars.ts';

/** ∫ (steady · trial + rate · ∂ₜ trial)·test */
export interface Collected {
  term: Omit<Term, 'coefficient'>;
  test: Argument;
  trial: Argument;
  steady: Product[];
  rate: Product[];
  /** Those of `steady` that do not cancel when every test function is 1. */
  net: Product[];
  /** The term with test and trial exchanged, which may be this one. */
  mirror?: Collected;
}

const acrossFacets = { max: Math.max, harmonic: harmonicMean };

/** The members of a named group, or those given. */
export function group(
  mesh: Mesh,
  key: 'regions' | 'boundaries',
  members: Int32Array | string | undefined,
) {
  if (typeof members !== 'string') return members;
  const known = [...mesh[key].keys()].join(', ') || 'none';
  return (
    mesh[key].get(members) ??
    refuseForm(`The form integrates over "${members}". The mesh's ${key} are: ${known}.`)
  );
}

const sizeFactor = ({ sizes }: Monomial) =>
  sizes.length > 0 ? weightOf(times(...sizes)) : undefined;

function loadOf(mesh: Mesh, measure: Measure, monomial: Monomial): Load {
  const { test, data: f, factor, cells } = monomial;
  const { operand, steps } = test!;
  const { field } = operand;
  if (!f)
    refuseForm(`A term in the equation of ${field.name} has neither a trial function nor data.`);
  if (f.components !== operand.size && !f.constant?.every((each) => each === 0))
    refuseForm(
      `Data of ${f.components} components multiply ${operand.size} in the equation of ${field.name}.`,
    );
  const { point, cellBoundaries, bothSides } = measure;
  const facets = group(mesh, 'boundaries', measure.facets);
  const isNormal = facets !== undefined && steps.join() === 'normalPart';
  return {
    ...{ field, f, factor: -factor, facets, point, cellBoundaries, bothSides },
    cells: group(mesh, 'regions', measure.cells),
    coefficient: sumOfProducts([{ factor: 1, cells }]),
    weight: sizeFactor(monomial),
    ...(isNormal ? { normal: true } : steps.length > 0 && { operator: () => operand }),
  };
}

/** (K a)·b is a sum of products of components. */
function contracted({ test, trial }: Monomial): [test: Argument, trial: Argument] {
  if (test!.operand.size !== trial!.operand.size) {
    const [a, b] = [trial!, test!].map(({ operand }) => `${operand.size} of ${operand.field.name}`);
    refuseForm(
      `A term multiplies components that do not match: ${a}, and ${b} as the test function.`,
    );
  }
  const { moved } = trial!;
  if (moved) return [componentOf(test!, moved.to), componentOf(moved.vector, moved.from)];
  if (!test!.moved) return [test!, trial!];
  return [componentOf(test!.moved.vector, test!.moved.from), componentOf(trial!, test!.moved.to)];
}

function termOf(mesh: Mesh, measure: Measure, monomial: Monomial, [test, trial]: Argument[]) {
  const { rule, across, cellBoundaries, point } = measure;
  const facets = group(mesh, 'boundaries', measure.facets);
  const isTwoSided = [test, trial].map(({ operand }) => operand.sides !== undefined);
  const { data: variation } = monomial;
  if (point) refuseForm('Only data can act at a point.');
  if (isTwoSided[0] !== isTwoSided[1] || (isTwoSided[0] && !facets))
    refuseForm(
      'Take a jump or an average of both functions of a term, and integrate it over facets.',
    );
  if (
    variation &&
    (variation.components > 1 ||
      !variation.steady ||
      isTwoSided[0] ||
      test.operand.field.element.virtual)
  )
    refuseForm(
      'A coefficient that varies within cells must be a steady scalar, outside jumps and virtual elements.',
    );
  return {
    ...{ test: test.operand, trial: trial.operand, facets, cellBoundaries, variation },
    ...{ lumped: rule === 'vertex', stabilising: rule === 'unknowns' },
    transform: typeof rule === 'function' ? rule : undefined,
    across: across && acrossFacets[across],
    weight: sizeFactor(monomial),
  };
}

/** Whether an integral's monomials cancel for test functions that are all 1, as those of (a − b)(q − r) do. */
function cancels(monomials: Monomial[]): boolean {
  if (monomials.some(({ test }) => test!.steps.length > 0)) return false;
  const areAlike = (a: Monomial, b: Monomial) =>
    a.trial === b.trial &&
    a.cells.length === b.cells.length &&
    a.cells.every((each, k) => each === b.cells[k]);
  return monomials.every(
    (a) => monomials.reduce((all, b) => all + (areAlike(a, b) ? b.factor : 0), 0) === 0,
  );
}

export function collect(mesh: Mesh, form: WeakForm): { terms: Collected[]; loads: Load[] } {
  const ids = new Map<unknown, number>();
  const idOf = (item: unknown) => ids.get(item) ?? ids.set(item, ids.size).get(item);
  const terms = new Map<string, Collected>();
  const loads: Load[] = [];
  for (const { measure, integrand } of integralsOf(form)) {
    const monomials = mesh.axisymmetric ? expand(integrand).flatMap(revolve) : expand(integrand);
    if (monomials.some(({ test }) => !test))
      refuseForm('A term has no test function. Multiply it by one.');
    const isNet = !cancels(monomials);
    const members = monomials.some(({ trial }) => trial) && group(mesh, 'regions', measure.cells);
    const mask = members ? [new Float64Array(mesh.cellCount)] : [];
    for (const cell of members || []) mask[0][cell] = 1;

    for (const monomial of monomials) {
      if (!monomial.trial) {
        loads.push(loadOf(mesh, measure, monomial));
        continue;
      }
      const [test, trial] = contracted(monomial);
      if (commonSupport(mesh, test.operand.field, trial.operand.field)?.includes(1) === false)
        continue;
      const term = termOf(mesh, measure, monomial, [test, trial]);
      const manner = [
        term.facets,
        term.cellBoundaries ?? false,
        measure.rule,
        measure.across,
        monomial.data,
      ];
      const keyOf = (...pair: Argument[]) =>
        [...pair, ...manner].map(idOf).join() + JSON.stringify(monomial.sizes);
      const key = keyOf(test, trial);
      if (!terms.has(key)) terms.set(key, { term, test, trial, steady: [], rate: [], net: [] });
      const collected = terms.get(key)!;
      collected.mirror = terms.get(keyOf(trial, test));
      if (collected.mirror) collected.mirror.mirror = collected;
      const product = { factor: monomial.factor, cells: [...monomial.cells, ...mask] };
      collected[monomial.isRate ? 'rate' : 'steady'].push(product);
      if (!monomial.isRate && isNet) collected.net.push(product);
    }
  }
  return { terms: [...terms.values()], loads };
}
