import { component, ds, minus, part } from '../../../fem/algebra/index.ts';
import type { Expression, WeakForm } from '../../../fem/algebra/index.ts';
import type { Biot } from '../schemes/unknowns.ts';

/**
 * A penalty on jumps, continued to the boundary: where a component is given, its jump is the
 * difference from that. On a loaded boundary the term would act as a spring.
 */
export function heldComponents({ mesh, u, v, displacement }: Biot, weight: Expression): WeakForm {
  const terms = displacement.map(({ facets, f, component: axis }) => {
    const outside = ds(facets.filter((facet) => mesh.facetSides[2 * facet + 1] < 0));
    return (
      typeof axis === 'number' && outside(weight, minus(component(u, axis), f), component(v, axis))
    );
  });
  return part('held_components', [weight], terms);
}
