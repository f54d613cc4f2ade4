import { valueIn } from '../../fem/cell-values.ts';
import { sampleMeans } from '../../fem/evaluate.ts';
import { gradient } from '../../fem/forms.ts';
import { forEachMean, isZero } from '../../fem/point-function.ts';
import { simplexRule } from '../../fem/quadrature.ts';
import type { Field, Space } from '../../fem/space.ts';
import { mobilityTensor } from './mobility.ts';
import type { Network } from './problem.ts';

/** w = −k (∇p − fluidWeight) at the centroids, or its mean by another rule, cell after cell. */
export function darcyFlux(
  space: Space,
  p: Field,
  { k, resistivity, fluidWeight }: Network,
  x: Float64Array,
  time: number,
  rule = simplexRule(space.mesh.dimension, 0),
): Float64Array {
  const { mesh } = space;
  const d = mesh.dimension;
  const drive = sampleMeans(space, gradient(p), x, rule);
  for (const { cells, f } of fluidWeight) {
    if (isZero(f)) continue;
    forEachMean(mesh, cells, rule, f, time, (cell, weight) => {
      for (let a = 0; a < d; a++) drive[cell * d + a] -= weight[a];
    });
  }
  const tensor = resistivity && mobilityTensor(resistivity);
  return drive.map((own, at) => {
    const [cell, a] = [Math.floor(at / d), at % d];
    if (!tensor) return -valueIn(k, cell) * own;
    let flux = 0;
    for (let b = 0; b < d; b++) flux -= valueIn(tensor[a * d + b], cell) * drive[cell * d + b];
    return flux;
  });
}
