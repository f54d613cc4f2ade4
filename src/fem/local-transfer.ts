// Interpolation from one cell to its children.
import { invertDefinite } from '../linalg/dense.ts';
import { CellGeometry } from '../mesh/geometry.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { childCorners } from '../mesh/refine.ts';
import { dofCorners, elementSize, type Element } from './element.ts';
import { cellMean, div, value } from './forms.ts';
import { simplexRule } from './quadrature.ts';
import type { Field } from './space.ts';
import { tableLength, tabulator } from './tabulate.ts';

/**
 * `canonical` takes the fine unknowns of the coarse function. The other two then reset the facet
 * unknowns inside the parent so that a function without mean divergence keeps none in any child:
 * `balanced` shares the parent's divergence evenly, `published` gives it all to the inner children.
 * They need unknowns on the facets; other elements are always interpolated canonically.
 */
export type Interpolation = 'canonical' | 'balanced' | 'published';

/** The distinct unknowns of a cell's children. */
export interface ChildDofs {
  /** For each distinct unknown, a child that has it and its local index there. */
  sources: { child: number; local: number }[];
  /** The distinct unknown behind each local one of each child. */
  rowOf: number[][];
}

export function childDofs(element: Element): ChildDofs {
  const spans = dofCorners(element);
  const rows = new Map<string, number>();
  const sources: ChildDofs['sources'] = [];
  const rowOf = childCorners(element.dimension).map((corners, child) =>
    spans.map((span, local) => {
      const key = `${span.map((corner) => corners[corner]).join(' ')}:${local - spans.indexOf(span)}`;
      if (!rows.has(key)) rows.set(key, sources.push({ child, local }) - 1);
      return rows.get(key)!;
    }),
  );
  return { sources, rowOf };
}

/** Fills matrix[row·columns + j]: fine unknown `row` of coarse basis function j, for one parent. */
export type LocalTransfer = (parent: number, matrix: Float64Array) => void;

function canonicalTransfer(field: Field, coarse: Mesh, fine: Mesh): LocalTransfer {
  const { element } = field;
  const d = element.dimension;
  const size = elementSize(element);
  const { sources } = childDofs(element);
  const { points, weigh } = element.unknowns(element.degree);
  const tabulators = childCorners(d).map((corners) => {
    const inParent = points.map((point) => {
      const lambda = new Float64Array(d + 1);
      corners.forEach((ends, i) => ends.forEach((end) => (lambda[end] += point[i] / 2)));
      return lambda;
    });
    return tabulator(value(field), inParent);
  });
  const samples = new Float64Array(tableLength(value(field), points));
  const weights = new Float64Array(samples.length);
  const width = samples.length / size;
  const [parentCell, childCell] = [new CellGeometry(coarse), new CellGeometry(fine)];

  return (parent, matrix) => {
    parentCell.moveTo(parent);
    matrix.fill(0);
    for (let row = 0, current = -1; row < sources.length; row++) {
      const { child, local } = sources[row];
      if (child !== current) {
        current = child;
        tabulators[child](parentCell, samples);
        weigh(childCell.moveTo((parent << d) + child), weights.fill(0));
      }
      for (let k = 0; k < width; k++) {
        const weight = weights[local * width + k];
        if (weight === 0) continue;
        for (let j = 0; j < size; j++) matrix[row * size + j] += weight * samples[j * width + k];
      }
    }
  };
}

/** Corrects the inner facets by the least fluxes that give each child its share of divergence. */
function divergenceCorrection(field: Field, fine: Mesh, even: number[]): LocalTransfer {
  const { element } = field;
  const d = element.dimension;
  const size = elementSize(element);
  const { rowOf } = childDofs(element);
  const children = rowOf.length;
  const spans = dofCorners(element);
  const innerUnknowns = rowOf.flatMap((rows, child) =>
    rows.flatMap((row, local) => {
      const other = rowOf.findIndex((list, n) => n > child && list.includes(row));
      return spans[local].length === d && other >= 0 ? { row, child, local, other } : [];
    }),
  );
  // The unknowns of one facet follow each other.
  const perFacet = element.dofsPerEntity[d - 1];
  const innerFacets = innerUnknowns.flatMap((first, n) =>
    n % perFacet === 0 ? { ...first, unknowns: innerUnknowns.slice(n, n + perFacet) } : [],
  );
  // The children's graph Laplacian; adding ones removes its null space.
  const laplacian = rowOf.map(() => new Array<number>(children).fill(1));
  for (const { child, other } of innerFacets) {
    laplacian[child][child]++;
    laplacian[other][other]++;
    laplacian[child][other]--;
    laplacian[other][child]--;
  }
  const inverse = invertDefinite(laplacian);
  const tabulate = tabulator(cellMean(div(field)), simplexRule(d, 0).points);
  const outflows = rowOf.map(() => new Float64Array(size));
  const [defects, volumes] = [new Float64Array(children), new Float64Array(children)];
  const cell = new CellGeometry(fine);

  return (parent, matrix) => {
    outflows.forEach((outflow, child) => {
      tabulate(cell.moveTo((parent << d) + child), outflow);
      for (let i = 0; i < size; i++) outflow[i] *= cell.volume;
      volumes[child] = even[child] * cell.volume;
    });
    // Around an axis the children differ in volume.
    const shares = fine.axisymmetric
      ? volumes.map((own) => own / volumes.reduce((a, b) => a + b))
      : even;
    for (let j = 0; j < size; j++) {
      let total = 0;
      for (let child = 0; child < children; child++) {
        let net = 0;
        for (let i = 0; i < size; i++)
          net += outflows[child][i] * matrix[rowOf[child][i] * size + j];
        defects[child] = -net;
        total += net;
      }
      for (const { child, other, unknowns } of innerFacets) {
        let flux = 0;
        for (let n = 0; n < children; n++) {
          flux += (inverse[child][n] - inverse[other][n]) * (defects[n] + shares[n] * total);
        }
        let squares = 0;
        for (const { local } of unknowns) squares += outflows[child][local] ** 2;
        for (const { row, local } of unknowns)
          matrix[row * size + j] += (flux * outflows[child][local]) / squares;
      }
    }
  };
}

export function localTransfer(
  field: Field,
  coarse: Mesh,
  fine: Mesh,
  interpolation: Interpolation,
): LocalTransfer {
  const canonical = canonicalTransfer(field, coarse, fine);
  const { components, dimension, dofsPerEntity } = field.element;
  const hasFluxUnknowns = components > 1 && dofsPerEntity[dimension - 1] > 0;
  if (interpolation === 'canonical' || !hasFluxUnknowns) return canonical;
  const children = 2 ** coarse.dimension;
  const excluded = interpolation === 'published' ? coarse.dimension + 1 : 0;
  const shares = Array.from({ length: children }, (_, child) =>
    child < excluded ? 0 : 1 / (children - excluded),
  );
  const correct = divergenceCorrection(field, fine, shares);
  return (parent, matrix) => {
    canonical(parent, matrix);
    correct(parent, matrix);
  };
}
