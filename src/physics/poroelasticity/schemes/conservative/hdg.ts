// Kraus, Lederer, Lymbery and Schöberl (2021), equations (9)–(13). The conservative scheme, with a
// tangential displacement û on the facets, so that no cell is coupled to another directly.
import { broken } from '../../../../fem/elements/broken.ts';
import { facetElement, tangentialFacetElement } from '../../../../fem/elements/facet.ts';
import { interiorFacets } from '../../../../mesh/interior-facets.ts';
import { refuse } from '../../../../refusals/errors.ts';
import { raviartThomasFlow } from './hdiv.ts';
import { defineScheme } from '../define.ts';
import type { SchemeDefinition } from '../scheme.ts';
import { toggle } from '../../../../solvers/option.ts';
import { sharedOptions } from '../options.ts';
import {
  condensationOptions,
  hybridBlocks,
  hybridFixedStress,
  localUnknowns,
  preconditioners,
} from './hdg-blocks.ts';
import { facetsOf } from '../../parts/discontinuous-darcy.ts';
import type { Biot } from '../unknowns.ts';

const ownOptions = { projectedJumps: toggle('Projected jumps') };
type Own = typeof ownOptions;

/** A constant û does not see a tetrahedron turn about a face's normal; a second face must stop it. */
function refuseLooseCells({ mesh, displacement, plates, skeleton }: Biot): void {
  if (mesh.dimension < 3 || skeleton[0].element.degree > 0) return;
  const holds = new Uint8Array(mesh.cellCount);
  for (const facet of new Set([
    ...interiorFacets(mesh),
    ...facetsOf([...displacement, ...plates]),
  ])) {
    for (const side of mesh.facetSides.subarray(2 * facet, 2 * facet + 2)) {
      if (side >= 0) holds[Math.floor(side / 4)]++;
    }
  }
  if (holds.every((count) => count > 1)) return;
  refuse(
    'method.projectedJumps',
    'A tetrahedron of this mesh hangs on one face, and at order 1 projected jumps let it turn freely.',
    {
      code: 'loose-cell',
      remedy: { title: 'Do not project the jumps', changes: { 'method.projectedJumps': null } },
    },
  );
}

const withSkeleton: SchemeDefinition<Own> = {
  ...raviartThomasFlow,
  title: 'HDG – RT – P',
  description:
    'The conservative scheme with a tangential displacement on each facet in place of jumps ' +
    'between cells. Its matrix is sparser at high orders.',
  options: { ...sharedOptions('integrator', 'order', 'penalty'), ...ownOptions },
  // An interval has no tangents.
  dimensions: [2, 3],
  spaces: (d, { order = 1, projectedJumps }) => ({
    ...raviartThomasFlow.spaces(d, { order }),
    facetDisplacement: tangentialFacetElement(d, projectedJumps ? order - 1 : order),
  }),
  equations(biot) {
    refuseLooseCells(biot);
    return raviartThomasFlow.equations(biot);
  },
};

export const hdg = defineScheme(withSkeleton);

export const hdgHybrid = defineScheme({
  ...withSkeleton,
  title: 'HDG with hybrid flow',
  description:
    'The solution of HDG – RT – P, from a system on the facets alone. Each cell eliminates its ' +
    'fluxes, its pressures and the bubbles of its displacement.',
  options: { ...withSkeleton.options, ...condensationOptions },
  variants: [{ order: 2, projectedJumps: true }],
  preconditioners,
  spaces(d, options) {
    const spaces = withSkeleton.spaces(d, options);
    return {
      ...spaces,
      flux: broken(spaces.flux!),
      facetPressure: facetElement(d, spaces.pressure.degree),
    };
  },
  eliminated: localUnknowns,
  blocks: hybridBlocks,
  splitting: hybridFixedStress,
});
