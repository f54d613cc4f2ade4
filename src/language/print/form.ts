// Reads a weak form of the algebra back into the language, equation by equation.
import type { Integral, Measure, Part, WeakForm } from '../../fem/algebra/index.ts';
import { emptyBasis, type Element } from '../../fem/element.ts';
import { broken } from '../../fem/elements/broken.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import { interiorFacets } from '../../mesh/interior-facets.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { elements } from '../elements.ts';
import { entryOf, type Node } from '../syntax.ts';
import type { Role } from '../vocabulary.ts';
import { expressionReader, type Sample } from './expressions.ts';
import { foldIntegrals, unprintable } from './fold.ts';
import {
  callNode,
  factorsOf,
  isNumber,
  nameNode,
  namesIn,
  productNode,
  signOf,
  sumNode,
  textNode,
  timesNode,
} from './nodes.ts';
import type { Signed } from './nodes.ts';
import { textOf } from './text.ts';

function itemsOf(form: WeakForm): (Integral | Part)[] {
  if (!form) return [];
  return 'measure' in form || 'form' in form ? [form] : form.flatMap(itemsOf);
}

/** The name of the element with the same unknowns and, at one point of the mesh, the same basis. */
export function elementName(
  element: Element,
  { families, isVector = false }: Role<never>,
  mesh: Mesh,
  preferred = '',
): string {
  const d = mesh.dimension;
  const cell = new CellGeometry(mesh).moveTo(0);
  const point = Float64Array.from({ length: d + 1 }, (_, n) => (2 * (n + 1)) / ((d + 1) * (d + 2)));
  function signature(each: Element): string {
    const basis = emptyBasis(each);
    each.evaluate(cell, point, basis);
    return JSON.stringify([each.dofsPerEntity, each.degree, !each.virtual, [...basis.values]]);
  }
  const own = signature(element);
  const candidates = Object.values(elements).sort(
    (a, b) => Number(preferred.endsWith(b.name)) - Number(preferred.endsWith(a.name)),
  );
  for (const { name, family, dimensions, make } of candidates) {
    if (!families.includes(family) || !dimensions.includes(d)) continue;
    const candidate = make(d, isVector);
    if (signature(candidate) === own) return name;
    if (isVector && signature(broken(candidate)) === own) return `broken ${name}`;
  }
  return unprintable('the language has no name for one of its elements');
}

/** a*dx(vertex) − a*dx becomes a*(dx(vertex) − dx). */
function withSharedIntegrands(terms: Signed[]): Signed[] {
  const groups = new Map<string, { integrand: Node; measures: Signed[] }>();
  for (const { sign, node } of terms) {
    const factors = factorsOf(node);
    const integrand = productNode(factors.slice(0, -1));
    const group = groups.get(textOf(integrand)) ?? { integrand, measures: [] };
    group.measures.push({ sign, node: factors.at(-1)!.node });
    groups.set(textOf(integrand), group);
  }
  return [...groups.values()].map(({ integrand, measures }) => {
    const sign = Math.max(...measures.map((each) => each.sign));
    const sorted = measures
      .map((each) => ({ ...each, sign: sign * each.sign }))
      .sort((a, b) => b.sign - a.sign);
    return { sign, node: timesNode(integrand, sumNode(sorted)) };
  });
}

export function readForm<Context extends { mesh: Mesh }>(form: WeakForm, sample: Sample<Context>) {
  const { vocabulary, context } = sample;
  const { mesh } = context;
  const { nodeOf, definitions, numbered } = expressionReader(sample);
  const all = Array.from({ length: vocabulary.networks(context) }, (_, i) => i);

  /** Where the networks' boundaries coincide, it is that of the integrand's own. */
  function boundaryNode(facets: Int32Array, integrand: Node): Node {
    const own = namesIn(integrand).flatMap(({ index }) =>
      typeof index === 'number' ? index - 1 : [],
    );
    const isSame = (other: Int32Array) => other.toSorted().join() === facets.toSorted().join();
    if (isSame(mesh.exteriorFacets())) return nameNode('ds');
    for (const [name, set] of Object.entries(vocabulary.boundaries)) {
      const i = [...own, ...all].find((each) => isSame(set.facets(context, each)));
      if (i !== undefined)
        return callNode('ds', nameNode(name, set.perNetwork ? numbered(i) : undefined));
    }
    return unprintable('its code chooses the facets of a term');
  }

  function measureNodes(
    { cells, facets, cellBoundaries, rule, across, point }: Measure,
    integrand: Node,
  ): Node[] {
    const measure = (name: string, ...args: Node[]) =>
      args.length > 0 ? callNode(name, ...args) : nameNode(name);
    if (point || typeof cells === 'object') unprintable('its code chooses the cells of a term');
    if (typeof facets === 'string') return [callNode('ds', textNode(facets))];
    if (!facets && cellBoundaries) return [nameNode('dK')];
    if (!facets) {
      const word =
        rule &&
        (Object.keys(vocabulary.rules).find(
          (name) => vocabulary.rules[name].rule(context, 0) === rule,
        ) ??
          unprintable('it has a rule of its own'));
      return [
        measure('dx', ...(cells ? [textNode(cells)] : []), ...(word ? [nameNode(word)] : [])),
      ];
    }
    const outside = facets.filter((facet) => mesh.facetSides[2 * facet + 1] < 0);
    const inside = facets.length - outside.length;
    if (inside > 0 && inside !== interiorFacets(mesh).length)
      unprintable('its code chooses the facets of a term');
    const interior = cellBoundaries
      ? measure('dK', nameNode('interior'))
      : measure('dS', ...(across ? [nameNode(across)] : []));
    return [
      ...(inside > 0 ? [interior] : []),
      ...(outside.length > 0 ? [boundaryNode(outside, integrand)] : []),
    ];
  }

  const items = itemsOf(form);
  const integrals = items
    .flatMap((item) => {
      if (!('measure' in item)) return [];
      const integrand = nodeOf(item.integrand);
      return measureNodes(item.measure, integrand).map((measure) => timesNode(integrand, measure));
    })
    .filter((node) => !isNumber(node, 0));
  const terms = withSharedIntegrands(foldIntegrals(integrals.map(signOf), all.length));
  const tests = Object.values(vocabulary.roles).map(({ names }) => names[1]);
  const testOf = ({ node }: Signed) => namesIn(node).find(({ name }) => tests.includes(name))?.name;
  const parts = items.flatMap((item) => {
    if ('measure' in item) return [];
    const { about } =
      entryOf(vocabulary.parts, item.name) ??
      unprintable(`the language has no part "${item.name}"`);
    return {
      about,
      node:
        item.given.length > 0
          ? callNode(item.name, ...item.given.map(nodeOf))
          : nameNode(item.name),
    };
  });
  return {
    equations: tests
      .map((test) => ({ test, terms: terms.filter((term) => testOf(term) === test) }))
      .filter(({ terms }) => terms.length > 0),
    parts,
    definitions: [...definitions.values()],
  };
}
