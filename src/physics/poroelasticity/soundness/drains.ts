// In a step τ a drain is felt to a depth of about √(kτ/c). If τ < c h²/(6k), that layer is thinner
// than the cells beside it can show, and a consistent mass matrix makes the pressure overshoot.
import { valueIn } from '../../../fem/cell-values.ts';
import { cellsByLocalFacet } from '../../../fem/functionals.ts';
import { forEachCellSample, type PointFunction } from '../../../fem/point-function.ts';
import { CellGeometry } from '../../../mesh/geometry.ts';
import { oppositeVertex } from '../../../mesh/simplex.ts';
import { mobilityTensor } from '../mobility.ts';
import type { Network, OnFacets, Problem } from '../problem.ts';
import { confinedCapacity } from '../scales.ts';

/** A cell beside a drain whose layer it cannot resolve. */
export interface ThickCell {
  cell: number;
  /** Its corner away from the drain. */
  corner: number;
  /** The shortest step that it resolves, and its height over the drain. */
  leastStep: number;
  height: number;
  /** How the drain's pressure has changed from the starting state's. */
  drainChange: number;
}

interface FirstStep {
  time: number;
  /** The degree of the pressure, at least 1. */
  degree: number;
  /** The starting pressure at a drain that is given this pressure. */
  before(given: PointFunction): PointFunction;
}

export function thickCells(problem: Problem, network: Network, step: FirstStep): ThickCell[] {
  const { mesh, elastic } = problem;
  const d = mesh.dimension;
  const drains: (OnFacets & { coefficient?: number })[] = [
    ...network.pressure.filter(({ reservoir }) => !reservoir),
    ...network.leakage,
  ];
  if (drains.length === 0) return [];
  const capacity = confinedCapacity(problem, network);
  const tensor = network.resistivity && mobilityTensor(network.resistivity);
  const geometry = new CellGeometry(mesh);

  const measure = (cell: number, facet: number) => {
    const normal = geometry.moveTo(cell).outwardNormal(facet);
    const height = (d * geometry.measure) / geometry.facetMeasure(facet);
    const k = tensor
      ? tensor.reduce<number>(
          (sum, entry, n) => sum + valueIn(entry, cell) * normal[n % d] * normal[Math.floor(n / d)],
          0,
        )
      : valueIn(network.k, cell);
    return {
      height,
      k,
      leastStep: (valueIn(capacity, cell) * (height / step.degree) ** 2) / (6 * k),
    };
  };

  return drains.flatMap(({ facets, f, coefficient = Infinity }) =>
    cellsByLocalFacet(mesh, facets, elastic?.pores(mesh)).flatMap((cells, facet) => {
      const corner = oppositeVertex(d, facet);
      const thick = new Map<number, ThickCell>();
      for (const cell of cells) {
        const { height, k, leastStep } = measure(cell, facet);
        // Leakage drains like a given pressure once it conducts better than the layer.
        const drains = coefficient * height * Math.sqrt(step.time / leastStep) > k;
        if (leastStep > step.time && drains)
          thick.set(cell, { cell, corner, leastStep, height, drainChange: 0 });
      }
      const centre = Float64Array.from({ length: d + 1 }, (_, i) => (i === corner ? 0 : 1 / d));
      const add = (given: PointFunction, time: number, sign: number) =>
        forEachCellSample(
          mesh,
          Int32Array.from(thick.keys()),
          [centre],
          given,
          time,
          (cell, [p]) => {
            thick.get(cell)!.drainChange += sign * p;
          },
        );
      add(f, step.time, 1);
      add(step.before(f), 0, -1);
      return [...thick.values()];
    }),
  );
}
