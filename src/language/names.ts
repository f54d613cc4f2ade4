// What a name stands for: a field, a coefficient, an abbreviation or a measure.
import { unknownName } from '../refusals/suggest.ts';
import type { Declarations } from './declarations.ts';
import { ONE, type Domain, type Factor, type Index, type Monomial } from './monomials.ts';
import { entryOf, fail, type Node, type NodeOf, type StatementOf } from './syntax.ts';
import type { Vocabulary } from './vocabulary.ts';
import { FUNCTIONS, MEASURES, WORDS } from './words.ts';

export interface Scope {
  /** What each letter in square brackets stands for. `i` is the equation's own network. */
  indices: Map<string, Index>;
  /** An argument is multiplied out anew at each use, so that its sums get indices of their own. */
  parameters: Map<string, () => Monomial[]>;
  /** The abbreviations that are being expanded. */
  within: string[];
  sums: number;
  names: Declarations['names'];
  vocabulary: Vocabulary;
  evaluate(node: Node, scope: Scope): Monomial[];
  newIndex(): string;
}

const DATA =
  'Data belong in the scenario, and loads and boundary conditions follow from the roles.';
const HINTS: Record<string, string> = {
  ...Object.fromEntries(
    ['x', 'y', 'z', 't', 'f', 'g', 'sin', 'cos', 'exp'].map((name) => [name, DATA]),
  ),
  transpose: 'Write the symmetric part of A as sym(A).',
  Identity: 'The identity tensor is I.',
  nu: 'The solid’s constants are mu and lambda.',
  E: 'The solid’s constants are mu and lambda.',
};
export function unknown(node: NodeOf<'name' | 'call'>, { names, vocabulary }: Scope): never {
  const known =
    node.type === 'call'
      ? Object.keys(FUNCTIONS)
      : Object.keys({ ...vocabulary.quantities, ...WORDS });
  const [kind, hint] = [node.type === 'call' ? 'function' : 'name', entryOf(HINTS, node.name)];
  const place = {
    from: node.from,
    to: node.type === 'call' ? node.from + node.name.length : node.to,
  };
  return fail(
    place,
    'unknown-name',
    hint
      ? `There is no ${kind} "${node.name}". ${hint}`
      : unknownName(kind, node.name, [...names.keys(), ...known]),
  );
}

function indexOf({ index, ...at }: NodeOf<'name'>, scope: Scope): Index {
  if (typeof index === 'number') {
    if (!Number.isInteger(index) || index < 1) fail(at, 'index', 'Networks are numbered from 1.');
    return index - 1;
  }
  return (
    scope.indices.get(index ?? 'i') ??
    fail(at, 'index', `The index ${index} needs a sum around it: sum(${index}, …).`)
  );
}

export function expandLet(
  meaning: StatementOf<'let'>,
  node: Node,
  args: Node[],
  scope: Scope,
): Monomial[] {
  const {
    name: { text },
    parameters,
    value,
  } = meaning;
  if (scope.within.includes(text))
    fail(node, 'circular', `"${text}" is defined in terms of itself.`);
  if (args.length !== parameters.length) {
    const hint =
      parameters.length === 0
        ? 'To multiply, write *.'
        : `Write ${text}(${parameters.map((each) => each.text).join(', ')}).`;
    fail(
      node,
      'arguments',
      `"${text}" takes ${parameters.length || 'no'} argument${parameters.length === 1 ? '' : 's'}. ${hint}`,
    );
  }
  const bound = new Map(
    parameters.map((each, n) => [each.text, () => scope.evaluate(args[n], scope)]),
  );
  return scope.evaluate(value, { ...scope, parameters: bound, within: [...scope.within, text] });
}

export function domain(name: Domain['name'], args: Node[], scope: Scope): Monomial[] {
  const { vocabulary } = scope;
  const words = {
    dx: Object.keys(vocabulary.rules),
    ds: Object.keys(vocabulary.boundaries),
    dS: ['max', 'harmonic'],
    dK: ['interior'],
  }[name];
  const result: Domain = { name };
  for (const arg of args) {
    if (arg.type === 'text' && result.group === undefined && (name === 'dx' || name === 'ds'))
      result.group = arg.value;
    else if (arg.type === 'name' && !result.word && words.includes(arg.name)) {
      result.word = arg.name;
      if (name === 'ds' && vocabulary.boundaries[arg.name].perNetwork)
        result.index = indexOf(arg, scope);
    } else {
      const group = { dx: 'a region in quotes', ds: 'a boundary in quotes', dS: [], dK: [] }[name];
      fail(arg, 'measure', `${name}(…) takes one of: ${words.concat(group).join(', ')}.`);
    }
  }
  if (name === 'ds' && args.length > 1)
    fail(args[1], 'measure', 'Name one boundary, and add the measures: ds(a) + ds(b).');
  return [{ ...ONE, domain: result, unit: name === 'dx' ? {} : { m: -1 } }];
}

export function lookUp(node: NodeOf<'name'>, scope: Scope): Monomial[] {
  const [{ name }, { names, vocabulary }] = [node, scope];
  const parameter = scope.parameters.get(name);
  const [meaning, quantity] = parameter
    ? []
    : [names.get(name), entryOf(vocabulary.quantities, name)];
  const isIndexed =
    meaning?.type === 'function'
      ? meaning.field.kind.perNetwork
      : meaning?.type === 'let' || quantity?.indices;
  if (node.index !== undefined && !isIndexed && (parameter ?? meaning ?? quantity))
    fail(
      node,
      'index',
      `"${name}" belongs to no network, so it takes no index. For a part of a vector, write component(v, 1).`,
    );
  const index = indexOf(node, scope);
  const scalar = (factor: Factor, unit: Monomial['unit']) => [{ ...ONE, unit, factors: [factor] }];
  if (parameter) return parameter();
  if (quantity) {
    if (quantity.indices === 2 && node.index === undefined)
      fail(
        node,
        'index',
        `"${name}" belongs to two networks. Name the other, as in sum(j, ${name}[j]*(p - p[j])).`,
      );
    const indices = [scope.indices.get('i')!, index].slice(2 - (quantity.indices ?? 0));
    return scalar({ type: 'quantity', name, indices, exponent: 1 }, quantity.unit);
  }
  if (meaning?.type === 'constant')
    return scalar({ type: 'constant', name, exponent: 1 }, meaning.constant.unit);
  if (meaning?.type === 'let')
    return expandLet(meaning, node, [], {
      ...scope,
      indices: new Map(scope.indices).set('i', index),
    });
  if (meaning) {
    const { field, isTest } = meaning;
    const argument = {
      field,
      steps: [],
      rank: Number(field.kind.isVector ?? 0),
      ...(isIndexed && { index }),
    };
    return [{ ...ONE, unit: field.kind.unit, [isTest ? 'test' : 'trial']: argument }];
  }
  if (name === 'n' || name === 'I') return [{ ...ONE, direction: name }];
  if (name === 'own') return [{ ...ONE, isOwn: true }];
  if (entryOf(MEASURES, name)) return domain(name as Domain['name'], [], scope);
  if (entryOf(FUNCTIONS, name)) {
    const hint = name === 'dt' ? ' The length of the step is tau.' : '';
    fail(node, 'arguments', `"${name}" is a function. Write ${name}(…).${hint}`);
  }
  return unknown(node, scope);
}
