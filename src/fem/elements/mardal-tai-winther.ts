import type { CellGeometry } from '../../mesh/geometry.ts';
import { oppositeVertex } from '../../mesh/simplex.ts';
import { cross, normalised, unitVectors } from '../../linalg/plain-vectors.ts';
import { combineCorners, facetTangents } from '../directions.ts';
import { dofsOn, type Element } from '../element.ts';
import { matrixProduct } from '../../linalg/dense-products.ts';
import { weighByRadius } from '../measure.ts';
import { nodalBasis } from '../polynomials.ts';
import { dualBasis, momentFunctionals, polynomialElement, type Moments } from './dual-basis.ts';
import { fluxMoments } from './hdiv.ts';

/** The flux moments against P1, then the moments against the rigid motions within the facet. */
function facetMoments(d: number, facet: number, dataDegree: number): Moments {
  const { rule, tests } = fluxMoments(d, facet, 1, dataDegree);
  const opposite = oppositeVertex(d, facet);
  return {
    rule,
    tests(cell) {
      const measure = cell.facetMeasure(facet);
      const tangents = facetTangents(cell, facet);
      const slides = tangents.map((tangent) => tangent.map((t) => t * measure));
      // Around an axis, it is the means over the swept surface that must agree.
      const shares =
        cell.axisymmetric && weighByRadius(cell, rule, new Float64Array(rule.weights.length));
      return tests(cell).map((fluxes, q) => {
        if (shares) return [...fluxes, slides[0].map((t) => (t * shares[q]) / rule.weights[q])];
        if (d === 2) return [...fluxes, ...slides];
        const fromCentroid = rule.points[q].map((l, i) => (i === opposite ? 0 : l - 1 / d));
        const turn = cross(cross(tangents[0], tangents[1]), combineCorners(cell, fromCentroid));
        return [...fluxes, ...slides, turn.map((t) => t * Math.sqrt(measure))];
      });
    },
  };
}

/** The derivatives of b λ_corner by each λᵢ at a node, b being the product of all λᵢ. */
function bubbleSlopes(node: Float64Array, corner: number): number[] {
  const others = (i: number) => node.reduce((all, l, j) => (j === i ? all : all * l), node[corner]);
  return Array.from(node, (_, i) => others(i) * (i === corner ? 2 : 1));
}

/** Returns a function giving the nodal values of P1ᵈ and of curl(b P1) in a cell. */
function spanning(d: number, nodes: Float64Array[]): (cell: CellGeometry) => number[][] {
  const units = unitVectors(d);
  const corners = [...nodes[0].keys()];
  const linear = corners.flatMap((corner) =>
    units.map((unit) => nodes.flatMap((node) => unit.map((e) => e * node[corner]))),
  );
  const slopes = corners.map((corner) => nodes.map((node) => bubbleSlopes(node, corner)));
  const curls =
    d === 2 ? [([x, y]: number[]) => [y, -x]] : units.map((e) => (g: number[]) => cross(g, e));
  return ({ gradients }) => {
    const ofLambdas = corners.map((i) => [...gradients.subarray(i * d, (i + 1) * d)]);
    const bubbles = curls.flatMap((curl) =>
      slopes.map((atNodes) => normalised(matrixProduct(atNodes, ofLambdas.map(curl)).flat())),
    );
    return [...linear, ...bubbles];
  };
}

/**
 * Mardal, Tai and Winther's triangle (2002), and Tai and Winther's tetrahedron (2006): constant
 * divergence, continuous normal component, and tangential components that agree in the mean.
 * Piola's map does not keep the tangential unknowns, so each shape has its own inversion.
 */
export function mardalTaiWinther(dimension: number): Element {
  const d = dimension;
  const degree = d + 1;
  const span = spanning(d, nodalBasis(d, degree).nodes);
  const unknowns = (dataDegree: number) =>
    momentFunctionals(
      Array.from({ length: d + 1 }, (_, facet) => facetMoments(d, facet, dataDegree)),
    );
  const own = unknowns(degree);
  const dofsPerEntity = dofsOn(d, d - 1, (d * (d + 1)) / 2);
  // A load of the size of λ is a gradient, and only its quadrature error moves the solid.
  const dataDegree = d === 2 ? 9 : 7;
  return polynomialElement(
    { dimension, degree, order: 1, dataDegree, dofsPerEntity, unknowns },
    (cell) => dualBasis(cell, degree, span(cell), own),
  );
}
