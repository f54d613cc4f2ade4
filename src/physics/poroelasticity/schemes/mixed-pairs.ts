import { dx, grad, inverse, jump, over, size, test } from '../../../fem/algebra/index.ts';
import type { Expression, WeakForm } from '../../../fem/algebra/index.ts';
import type { Element } from '../../../fem/element.ts';
import { bdm, raviartThomas } from '../../../fem/elements/hdiv.ts';
import { discontinuous } from '../../../fem/elements/lagrange.ts';
import { p0 } from '../../../fem/elements/p0.ts';
import { rt0 } from '../../../fem/elements/rt0.ts';
import { interiorFacets } from '../../../mesh/interior-facets.ts';
import type { Field } from '../../../fem/space.ts';
import type { Mesh } from '../../../mesh/mesh.ts';

/** A flux in H(div), and the discontinuous pressure that its divergence fills. */
export const mixedPairs = {
  rt0: (d) => ({ flux: rt0(d), pressure: p0(d) }),
  bdm1: (d) => ({ flux: bdm(d, 1), pressure: p0(d) }),
  rt1: (d) => ({ flux: raviartThomas(d, 1), pressure: discontinuous(d, 1) }),
} satisfies Record<string, (dimension: number) => { flux: Element; pressure: Element }>;

/** c (Σ ∫ ∇p·∇q over cells + Σ ∫ [p][q]/h over interior and `open` facets), h the cells' diameter. */
export function discreteLaplacian(mesh: Mesh, c: Expression, p: Field, open: Int32Array): WeakForm {
  const facets = Int32Array.from([...interiorFacets(mesh), ...open]);
  return [
    p.element.degree > 0 && dx(c, grad(p), grad(test(p))),
    over({ facets, across: 'harmonic' })(c, inverse(size('cellDiameter')), jump(p), jump(test(p))),
  ];
}
