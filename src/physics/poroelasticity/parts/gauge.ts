// A constant can pass between the two parts of an enriched pressure. One step is therefore held at
// zero, which changes no sum.
import {
  ds,
  dt,
  named,
  operator,
  part,
  power,
  sum,
  test,
  times,
} from '../../../fem/algebra/index.ts';
import type { Expression, WeakForm } from '../../../fem/algebra/index.ts';
import { facetOfEachPiece } from '../../../mesh/components.ts';
import { boxSides } from '../../../mesh/geometry.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { mobilityBound } from '../mobility.ts';
import { bulkCompliance } from '../schemes/default-blocks.ts';
import type { Biot, Fluid } from '../schemes/unknowns.ts';

/** L, the longest side of the domain's box. */
export const domainLength = (mesh: Mesh) => named('L', Math.max(...boxSides(mesh)));

/** L² (storage + α²/K), which weighs a change of pressure as k weighs the pressure. */
export const domainCapacity = (biot: Biot, { alpha, storage }: Fluid) =>
  times(
    power(domainLength(biot.mesh), 2),
    sum(storage, times(power(alpha, 2), bulkCompliance(biot))),
  );

/** The cell's constant alone. */
const stepOf = operator((operand) => ({
  ...operand,
  apply: (_basis, out) => out.fill(0).fill(1, -1),
}));

export function gauge(biot: Biot, weight: Expression): WeakForm {
  const held = ds(facetOfEachPiece(biot.mesh, biot.elastic?.isElastic));
  const terms = biot.networks.map((network) => {
    const step = stepOf(network.p);
    const holding = sum(
      times(mobilityBound(network), step),
      times(domainCapacity(biot, network), dt(step)),
    );
    return held(weight, holding, test(step));
  });
  return part('gauge', [weight], terms);
}
