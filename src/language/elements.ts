// The elements that a method can name.
import type { Element } from '../fem/element.ts';
import { bdm1 } from '../fem/elements/bdm1.ts';
import { crouzeixRaviart } from '../fem/elements/crouzeix-raviart.ts';
import { enrichedP1 } from '../fem/elements/enriched.ts';
import { facetElement, tangentialFacetElement } from '../fem/elements/facet.ts';
import { bdm, raviartThomas } from '../fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../fem/elements/lagrange.ts';
import { mardalTaiWinther } from '../fem/elements/mardal-tai-winther.ts';
import { mini } from '../fem/elements/mini.ts';
import { p1Bubble } from '../fem/elements/p1-bubble.ts';
import {
  polygonwise,
  virtualBubbles,
  virtualFlux,
  virtualLagrange,
} from '../fem/virtual/elements.ts';

export interface NamedElement {
  name: string;
  /** The name without its degree. A role lists the families that it takes. */
  family: string;
  degree: number;
  about: string;
  dimensions: number[];
  make(dimension: number, isVector: boolean): Element;
}

function family(
  name: string,
  degrees: number[],
  about: string,
  make: (d: number, degree: number, isVector: boolean) => Element,
  dimensions = [1, 2, 3],
): NamedElement[] {
  return degrees.map((degree) => ({
    name: `${name}${degree}`,
    family: name,
    degree,
    about: about.replace('#', String(degree)),
    dimensions,
    make: (d, isVector) => make(d, degree, isVector),
  }));
}

const single = (name: string, about: string, make: (d: number) => Element, dimensions?: number[]) =>
  family(name, [1], about, make, dimensions).map((each) => ({ ...each, name }));

const lagrangeOf = (d: number, k: number, isVector: boolean) => lagrange(d, k, isVector ? d : 1);
const onFacets = (d: number, k: number, isVector: boolean) =>
  (isVector ? tangentialFacetElement : facetElement)(d, k);

const all = [
  family('P', [1, 2, 3, 4], 'Continuous polynomials of degree #', lagrangeOf),
  family('DG', [0, 1, 2, 3, 4], 'Polynomials of degree # in each cell', (d, k) =>
    discontinuous(d, k),
  ),
  family('RT', [0, 1, 2, 3], 'Raviart–Thomas, with a divergence of degree #', raviartThomas),
  family('BDM', [1, 2, 3, 4], 'Brezzi–Douglas–Marini of degree #', bdm),
  single('BDM1_nodal', 'BDM1 with its unknowns at the vertices, for the vertex rule', bdm1, [2, 3]),
  family('BR', [1], 'Bernardi–Raugel: P1 with a normal bubble on each facet', p1Bubble),
  single('MINI', 'P1 with a bubble in each cell', mini),
  family('CR', [1], 'Crouzeix–Raviart: linear, with continuous means on facets', (d) =>
    crouzeixRaviart(d, d),
  ),
  single('MTW', 'Mardal–Tai–Winther', mardalTaiWinther, [2, 3]),
  family('EG', [1], 'Enriched Galerkin: P1 with a constant in each cell', enrichedP1, [2, 3]),
  family('F', [0, 1, 2, 3, 4], 'Polynomials of degree # on each facet', onFacets),
  family(
    'VP',
    [1, 2],
    'Virtual elements of degree #',
    (d, k) => virtualLagrange(lagrange(d, k, d)),
    [2],
  ),
  family(
    'VBR',
    [1],
    'Virtual elements with a normal bubble on each edge',
    (d) => virtualBubbles(p1Bubble(d)),
    [2],
  ),
  family(
    'VRT',
    [0],
    'Virtual fluxes, constant on each edge',
    (d) => virtualFlux(raviartThomas(d, 0)),
    [2],
  ),
  family('VBDM', [1], 'Virtual fluxes, linear on each edge', (d) => virtualFlux(bdm(d, 1)), [2]),
  family(
    'VDG',
    [0, 1],
    'Polynomials of degree # in each polygon',
    (d, k) => polygonwise(discontinuous(d, k)),
    [2],
  ),
].flat();

export const elements: Record<string, NamedElement> = Object.fromEntries(
  all.map((each) => [each.name, each]),
);

/** The name in `elements` of what papers and UFL call otherwise. */
export const standardName = (name: string) =>
  name === 'P0' ? 'DG0' : name.replace(/^CG(?=\d)/, 'P');

export const isVirtual = ({ family }: NamedElement) => family.startsWith('V');
