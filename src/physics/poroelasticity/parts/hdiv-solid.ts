// Elasticity for a displacement in H(div). Its normal component is continuous and is given strongly;
// the symmetric interior penalty method joins and holds the tangential one.
import {
  component,
  ds,
  facetProjection,
  hybridPenalty,
  interiorPenalty,
  inverse,
  named,
  nitscheData,
  normalPart,
  operator,
  over,
  part,
  size,
  strain,
  sum,
  tangentialPart,
  times,
  timesNormal,
} from '../../../fem/algebra/index.ts';
import type { Expression, Penalty, WeakForm } from '../../../fem/algebra/index.ts';
import type { Element } from '../../../fem/element.ts';
import { interiorFacets } from '../../../mesh/interior-facets.ts';
import { mapped } from '../../../fem/operands.ts';
import type { Field } from '../../../fem/space.ts';
import type { Problem } from '../problem.ts';
import type { Biot } from '../schemes/unknowns.ts';
import { heldPart, heldSides, refuseInside, sharedFacets, type HeldSide } from './held-sides.ts';
import { elasticity } from './solid.ts';

/**
 * η/h with h the facet's longest edge. Without an η, the weight that the trace inequality proves
 * sufficient on cells of any shape: (d + 1) k (k + d − 1)/2 over the cells' height, for degree k.
 */
export function penaltyWeight({ dimension, degree: k }: Element, eta?: number): Expression {
  if (eta !== undefined) return named('sigma', times(named('eta', eta), inverse(size('h'))));
  const d = named('dim', dimension);
  const sufficient = times(k, sum(d, 1), sum(d, k - 1), inverse(2));
  return named('sigma', times(named('eta', sufficient), inverse(size('height'))));
}

/** The facet terms that go with ∫ modulus ε(u):ε(v). */
export const tangentialPenalty = (modulus: Expression, u: Field, weight: Expression): Penalty => ({
  trace: tangentialPart(u),
  flux: times(modulus, tangentialPart(normalPart(strain(u)))),
  penalty: times(modulus, weight),
});

/**
 * Nitsche's terms on one side, which hold the moments up to `degree`. What is held bears no
 * traction, and no initial stress.
 */
function holdWeakly(
  biot: Biot,
  joint: Penalty,
  { facets, axes, given }: HeldSide,
  degree: number,
): WeakForm {
  const held = operator((operand) =>
    mapped(operand, operand.size, (k, j, normal) => heldPart(axes, k, j, normal)),
  );
  const [trace, flux] = [facetProjection(held(biot.u), degree), held(joint.flux)];
  const reacting = tangentialPart(held(held(biot.v)));
  return [
    interiorPenalty({ ...joint, trace, flux }, facets),
    given.map((data) => {
      const along = (vector: Expression) => component(held(vector), data.component);
      return nitscheData({ ...joint, trace: along(trace), flux: along(flux) }, [data]);
    }),
    biot.traction.map(({ f, facets: loaded }) => ds(sharedFacets(loaded, facets))(f, reacting)),
    ds(facets)(-1, biot.initialStress, timesNormal(reacting)),
  ];
}

/** Nitsche's terms on the sides where a tangent is given, and the initial stress on the jumps. */
export function heldTangents(biot: Biot, weight: Expression): WeakForm {
  const { mesh, mu, u, v, initialStress } = biot;
  const [skeleton] = biot.skeleton;
  refuseInside(biot, skeleton !== undefined);
  const joint = tangentialPenalty(times(2, mu), u, weight);
  const { degree } = (skeleton ?? u).element;
  const slip = timesNormal(tangentialPart(v));
  return part(
    'held_tangents',
    [weight],
    [
      heldSides(biot).weak.map((side) => holdWeakly(biot, joint, side, degree)),
      // −⟨σ₀ n, [v]⟩ over the interior facets: the boundaries of all cells, less that of the mesh.
      over({ cellBoundaries: true })(-1, initialStress, slip),
      ds(mesh.exteriorFacets())(initialStress, slip),
    ],
  );
}

/** The exterior facets on which no tangent is given. */
export function freeSides(problem: Problem): Int32Array {
  const held = new Set(heldSides(problem).weak.flatMap(({ facets }) => [...facets]));
  return problem.mesh.exteriorFacets().filter((facet) => !held.has(facet));
}

/**
 * With a field û on the facets the method is hybridised, and jumps are projected to its degree.
 * `penaliseFreeSides` keeps the tangential terms where no tangent is given, which stops those sides sliding.
 */
export function hdivSolid(biot: Biot, across?: Penalty['across']): WeakForm {
  const { mesh, mu, u, options } = biot;
  const [skeleton] = biot.skeleton;
  // Through û, two penalties act in series.
  const weight = times(
    skeleton && options.penalty === undefined ? 2 : 1,
    penaltyWeight(u.element, options.penalty),
  );
  const joint = { ...tangentialPenalty(times(2, mu), u, weight), across };
  const free = options.penaliseFreeSides ? freeSides(biot) : [];
  const joined = Int32Array.from([...interiorFacets(mesh), ...free]);
  const projected = (degree: number) =>
    degree < u.element.degree ? facetProjection(joint.trace, degree) : joint.trace;
  return [
    elasticity(biot),
    skeleton
      ? hybridPenalty({ ...joint, trace: projected(skeleton.element.degree) }, skeleton, joined)
      : interiorPenalty(joint, joined),
    heldTangents(biot, weight),
  ];
}
