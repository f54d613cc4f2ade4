// A scheme names an element for each role. Its fields, their order and their supports follow.
import { test, type Expression } from '../../../fem/algebra/index.ts';
import type { Element } from '../../../fem/element.ts';
import type { Field } from '../../../fem/space.ts';
import { supportOn } from '../../../fem/support.ts';
import type { Options } from '../../../solvers/option.ts';
import type { Network, Problem } from '../problem.ts';
import type { MethodOptions } from './options.ts';
import { cutsOn } from '../../../fem/cuts.ts';
import { drainedFacets } from '../drains.ts';

/** The roles of the fluid get one field for each network, and live outside elastic regions. */
export interface Spaces {
  displacement: Element;
  /** û, the tangential displacement on the facets. */
  facetDisplacement?: Element;
  flux?: Element;
  /** ξ = Σ αᵢ pᵢ − λ div u */
  totalPressure?: Element;
  /** η = storage p + α div u */
  content?: Element;
  pressure: Element;
  /** The pressure on the facets, which joins fluxes that are broken into their cells. */
  facetPressure?: Element;
}

export interface Unknowns {
  /** In the order of the system. */
  fields: Field[];
  u: Field;
  /** û, if there is one. */
  skeleton: Field[];
  w: Field[];
  /** ξ and η have one field for each zone of the solid, if they are split. */
  xi: Field[];
  content: Field[];
  p: Field[];
  traces: Field[];
}

/** A network with its pressure p and the test function q. */
export type Fluid = Network & { p: Field; q: Expression };

/** All that a scheme writes its equations in. v is the test function of u. */
export interface Biot<Own extends Options = Options> extends Problem, Unknowns {
  options: MethodOptions<Own>;
  v: Expression;
  networks: Fluid[];
}

export const DEFAULT_NAMES: Record<keyof Spaces, string> = {
  displacement: 'u',
  facetDisplacement: 'û',
  flux: 'w',
  totalPressure: 'ξ',
  content: 'η',
  pressure: 'p',
  facetPressure: 'β',
};

/** Where the fields live. `zones` are groups of cells between which ξ and η may jump. */
type Layout = Pick<Problem, 'mesh' | 'elastic'> & { zones?: Int32Array[]; networks?: Network[] };

export function unknownsOf(
  spaces: Spaces,
  networks: number,
  names = DEFAULT_NAMES,
  layout?: Layout,
): Unknowns {
  const { mesh, elastic, zones } = layout ?? {};
  const declared = (role: keyof Spaces): Field[] => {
    const element = spaces[role];
    const isMultiplier = /pressure/i.test(role);
    return element
      ? [{ name: names[role], element, role, ...(isMultiplier && { multiplier: true }) }]
      : [];
  };
  const withParts = (field: Field): Field => {
    const parts = Object.entries(field.element.parts ?? {});
    if (parts.length === 0) return field;
    return {
      ...field,
      parts: parts.map(([mark, element]) => ({ ...field, name: field.name + mark, element })),
    };
  };
  const perNetwork = (role: keyof Spaces) =>
    declared(role).flatMap((field) =>
      Array.from({ length: networks }, (_, i) =>
        withParts({
          ...field,
          name: `${field.name}${i + 1}`,
          ...(elastic && { support: elastic.pores }),
        }),
      ),
    );
  // A drain takes fluid from both sides, so the flux jumps there. A broken one does so anyway.
  const cutAtDrains = (w: Field, i: number): Field => {
    const network = layout?.networks?.[i];
    const facets = network && !spaces.facetPressure ? drainedFacets(layout, network) : [];
    return facets.length > 0 ? { ...w, cuts: cutsOn(mesh!, Int32Array.from(facets)) } : w;
  };
  const perZone = (role: keyof Spaces, groups?: Int32Array[]) =>
    declared(role).flatMap(
      (field) => groups?.map((cells) => ({ ...field, support: supportOn(mesh!, cells) })) ?? field,
    );
  const porous = zones?.map((cells) => cells.filter((cell) => !elastic?.isElastic[cell]));

  const [u] = declared('displacement');
  const others = {
    skeleton: declared('facetDisplacement'),
    w: perNetwork('flux').map(cutAtDrains),
    xi: perZone('totalPressure', zones),
    content: perZone(
      'content',
      porous?.filter((cells) => cells.length > 0),
    ),
    p: perNetwork('pressure'),
    traces: perNetwork('facetPressure'),
  };
  return { fields: [u, ...Object.values(others).flat()], u, ...others };
}

export function biotOf(problem: Problem, unknowns: Unknowns, options: MethodOptions): Biot {
  const { u, p } = unknowns;
  const networks = problem.networks.map((network, i) => ({ ...network, p: p[i], q: test(p[i]) }));
  return { ...problem, ...unknowns, options, v: test(u), networks };
}

export const isContinuous = ({ element, parts }: Field) => element.dofsPerEntity[0] > 0 && !parts;
