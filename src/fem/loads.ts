import type { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { bothSides, cellsOnEitherSide } from './both-sides.ts';
import type { Functionals } from './element.ts';
import { value, type Operand } from './forms.ts';
import {
  alongNormal,
  applyFunctionals,
  cellsByLocalFacet,
  dataDegree,
  type CellFunctionals,
} from './functionals.ts';
import { addPackedLoad } from './packed-loads.ts';
import { isZero } from './point-function.ts';
import { facetRule, simplexRule, type Rule } from './quadrature.ts';
import { sizesOf } from './sizes.ts';
import type { Space } from './space.ts';
import { tabulator } from './tabulate.ts';
import { addPolygonLoad } from './virtual/functions.ts';
import type { Load } from './load.ts';

function integrals(
  operand: Operand,
  rule: Pick<Rule, 'points'> & Partial<Rule>,
  measureOf: (cell: CellGeometry) => number,
): Functionals {
  const tabulate = tabulator(operand, rule.points, rule.weights);
  return {
    points: rule.points,
    weigh(cell, weights) {
      tabulate(cell, weights);
      const measure = measureOf(cell);
      for (let k = 0; k < weights.length; k++) weights[k] *= measure;
    },
  };
}

/** The weights on each local facet of the loads that are added again at every step. */
const keptWeights = new WeakMap<Load, { mesh: Mesh; byFacet: Map<number, Float64Array>[] }>();

function tablesOf(load: Load, mesh: Mesh, facet: number): Map<number, Float64Array> | undefined {
  if (load.f.steady || !load.facets) return undefined;
  if (keptWeights.get(load)?.mesh !== mesh) keptWeights.set(load, { mesh, byFacet: [] });
  return (keptWeights.get(load)!.byFacet[facet] ??= new Map());
}

export function addLoad(space: Space, load: Load, time: number, target: Float64Array): void {
  const { field, operator = value, f, factor, facets, point, coefficient, weight } = load;
  if (isZero(f)) return;
  const operand = operator(field);
  const { dimension, axisymmetric } = space.mesh;
  const degree = f.constant ? operand.degree + Number(axisymmetric) : dataDegree(field);
  if (field.element.virtual && !facets)
    return addPolygonLoad(space, load, operand, degree, time, target);
  const add = (
    functionals: Omit<CellFunctionals, 'field'>,
    cells?: Int32Array,
    own = coefficient,
  ) =>
    applyFunctionals(space, { field, cells, coefficient: own, ...functionals }, f, time, {
      target,
      keep: 1,
      factor,
    });
  const weightOf = (cell: CellGeometry, facet?: number) => weight?.(sizesOf(cell, facet)) ?? 1;

  if (point) {
    for (const { cell, barycentric } of point) {
      const share = integrals(operand, { points: [barycentric] }, () => 1 / point.length);
      add(share, Int32Array.of(cell));
    }
  } else if (facets || load.cellBoundaries) {
    const byLocalFacet =
      facets && load.cellBoundaries
        ? cellsOnEitherSide(space.mesh, facets, load.cells)
        : facets
          ? cellsByLocalFacet(space.mesh, facets, field.support?.(space.mesh))
          : Array.from({ length: dimension + 1 }, () => load.cells);
    const shared = load.bothSides ? bothSides(space.mesh, load) : undefined;
    (shared?.map(({ cells }) => cells) ?? byLocalFacet).forEach((cells, facet) => {
      const rule = facetRule(dimension, facet, degree);
      const onFacet = integrals(
        operand,
        rule,
        (cell) => cell.facetMeasure(facet) * weightOf(cell, facet),
      );
      const functionals = load.normal ? alongNormal(onFacet, facet) : onFacet;
      add(
        { ...functionals, tables: tablesOf(load, space.mesh, facet) },
        cells,
        shared?.[facet].coefficient,
      );
    });
  } else {
    const rule = simplexRule(dimension, degree);
    if (addPackedLoad(space, load, operand, rule, time, target)) return;
    add(
      integrals(operand, rule, (cell) => cell.measure * weightOf(cell)),
      load.cells,
    );
  }
}
