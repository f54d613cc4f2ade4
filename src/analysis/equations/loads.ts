// The loads and conditions that a scheme gets from its roles, read from the terms that it assembles.
import { constantFunction, isZero, type PointFunction } from '../../fem/point-function.ts';
import type { Method } from '../../language/method.ts';
import { readForm } from '../../language/print/form.ts';
import {
  callNode,
  nameNode,
  namesIn,
  numberNode,
  powerNode,
  sumNode,
  timesNode,
  withNames,
} from '../../language/print/nodes.ts';
import type { Additions } from '../../language/print/sheet.ts';
import { typesetter, type Notation } from '../../language/print/tex.ts';
import type { Node } from '../../language/syntax.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { standardConditions } from '../../physics/poroelasticity/schemes/conditions.ts';
import { biotFor } from '../../physics/poroelasticity/schemes/define.ts';
import type { SchemeDefinition } from '../../physics/poroelasticity/schemes/scheme.ts';
import { roles } from '../../physics/poroelasticity/typed/roles.ts';
import { poroelasticity } from '../../physics/poroelasticity/typed/vocabulary.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { sampleProblem } from './sample.ts';

/** Their names hold a space, so that no typed name is taken for one. */
const DATA = {
  'body force': { tex: '\\boldsymbol f', rank: 1 },
  'given traction': { tex: '\\boldsymbol t', rank: 1 },
  'normal load': { tex: 't_n' },
  'initial stress': { tex: '\\boldsymbol\\sigma_0', rank: 2 },
  'given displacement': { tex: '\\boldsymbol u^{\\mathrm D}', rank: 1 },
  'fluid source': { tex: 'g', perNetwork: true },
  'fluid weight': { tex: '\\boldsymbol\\gamma', rank: 1, perNetwork: true },
  'given pressure': { tex: 'p^{\\mathrm D}', perNetwork: true },
  'given flux': { tex: 'w^{\\mathrm N}', perNetwork: true },
  'outer pressure': { tex: 'p^{\\infty}', perNetwork: true },
  'leakage coefficient': { tex: '\\ell', perNetwork: true },
};
type Datum = keyof typeof DATA;

/** Each is one side of the sample's mesh. */
const SIDES = { held: 'u', loaded: 't', pressed: 'n', drained: 'p', sealed: 'w', leaky: '\\ell' };
const LEAKAGE = 1.625;

function presentIn({ boundary, gravity, initial, material, regions }: Scenario) {
  const has = (key: keyof Scenario['boundary'][0]) =>
    boundary.some((each) => each[key] !== undefined);
  const fluids = [material, ...Object.values(regions)].flatMap(({ networks = [] }) => networks);
  return {
    ...{
      traction: has('traction'),
      normalLoad: has('normalLoad'),
      pressure: has('pressure') || has('rate') || has('windkessel'),
    },
    ...{ flux: has('flux'), leakage: has('leakage'), stress: initial.stress !== undefined },
    weight: gravity !== undefined || fluids.some(({ fluidWeight }) => fluidWeight),
  };
}

/** The sample, with one function for each kind of data that the scenario has. */
function loadedSample(scenario: Scenario) {
  const [base, present] = [sampleProblem(2, 1), presentIn(scenario)];
  const data = new Map<PointFunction | number, { node: Node; rank: number }>();
  function datum(name: Datum, isPresent = true): PointFunction {
    const { rank = 0 } = DATA[name] as { rank?: number };
    const f = constantFunction(new Array<number>(2 ** rank).fill(Number(isPresent)));
    data.set(f, { node: isPresent ? nameNode(name) : numberNode(0), rank });
    return f;
  }
  const leakage = nameNode('leakage coefficient');
  for (const [value, node] of [
    [LEAKAGE, leakage],
    [-LEAKAGE, sumNode([{ sign: -1, node: leakage }])],
    [1 / LEAKAGE, powerNode(leakage, -1)],
  ] as const)
    data.set(value, { node, rank: 0 });
  const sideOf = (side: string) =>
    base.mesh.exteriorFacets().slice(Object.keys(SIDES).indexOf(side)).slice(0, 1);
  const on = (side: keyof typeof SIDES, name: Datum, isPresent?: boolean) => ({
    facets: sideOf(side),
    f: datum(name, isPresent),
  });
  const problem: Problem = {
    ...base,
    bodyForce: [{ f: datum('body force') }],
    displacement: [{ ...on('held', 'given displacement'), component: 'normal' }],
    traction: [on('loaded', 'given traction', present.traction)],
    normalLoad: [on('pressed', 'normal load', present.normalLoad)],
    initialStress: datum('initial stress', present.stress),
    networks: base.networks.map((network) => ({
      ...network,
      source: [{ f: datum('fluid source') }],
      fluidWeight: [{ f: datum('fluid weight', present.weight) }],
      pressure: present.pressure ? [on('drained', 'given pressure')] : [],
      flux: [on('sealed', 'given flux', present.flux)],
      leakage: present.leakage ? [{ ...on('leaky', 'outer pressure'), coefficient: LEAKAGE }] : [],
    })),
  };
  const boundaries = Object.entries(SIDES).map(([side, letter], n) => {
    return [
      side,
      { about: '', tex: `\\Gamma^{${letter}}`, perNetwork: n > 2, facets: () => sideOf(side) },
    ] as const;
  });
  return { problem, data, boundaries: Object.fromEntries(boundaries) };
}

export function additionsTo(
  method: Method,
  definition: SchemeDefinition,
  scenario: Scenario,
  plain: Notation,
) {
  const { problem, data, boundaries } = loadedSample(scenario);
  const biot = biotFor(definition, problem, scenario.method);
  const conditions = standardConditions(biot, definition);
  const { equations } = readForm(conditions.terms, {
    vocabulary: { ...poroelasticity, boundaries },
    context: biot,
    data,
  });
  const vocabulary = {
    ...poroelasticity,
    boundaries: { ...poroelasticity.boundaries, ...boundaries },
  };
  const notation = { ...plain, vocabulary, data: DATA };
  const texOf = typesetter(method, notation);

  // The sample knows the fields by their usual names.
  const fieldNamed = (name: string, n: number) =>
    method.fields.find(({ kind }) => kind.names[n] === name);
  const renamed = (node: Node) =>
    withNames(node, (each) => ({
      ...each,
      name: fieldNamed(each.name, 0)?.trial ?? fieldNamed(each.name, 1)?.test ?? each.name,
    }));
  const terms = equations.flatMap(({ test, terms }) =>
    terms.map(({ sign, node }) => ({
      ...{ sign, node: renamed(node), test: fieldNamed(test, 1)!.role },
      trial: namesIn(node)
        .map(({ name }) => fieldNamed(name, 0)?.role)
        .find(Boolean),
    })),
  );

  const held = method.fields.map(({ role, trial, element }) => {
    const own = conditions.constraints.filter(({ field }) =>
      roles[role as keyof typeof roles].fields(biot).includes(field),
    );
    const stated = own.flatMap(({ facets, f }) => {
      const side = Object.keys(boundaries).find(
        (name) => boundaries[name].facets().join() === facets.join(),
      );
      if (!side) return [];
      const isNormal = role === 'flux' || (role === 'displacement' && element.family === 'BDM');
      const normalOf = (node: Node) => (isNormal ? callNode('dot', node, nameNode('n')) : node);
      const value = isZero(f) ? numberNode(0) : data.get(f)!.node;
      const place =
        boundaries[side].tex + (boundaries[side].perNetwork && plain.networks > 1 ? '_i' : '');
      return `${texOf(normalOf(nameNode(trial)))} = ${texOf(role === 'flux' ? value : normalOf(value))} \\text{ on } ${place}`;
    });
    return [role, stated];
  });

  const weight = presentIn(scenario).weight ? nameNode('fluid weight') : numberNode(0);
  const sinking =
    biot.w.length === 0 && presentIn(scenario).weight
      ? [{ sign: -1, node: callNode('div', timesNode(nameNode('k'), weight)) }]
      : [];
  const prestress = presentIn(scenario).stress
    ? [{ sign: 1, node: callNode('div', nameNode('initial stress')) }]
    : [];
  const sources = {
    displacement: sumNode([{ sign: 1, node: nameNode('body force') }, ...prestress]),
    flux: weight,
    pressure: sumNode([{ sign: 1, node: nameNode('fluid source') }, ...sinking]),
  };
  const additions: Additions = { terms, sources, held: Object.fromEntries(held) };
  return { additions, notation };
}
