// Raviart–Thomas and Brezzi–Douglas–Marini elements. Their bases are found once on the reference
// cell; Piola's map v = J v̂/det J keeps the unknowns, since neighbours order shared vertices alike.
import { CellGeometry } from '../../mesh/geometry.ts';
import { indexRange, Mesh } from '../../mesh/mesh.ts';
import { subsimplices } from '../../mesh/simplex.ts';
import { unitVectors } from '../../linalg/plain-vectors.ts';
import { dofsOn, type Element } from '../element.ts';
import { nodalBasis } from '../polynomials.ts';
import { facetRule, simplexRule } from '../quadrature.ts';
import { dualBasis, momentFunctionals, polynomialElement, type Moments } from './dual-basis.ts';
import { orthonormalBasis } from '../../linalg/subspaces.ts';
import { facetVector } from './facet-flux.ts';
import { rt0 } from './rt0.ts';

/** A space of vector polynomials on the reference cell, by the nodal values of a basis. */
interface Polynomials {
  degree: number;
  basis: number[][];
}

/** The span of P_k times the fields, which have degree `extra` in x = (λ₁, …, λ_d). */
function multiples(
  d: number,
  k: number,
  extra: number,
  fields: (x: number[]) => number[][],
): Polynomials {
  if (k < 0) return { degree: 0, basis: [] };
  const { nodes } = nodalBasis(d, k + extra);
  const scalars = nodes.map(nodalBasis(d, k).valuesAt);
  const vectors = nodes.map((node) => fields([...node.subarray(1)]));
  const products = [...scalars[0]].flatMap((_, n) =>
    vectors[0].map((_, j) => vectors.flatMap((at, q) => at[j].map((v) => v * scalars[q][n]))),
  );
  return { degree: k + extra, basis: orthonormalBasis(products) };
}

/** ∫ (f·n) q over one facet, for the Lagrange basis q of a degree. */
export function fluxMoments(d: number, facet: number, degree: number, dataDegree: number): Moments {
  const { valuesAt } = nodalBasis(d - 1, d === 1 ? 0 : degree);
  const values = simplexRule(d - 1, dataDegree + degree).points.map((x) => [...valuesAt(x)]);
  return {
    rule: facetRule(d, facet, dataDegree + degree),
    tests(cell) {
      const normal = Array.from({ length: d }, (_, a) => facetVector(cell, facet, a));
      return values.map((atPoint) => atPoint.map((q) => normal.map((n) => n * q)));
    },
  };
}

/** ±∫ (J⁻¹f)·q over the cell; the rows of J⁻¹ are ∇λ₁, …, ∇λ_d. */
function cellMoments(d: number, { degree, basis }: Polynomials, dataDegree: number): Moments {
  const rule = simplexRule(d, dataDegree + degree);
  const axes = [...Array(d).keys()];
  const values = rule.points
    .map(nodalBasis(d, degree).valuesAt)
    .map((nodal) =>
      basis.map((test) =>
        axes.map((c) => nodal.reduce((sum, v, n) => sum + v * test[n * d + c], 0)),
      ),
    );
  return {
    rule,
    tests({ gradients, measure, orientation }) {
      const mapped = (test: number[]) =>
        axes.map(
          (a) =>
            orientation *
            measure *
            test.reduce((sum, q, c) => sum + q * gradients[(c + 1) * d + a], 0),
        );
      return values.map((atPoint) => atPoint.map(mapped));
    },
  };
}

function piola(
  { dimension: d, corners, measure, orientation }: CellGeometry,
  referenceMeasure: number,
  values: number[],
): number[] {
  const scale = (orientation * referenceMeasure) / measure;
  return values.map((_, k) => {
    const a = k % d;
    let sum = 0;
    for (let c = 0; c < d; c++) sum += (corners[(c + 1) * d + a] - corners[a]) * values[k - a + c];
    return scale * sum;
  });
}

function divergenceConforming(
  d: number,
  order: number,
  space: Polynomials,
  interior: Polynomials,
): Element {
  const { degree, basis } = space;
  const unknowns = (dataDegree: number) =>
    momentFunctionals([
      ...Array.from({ length: d + 1 }, (_, facet) => fluxMoments(d, facet, order, dataDegree)),
      ...(interior.basis.length > 0 ? [cellMoments(d, interior, dataDegree)] : []),
    ]);
  const coordinates = Float64Array.from([...Array(d).fill(0), ...unitVectors(d).flat()]);
  const reference = new CellGeometry(
    new Mesh({ dimension: d, coordinates, cells: indexRange(d + 1) }),
  ).moveTo(0);
  const dual = dualBasis(reference, degree, basis, unknowns(degree));
  const perFacet = (basis.length - interior.basis.length) / (d + 1);
  const dofsPerEntity = dofsOn(d, d - 1, perFacet).with(d, interior.basis.length);
  return polynomialElement({ dimension: d, degree, order, dofsPerEntity, unknowns }, (cell) =>
    dual.map((values) => piola(cell, reference.measure, values)),
  );
}

/** P_kᵈ + x P_k, for k ≥ 0, with inner moments against P_{k−1}ᵈ. Its divergence is P_k. */
export function raviartThomas(d: number, k: number): Element {
  if (k === 0) return rt0(d);
  const space = multiples(d, k, 1, (x) => [...unitVectors(d), x.map((v) => v - 1 / (d + 1))]);
  return divergenceConforming(
    d,
    k,
    space,
    multiples(d, k - 1, 0, () => unitVectors(d)),
  );
}

/** P_kᵈ, for k ≥ 1, with inner moments against P_{k−2} times the rigid motions (Nédélec's space). */
export function bdm(d: number, k: number): Element {
  const rigidMotions = (x: number[]) => [
    ...unitVectors(d),
    ...subsimplices(d, 2).map(([a, b]) =>
      x
        .map(() => 0)
        .with(a, -x[b])
        .with(b, x[a]),
    ),
  ];
  return divergenceConforming(
    d,
    k,
    multiples(d, k, 0, () => unitVectors(d)),
    multiples(d, k - 2, 1, rigidMotions),
  );
}
