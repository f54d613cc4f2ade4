// Turns expressions into monomials: looks names up, expands abbreviations and applies operators.
import { unknownName } from '../refusals/suggest.ts';
import type { Declarations } from './declarations.ts';
import { checkCount, extreme, ONE, pairwise, raised, rankOf, SHAPES } from './monomials.ts';
import type { Domain, Factor, Index, Monomial } from './monomials.ts';
import { contract, multiply, operators, outerProduct } from './operators.ts';
import { entryOf, fail, LIMITS, type Node, type NodeOf, type StatementOf } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';
import { FUNCTIONS, MEASURES, WORDS } from './words.ts';

interface Scope {
  /** What each letter in square brackets stands for. `i` is the equation's own network. */
  indices: Map<string, Index>;
  parameters: Map<string, Monomial[]>;
  /** The abbreviations that are being expanded. */
  within: string[];
  sums: number;
}

const DATA = 'Data belong in the scenario, and loads and boundary conditions follow from the roles.';
const HINTS: Record<string, string> = {
  ...Object.fromEntries(['x', 'y', 'z', 't', 'f', 'g', 'sin', 'cos', 'exp'].map((name) => [name, DATA])),
  transpose: 'Write the symmetric part of A as sym(A).',
  Identity: 'The identity tensor is I.',
  nu: 'The solid’s constants are mu and lambda.',
  E: 'The solid’s constants are mu and lambda.',
};
const ARITY: Record<string, number[]> = {
  ...{ dot: [2], inner: [2], outer: [2], project: [2], component: [2] },
  ...{ sum: [1, 2], jump: [1, 2], max: [2, 3, 4], min: [2, 3, 4] },
};

/** Returns a function from an expression to its monomials. All its calls share one limit of work. */
export function multiplier({ names }: Declarations, vocabulary: Vocabulary): (node: Node) => Monomial[] {
  let [work, sums] = [0, 0];

  function unknown(node: NodeOf<'name' | 'call'>): never {
    const known = node.type === 'call' ? Object.keys(FUNCTIONS) : Object.keys({ ...vocabulary.quantities, ...WORDS });
    const [kind, hint] = [node.type === 'call' ? 'function' : 'name', entryOf(HINTS, node.name)];
    const place = { from: node.from, to: node.type === 'call' ? node.from + node.name.length : node.to };
    return fail(place, 'unknown-name', hint ? `There is no ${kind} "${node.name}". ${hint}` : unknownName(kind, node.name, [...names.keys(), ...known]));
  }

  function indexOf({ index, ...at }: NodeOf<'name'>, scope: Scope): Index {
    if (typeof index === 'number') {
      if (!Number.isInteger(index) || index < 1) fail(at, 'index', 'Networks are numbered from 1.');
      return index - 1;
    }
    return scope.indices.get(index ?? 'i') ?? fail(at, 'index', `The index ${index} needs a sum around it: sum(${index}, …).`);
  }

  function expandLet(meaning: StatementOf<'let'>, node: Node, args: Node[], scope: Scope): Monomial[] {
    const { name: { text }, parameters, value } = meaning;
    if (scope.within.includes(text)) fail(node, 'circular', `"${text}" is defined in terms of itself.`);
    if (scope.within.length > LIMITS.nesting) fail(node, 'limit', `Nest at most ${LIMITS.nesting} abbreviations.`);
    if (args.length !== parameters.length) {
      const hint = parameters.length === 0 ? 'To multiply, write *.' : `Write ${text}(${parameters.map((each) => each.text).join(', ')}).`;
      fail(node, 'arguments', `"${text}" takes ${parameters.length || 'no'} argument${parameters.length === 1 ? '' : 's'}. ${hint}`);
    }
    const bound = new Map(parameters.map((each, n) => [each.text, evaluate(args[n], scope)]));
    return evaluate(value, { ...scope, parameters: bound, within: [...scope.within, text] });
  }

  function domain(name: Domain['name'], args: Node[], scope: Scope): Monomial[] {
    const words = { dx: Object.keys(vocabulary.rules), ds: Object.keys(vocabulary.boundaries), dS: ['max', 'harmonic'], dK: ['interior'] }[name];
    const result: Domain = { name };
    for (const arg of args) {
      if (arg.type === 'text' && result.group === undefined && (name === 'dx' || name === 'ds')) result.group = arg.value;
      else if (arg.type === 'name' && !result.word && words.includes(arg.name)) {
        result.word = arg.name;
        if (name === 'ds' && vocabulary.boundaries[arg.name].perNetwork) result.index = indexOf(arg, scope);
      } else {
        const group = { dx: 'a region in quotes', ds: 'a boundary in quotes', dS: [], dK: [] }[name];
        fail(arg, 'measure', `${name}(…) takes one of: ${words.concat(group).join(', ')}.`);
      }
    }
    if (name === 'ds' && args.length > 1) fail(args[1], 'measure', 'Name one boundary, and add the measures: ds(a) + ds(b).');
    return [{ ...ONE, domain: result, unit: name === 'dx' ? {} : { m: -1 } }];
  }

  function lookUp(node: NodeOf<'name'>, scope: Scope): Monomial[] {
    const { name } = node;
    const parameter = scope.parameters.get(name);
    const [meaning, quantity] = parameter ? [] : [names.get(name), entryOf(vocabulary.quantities, name)];
    const isIndexed = meaning?.type === 'function' ? meaning.field.kind.perNetwork : meaning?.type === 'let' || quantity?.indices;
    if (node.index !== undefined && !isIndexed && (parameter ?? meaning ?? quantity))
      fail(node, 'index', `"${name}" belongs to no network, so it takes no index. For a part of a vector, write component(v, 1).`);
    const index = indexOf(node, scope);
    const scalar = (factor: Factor, unit: Monomial['unit']) => [{ ...ONE, unit, factors: [factor] }];
    if (parameter) return parameter;
    if (quantity) {
      if (quantity.indices === 2 && node.index === undefined)
        fail(node, 'index', `"${name}" belongs to two networks. Name the other, as in sum(j, ${name}[j]*(p - p[j])).`);
      const indices = [scope.indices.get('i')!, index].slice(2 - (quantity.indices ?? 0));
      return scalar({ type: 'quantity', name, indices, exponent: 1 }, quantity.unit);
    }
    if (meaning?.type === 'constant') return scalar({ type: 'constant', name, exponent: 1 }, meaning.constant.unit);
    if (meaning?.type === 'let') return expandLet(meaning, node, [], { ...scope, indices: new Map(scope.indices).set('i', index) });
    if (meaning) {
      const { field, isTest } = meaning;
      const argument = { field, steps: [], rank: Number(field.kind.isVector ?? 0), ...(isIndexed && { index }) };
      return [{ ...ONE, unit: field.kind.unit, [isTest ? 'test' : 'trial']: argument }];
    }
    if (name === 'n' || name === 'I') return [{ ...ONE, direction: name }];
    if (name === 'own') return [{ ...ONE, isOwn: true }];
    if (entryOf(MEASURES, name)) return domain(name as Domain['name'], [], scope);
    if (entryOf(FUNCTIONS, name)) {
      const hint = name === 'dt' ? ' The length of the step is tau.' : '';
      fail(node, 'arguments', `"${name}" is a function. Write ${name}(…).${hint}`);
    }
    return unknown(node);
  }

  function numberOf(node: Node, scope: Scope, isAllowed: (value: number) => boolean, message: string): number {
    const all = evaluate(node, scope);
    const isPlain = all.every((m) => m.factors.length + m.summed.length === 0 && !(m.trial ?? m.test ?? m.direction ?? m.domain));
    const value = all.reduce((sum, m) => sum + m.number, 0);
    return isPlain && isAllowed(value) ? value : fail(node, 'arguments', message);
  }

  function sumOverNetworks(node: NodeOf<'call'>, scope: Scope): Monomial[] {
    const [letter] = node.args.slice(0, -1);
    if (letter && letter.type !== 'name') fail(letter, 'index', 'Name the index first, as in sum(j, alpha[j]*p[j]).');
    if (scope.sums === LIMITS.indices) fail(node, 'limit', `Nest at most ${LIMITS.indices} sums.`);
    const index = `j${++sums}`;
    const indices = new Map(scope.indices).set(letter?.name ?? 'i', index);
    const inner = evaluate(node.args.at(-1)!, { ...scope, indices, sums: scope.sums + 1 });
    return inner.map((m) => ({ ...m, summed: [...m.summed, index] }));
  }

  function call(node: NodeOf<'call'>, scope: Scope): Monomial[] {
    const { name, args } = node;
    const meaning = names.get(name);
    if (meaning?.type === 'let') return expandLet(meaning, node, args, scope);
    if (entryOf(MEASURES, name)) return domain(name as Domain['name'], args, scope);
    const about = entryOf(FUNCTIONS, name);
    if (!about && (meaning ?? entryOf(vocabulary.quantities, name)))
      fail(node, 'arguments', `"${name}" is no function. To multiply, write ${name}*(…).`);
    if (!about) unknown(node);
    const counts = ARITY[name] ?? [1];
    if (!counts.includes(args.length))
      fail(node, 'arguments', `${name} takes ${counts.join(' or ')} argument${counts.at(-1)! > 1 ? 's' : ''}. ${about}.`);
    if (name === 'sum') return sumOverNetworks(node, scope);
    const values = args.map((arg) => evaluate(arg, scope));
    const [first, second] = values;
    if (name === 'max' || name === 'min') return extreme(name, values, node);
    if (name === 'sqrt') return raised(first, 0.5, node);
    if (name === 'outer') return pairwise(first, second, outerProduct, node);
    if (name === 'dot' || name === 'inner') return pairwise(first, second, (a, b) => contract(a, b, node, name === 'dot'), node);
    if (name === 'jump' && second) {
      if (!second.every((m) => m.direction === 'n')) fail(args[1], 'arguments', 'Write jump(v) or jump(v, n).');
      const across = (a: Monomial, b: Monomial) => (rankOf(a) === 0 ? multiply(a, b, node) : contract(a, b, node, true));
      return pairwise(first.map((m) => operators.jump(m, node, 0)), second, across, node);
    }
    const [least, most] = name === 'project' ? [0, 4] : [1, 3];
    const isAllowed = (value: number) => Number.isInteger(value) && value >= least && value <= most;
    const number = second && numberOf(args[1], scope, isAllowed, `Give a whole number from ${least} to ${most}.`);
    return first.map((m) => operators[name](m, node, number));
  }

  function add({ terms }: NodeOf<'sum'>, scope: Scope): Monomial[] {
    const all: Monomial[] = [];
    for (const { sign, node } of terms) {
      for (const m of evaluate(node, scope)) {
        if (rankOf(m) !== rankOf(all[0] ?? m))
          fail(node, 'shape', `This adds a ${SHAPES[rankOf(m)]} to a ${SHAPES[rankOf(all[0])]}. The terms of a sum have one shape.`);
        all.push({ ...m, number: sign * m.number, at: m.at ?? (m.trial && m.test && node) });
      }
      checkCount(all.length, node);
    }
    return all;
  }

  function product({ factors, from }: NodeOf<'product'>, scope: Scope): Monomial[] {
    return factors.reduce(
      (all, { divides, node }) => {
        const value = evaluate(node, scope);
        return pairwise(all, divides ? raised(value, -1, node) : value, multiply, { from, to: node.to });
      },
      [ONE],
    );
  }

  function valueOf(node: Node, scope: Scope): Monomial[] {
    switch (node.type) {
      case 'number':
        return node.value === 0 ? [] : [{ ...ONE, number: node.value }];
      case 'text':
        return fail(node, 'syntax', 'A name in quotes belongs in a measure, as in dx("clay").');
      case 'name':
        return lookUp(node, scope);
      case 'call':
        return call(node, scope);
      case 'sum':
        return add(node, scope);
      case 'product':
        return product(node, scope);
      case 'power': {
        const most = LIMITS.exponent;
        const message = `An exponent is a plain number from -${most} to ${most}.`;
        const exponent = numberOf(node.exponent, scope, (value) => Math.abs(value) <= most, message);
        return raised(evaluate(node.base, scope), exponent, node);
      }
    }
  }

  function evaluate(node: Node, scope: Scope): Monomial[] {
    const value = valueOf(node, scope);
    work += 1 + weightOf(value);
    if (work > LIMITS.work) fail(node, 'limit', 'Written out in full, the method is too long. Simplify it.');
    return value;
  }

  return (node) => evaluate(node, { indices: new Map([['i', 'i']]), parameters: new Map(), within: [], sums: 0 });
}

/** The monomials and factors that it holds, at any depth. */
const weightOf = (value: Monomial[]): number =>
  value.reduce((all, { factors }) => factors.reduce((sum, each) => sum + 1 + ('of' in each ? weightOf(each.of.flat()) : 0), all + 1), 0);
