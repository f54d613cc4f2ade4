// Reads an expression of the algebra back into the language. The problem is a sample in which every
// coefficient has values of its own, so that a coefficient is known by them.
import {
  cellValuesOf,
  fieldsIn,
  subexpressions,
  type Expression,
} from '../../fem/algebra/index.ts';
import type { Operator } from '../../fem/algebra/index.ts';
import { isSameIn } from '../../fem/cell-values.ts';
import type { PointFunction } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { entryOf, type Node } from '../syntax.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { FUNCTIONS, WORDS } from '../words.ts';
import { foldSum, unprintable } from './fold.ts';
import {
  callNode,
  factorsOf,
  isNumber,
  nameNode,
  namesIn,
  numberNode,
  powerNode,
  productNode,
  signOf,
  sumNode,
  timesNode,
} from './nodes.ts';
import { textOf } from './text.ts';

const SIZES = { h: 'h', cellDiameter: 'h_cell', height: 'height' };
const CALLS = {
  dt: 'dt',
  grad: 'grad',
  div: 'div',
  strain: 'eps',
  mean: 'mean',
  jump: 'jump',
  average: 'avg',
  tangentialPart: 'tangential',
};
const RANK_CHANGES: Partial<Record<Operator['name'], number>> = {
  grad: 1,
  strain: 1,
  timesNormal: 1,
  div: -1,
  normalPart: -1,
  component: -1,
};

export interface Sample<Context extends { mesh: Mesh }> {
  vocabulary: Vocabulary<Context>;
  context: Context;
  /** Loads by name, which only the typeset form shows. */
  data?: Map<PointFunction | number, { node: Node; rank: number }>;
}

export function expressionReader<Context extends { mesh: Mesh }>({
  vocabulary,
  context,
  data,
}: Sample<Context>) {
  const networks = vocabulary.networks(context);
  const numbered = (i: number) => (networks > 1 ? i + 1 : undefined);
  const roles = Object.values(vocabulary.roles);
  const roleOf = (field: Field) =>
    roles.find((role) => role.fields(context).includes(field)) ??
    unprintable(`${field.name} has no role`);
  /** The text of each `constant` and `let`, by name. */
  const definitions = new Map<string, string>();

  function functionNode(field: Field, isTest: boolean): Node {
    const { names, perNetwork, fields } = roleOf(field);
    return nameNode(
      names[Number(isTest)],
      perNetwork ? numbered(fields(context).indexOf(field)) : undefined,
    );
  }

  function quantityNode(
    values: Float64Array,
    among = Object.keys(vocabulary.quantities),
  ): Node | undefined {
    for (const name of among) {
      const { indices = 0, isSize, value } = vocabulary.quantities[name];
      for (let i = 0; !isSize && i < (indices > 0 ? networks : 1); i++) {
        for (let j = 0; j < (indices > 1 ? i : 1); j++) {
          if (!isSameIn(values, cellValuesOf(value(context, i, j)))) continue;
          return nameNode(name, indices === 0 ? undefined : numbered(indices > 1 ? j : i));
        }
      }
    }
    return undefined;
  }

  function namedNode(name: string, of: Expression, unit?: string): Node {
    const quantity = entryOf(vocabulary.quantities, name);
    if (quantity)
      return (
        (quantity.indices && quantityNode(cellValuesOf(of) as Float64Array, [name])) ||
        nameNode(name)
      );
    const value = nodeOf(of);
    if (namesIn(value).some(({ index }) => index !== undefined)) return value;
    const taken = [
      ...Object.keys({ ...FUNCTIONS, ...WORDS }),
      ...roles.flatMap((role) => (role.fields(context).length > 0 ? role.names : [])),
    ];
    for (let n = 1; ; n++) {
      const own = n > 1 ? `${name}${n}` : name;
      const text = `${typeof of === 'number' ? 'constant' : 'let'} ${own} = ${textOf(value)}${unit ? ` unit ${unit}` : ''}`;
      if (taken.includes(own) || (definitions.get(own) ?? text) !== text) continue;
      definitions.set(own, text);
      return nameNode(own);
    }
  }

  function rankOf(x: Expression): number {
    if (typeof x === 'number' || x instanceof Float64Array) return 0;
    if ('evaluate' in x) return data?.get(x)?.rank ?? 0;
    if ('element' in x) return Number(roleOf(x).isVector ?? false);
    if (x.kind === 'test') return rankOf(x.field);
    if (x.kind === 'operator') return rankOf(x.of) + (RANK_CHANGES[x.operator.name] ?? 0);
    if (x.kind !== 'sum' && x.kind !== 'product') return 0;
    const ranks = x.of.map(rankOf).filter(Boolean);
    return x.kind === 'product' && ranks.length > 1 ? 0 : (ranks[0] ?? 0);
  }

  function operatorNode(operator: Operator, of: Expression): Node {
    const [inner, n] = [nodeOf(of), nameNode('n')];
    if (operator.name === 'normalPart') return callNode('dot', inner, n);
    if (operator.name === 'timesNormal')
      return rankOf(of) > 0 ? callNode('outer', inner, n) : timesNode(inner, n);
    if (operator.name === 'component')
      return callNode('component', inner, numberNode(operator.index + 1));
    if (operator.name === 'facetProjection')
      return callNode('project', inner, numberNode(operator.degree));
    return callNode(
      entryOf(CALLS, operator.name) ??
        unprintable(`the language has no operator like its "${operator.name}"`),
      inner,
    );
  }

  const flattened = (x: Expression): Expression[] =>
    typeof x === 'object' && 'kind' in x && x.kind === 'product' ? x.of.flatMap(flattened) : [x];
  const isTest = (x: Expression) =>
    subexpressions(x).some(
      (each) => typeof each === 'object' && 'kind' in each && each.kind === 'test',
    );

  /** Coefficients, divisors, and then the unknown and the test function, contracted if they have a shape. */
  function productOf(all: Expression[]): Node {
    const isFunction = (x: Expression) => fieldsIn(x).length > 0 || rankOf(x) > 0;
    const scalars = all.filter((x) => !isFunction(x)).flatMap((x) => factorsOf(nodeOf(x)));
    const functions = all.filter(isFunction).sort((a, b) => Number(isTest(a)) - Number(isTest(b)));
    const [nodes, [left, right]] = [functions.map(nodeOf), functions.map(rankOf)];
    if (nodes.some((node) => isNumber(node, 0))) return numberNode(0);
    const contracted = left && right ? [callNode(left > 1 ? 'inner' : 'dot', ...nodes)] : nodes;
    scalars.sort((a, b) => Number(a.divides) - Number(b.divides));
    return productNode([...scalars, ...contracted.map((node) => ({ divides: false, node }))]);
  }

  function nodeOf(x: Expression): Node {
    if (typeof x === 'number') return data?.get(x)?.node ?? numberNode(x);
    if (x instanceof Float64Array)
      return quantityNode(x) ?? unprintable('its code computes a coefficient cell by cell');
    if ('evaluate' in x)
      return data?.get(x)?.node ?? unprintable('a term holds a function of position');
    if ('element' in x) return functionNode(x, false);
    switch (x.kind) {
      case 'test':
        return functionNode(x.field, true);
      case 'size':
        return nameNode(entryOf(SIZES, x.name) ?? unprintable('a term is weighted by a measure'));
      case 'named':
        return namedNode(x.name, x.of, x.unit);
      case 'sum':
        return sumNode(
          foldSum(
            x.of.map((each) => signOf(nodeOf(each))),
            networks,
          ),
        );
      case 'product':
        return productOf(flattened(x));
      case 'max':
        return callNode('max', ...x.of.map(nodeOf));
      case 'power':
        return powerNode(nodeOf(x.base), x.exponent);
      case 'operator':
        return operatorNode(x.operator, x.of);
    }
  }

  return { nodeOf, definitions, numbered };
}
