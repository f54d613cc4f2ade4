// The same form on a coarser mesh.
import type { CellValues } from '../../fem/cell-values.ts';
import { withConstraintAxes } from '../../fem/vertex-conditions.ts';
import type { CoarseMesh } from './coarse-meshes.ts';
import { mobilityOf, type LevelForm } from './form.ts';
import { revolved } from '../../mesh/axisymmetric.ts';

export type Average = (values: CellValues) => CellValues;

/** Weighted means. Where all fine values are equal, the coarse cell gets exactly that value. */
export function averager(
  coarse: CoarseMesh,
  volumes: Float64Array,
  density: CellValues = 1,
): Average {
  const { ofCell } = coarse.parents;
  const weightOf = (cell: number) =>
    volumes[cell] * (typeof density === 'number' ? 1 : density[cell]);
  const totals = new Float64Array(coarse.fineCellOf.length);
  const heaviest = coarse.fineCellOf.slice();
  for (let cell = 0; cell < ofCell.length; cell++) {
    const parent = ofCell[cell];
    const weight = weightOf(cell);
    if (weight > totals[parent]) heaviest[parent] = cell;
    totals[parent] += weight;
  }
  return (values) => {
    if (typeof values === 'number') return values;
    const means = new Float64Array(totals.length);
    for (let cell = 0; cell < ofCell.length; cell++) {
      const parent = ofCell[cell];
      means[parent] += (values[cell] - values[heaviest[parent]]) * weightOf(cell);
    }
    for (let n = 0; n < means.length; n++)
      means[n] = values[heaviest[n]] + means[n] / (totals[n] || 1);
    return means;
  };
}

export function coarseForm(
  fine: LevelForm,
  fineLabels: Int32Array,
  volumes: Float64Array,
  coarse: CoarseMesh,
  average: Average,
): LevelForm {
  const { facetLabels, fineCellOf } = coarse;
  const labelled: number[] = [];
  for (let facet = 0; facet < facetLabels.length; facet++)
    if (facetLabels[facet]) labelled.push(facet);
  const coarseFacets = (facets: Int32Array) => {
    const wanted = new Set(facets.map((facet) => fineLabels[facet]));
    return new Int32Array(labelled.filter((facet) => wanted.has(facetLabels[facet])));
  };
  const onCoarse = <Part extends { facets: Int32Array }>(part: Part) => ({
    ...part,
    facets: coarseFacets(part.facets),
  });
  const constraints = fine.constraints.map(onCoarse);
  return {
    ...fine,
    mesh: withConstraintAxes(
      fine.mesh.axisymmetric ? revolved(coarse.mesh) : coarse.mesh,
      constraints,
    ),
    twiceMu: average(fine.twiceMu),
    lambda: average(fine.lambda),
    constraints,
    heldBubbles: coarseFacets(fine.heldBubbles),
    porous: new Uint8Array(fineCellOf.map((cell) => fine.porous[cell])),
    flows: fine.flows.map((flow) => {
      // Weighted by k, the mean of 1/k is one over the mean of k, which never overcorrects.
      const isUniform = flow.resistivity.every((values) => typeof values === 'number');
      const mean = isUniform ? average : averager(coarse, volumes, mobilityOf(flow));
      return {
        resistivity: flow.resistivity.map(mean),
        leakage: flow.leakage.map(onCoarse),
        sealed: flow.sealed.map(coarseFacets),
        drains: coarseFacets(flow.drains),
      };
    }),
  };
}
