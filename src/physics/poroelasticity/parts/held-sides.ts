// What given displacements ask of a field whose only unknowns on a facet are its normal moments.
import { dot } from '../../../linalg/plain-vectors.ts';
import { PARALLEL } from '../../../fem/directions.ts';
import { CellGeometry } from '../../../mesh/geometry.ts';
import type { OnFacets, Problem } from '../problem.ts';
import { refuse } from '../../../refusals/errors.ts';
import { AUTOMATIC_SCHEME } from '../../../refusals/remedy.ts';

/** Exterior facets on which the same axes are held. A tangential condition counts as all of them. */
export interface HeldSide {
  facets: Int32Array;
  /** 1 for each axis that is held, else 0. */
  axes: number[];
  /** The given components, with the facets of this side that each is given on. */
  given: (OnFacets & { component: number })[];
}

export function sharedFacets(a: Int32Array, b: Int32Array): Int32Array {
  const inB = new Set(b);
  return a.filter((facet) => inB.has(facet));
}

const freePart = (axes: number[], normal: readonly number[]) =>
  normal.map((n, a) => n * (1 - axes[a]));

/** The held axes determine u·n. */
const spansNormal = (axes: number[], normal: readonly number[]) =>
  freePart(axes, normal).every((n) => Math.abs(n) <= PARALLEL);

/**
 * Entry (k, j) of the symmetric S for which S u is held weakly. Where the axes span the normal, it
 * projects onto the tangents among them. On a slanted side, S² maps the shear stress to the
 * reaction along the axes that causes it, so that neither λ nor a pressure enters Nitsche's terms.
 */
export function heldPart(axes: number[], k: number, j: number, normal: readonly number[]): number {
  if (!axes[k] || !axes[j]) return 0;
  const free = freePart(axes, normal);
  const sine = Math.sqrt(dot(free, free));
  const alongNormal = spansNormal(axes, normal) ? -1 : 1 / (sine * (1 + sine));
  return Number(k === j) + alongNormal * normal[k] * normal[j];
}

/** A displacement that jumps cannot be given inside the mesh, and û takes no traction there. */
export function refuseInside(
  { mesh, displacement, traction }: Problem,
  hasSkeleton: boolean,
): void {
  const given = [...displacement, ...(hasSkeleton ? traction : [])];
  if (!given.some(({ facets }) => facets.some((facet) => mesh.facetSides[2 * facet + 1] >= 0)))
    return;
  refuse(
    'boundary',
    `This scheme cannot take a displacement${hasSkeleton ? ' or traction' : ''} inside the mesh` +
      `${hasSkeleton ? ', as an exact solution by region gives too' : ''}. Choose one whose displacement is continuous.`,
    { code: 'unsupported-condition', remedy: AUTOMATIC_SCHEME },
  );
}

/** Sorts the conditions into those that fix normal unknowns, and sides that are held weakly. */
export function heldSides({ mesh, displacement }: Problem) {
  const d = mesh.dimension;
  const masks = new Map<number, number>();
  for (const { facets, component } of displacement) {
    if (component === 'normal') continue;
    const mask = component === 'tangent' ? 2 ** d - 1 : 1 << component;
    for (const facet of facets) masks.set(facet, mask | (masks.get(facet) ?? 0));
  }
  const axesOf = (mask: number) => Array.from({ length: d }, (_, a) => (mask >> a) & 1);
  const givenOn = (facets: Int32Array) =>
    displacement.flatMap(({ component, f, facets: all }) => {
      const shared = sharedFacets(all, facets);
      return typeof component === 'number' && shared.length > 0
        ? { component, f, facets: shared }
        : [];
    });
  const held = Int32Array.from(masks.keys());
  const weak = [...new Set(masks.values())].map((mask): HeldSide => {
    const facets = held.filter((facet) => masks.get(facet) === mask);
    return { facets, axes: axesOf(mask), given: givenOn(facets) };
  });

  const cell = new CellGeometry(mesh);
  const fixing = held.filter((facet) => {
    const side = mesh.facetSides[2 * facet];
    const normal = cell.moveTo(Math.floor(side / (d + 1))).outwardNormal(side % (d + 1));
    return spansNormal(axesOf(masks.get(facet)!), normal);
  });
  const rollers = displacement.filter(({ component }) => component === 'normal');
  return { weak, strong: [...rollers, ...givenOn(fixing)] };
}
