// Transfers by point values, which need no nested meshes: the linear displacement at vertices, the
// bubbles' fluxes and the facet pressures at the midpoints of facets, and the pressures at centroids.
import type { Arena } from '../../kernels/heap.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { Locations } from '../../mesh/coarsen/index.ts';
import { facetVectors, outwardSign, signedVolumes } from './cell-measures.ts';
import { conductances } from './coarse-forms.ts';
import { sealedFacets } from './form.ts';
import type { MeshLevel } from './mesh-level.ts';
import { Rows } from './rows.ts';

/** For each unknown, its vertex, facet or cell. */
function entitiesOf({ numbering }: MeshLevel): Int32Array {
  const { ofVertex, ofBubble, ofTrace, ofCell, size } = numbering;
  const entityOf = new Int32Array(size);
  for (const numbers of [ofVertex, ofBubble, ...ofTrace, ofCell]) {
    for (let n = 0; numbers && n < numbers.length; n++)
      if (numbers[n] >= 0) entityOf[numbers[n]] = n;
  }
  return entityOf;
}

export function prolongation(
  fine: MeshLevel,
  coarse: MeshLevel,
  { ofVertex, ofFacet, ofCell, locator }: Locations,
  arena: Arena,
): SparseMatrix {
  const { mesh, flows, porous } = fine.form;
  const { dimension: d, coordinates, facets } = mesh;
  const { size, firstBubble, firstTrace, firstCell } = fine.numbering;
  const { cells: corners, facets: coarseFacets, vertexAxes } = coarse.form.mesh;
  const coarseCoordinates = coarse.form.mesh.coordinates;
  const from = coarse.numbering;
  const rows = new Rows(size, from.size, (d + 2) * size, arena);
  const entityOf = entitiesOf(fine);
  const point = new Float64Array(3);
  const weightsAt = (cell: number) => locator.weights(cell, point[0], point[1], point[2]);
  const moveToFacet = (facet: number) => {
    for (let a = 0; a < d; a++) {
      let sum = 0;
      for (let k = d * facet; k < d * facet + d; k++)
        sum += coordinates[d * facets.vertices[k] + a];
      point[a] = sum / d;
    }
  };

  const identity = d === 2 ? [1, 0, 0, 1] : [1, 0, 0, 0, 1, 0, 0, 0, 1];
  for (let row = 0; row < firstBubble; row += d) {
    const vertex = entityOf[row];
    const cell = ofVertex[vertex];
    for (let a = 0; a < d; a++) point[a] = coordinates[d * vertex + a];
    const weights = weightsAt(cell);
    const axes = mesh.vertexAxes.get(vertex) ?? identity;
    for (let i = 0; i < d; i++) {
      rows.reserve(d * (d + 1));
      for (let k = 0; k <= d && !fine.held[row + i]; k++) {
        if (Math.abs(weights[k]) < 1e-9) continue;
        const corner = corners[cell * (d + 1) + k];
        const others = vertexAxes.get(corner) ?? identity;
        for (let j = 0; j < d; j++) {
          let cosine = 0;
          for (let a = 0; a < d; a++) cosine += axes[i * d + a] * others[j * d + a];
          const column = from.ofVertex[corner] + j;
          if (cosine !== 0 && !coarse.held[column]) rows.add(column, weights[k] * cosine);
        }
      }
      rows.endRow();
    }
  }

  // A coarse bubble stands for the RT0 field of its flux, which has the same divergence.
  const [vectors, volumes] = [facetVectors(mesh), signedVolumes(coarse.form.mesh)];
  for (let row = firstBubble; row < firstTrace; row++) {
    const facet = entityOf[row];
    const cell = ofFacet[facet];
    moveToFacet(facet);
    rows.reserve(d + 1);
    for (let local = 0; local <= d; local++) {
      const column = from.ofBubble[coarseFacets.ofCell[cell * (d + 1) + local]];
      const opposite = corners[cell * (d + 1) + d - local];
      let flux = 0;
      for (let a = 0; a < d; a++)
        flux += vectors[d * facet + a] * (point[a] - coarseCoordinates[d * opposite + a]);
      flux *= outwardSign(d, volumes[cell], local) / (d * Math.abs(volumes[cell]));
      if (column >= 0 && Math.abs(flux) > 1e-9) rows.add(column, flux);
    }
    rows.endRow();
  }

  // The facet pressures of a coarse cell span a linear function. A sealed facet has the cell's own.
  const mobility = flows.map(
    (flow) => flow && conductances(new Float64Array(mesh.cellCount).fill(1), flow.resistance),
  );
  const sealed = coarse.form.flows.map((flow) => flow && sealedFacets(coarse.form, flow));
  for (let row = firstTrace; row < firstCell;) {
    const facet = entityOf[row];
    moveToFacet(facet);
    for (let network = 0; network < flows.length; network++) {
      if (fine.numbering.ofTrace[network]?.[facet] !== row) continue;
      rows.reserve(2 * d + 4);
      const a = (mesh.facetSides[2 * facet] / (d + 1)) | 0;
      const b = (mesh.facetSides[2 * facet + 1] / (d + 1)) | 0;
      const k = mobility[network]!;
      for (let n = 0; n < 2; n++) {
        const cell = ofCell[n ? b : a];
        const share = k[n ? b : a] / (k[a] + k[b]);
        const weights = weightsAt(cell);
        const p = from.ofCell[cell] + 1 + network;
        for (let local = 0; local <= d; local++) {
          const side = coarseFacets.ofCell[cell * (d + 1) + local];
          const weight = share * (1 - d * weights[d - local]);
          const trace = from.ofTrace[network]![side];
          if (trace >= 0) rows.add(trace, weight);
          else if (sealed[network]![side]) rows.add(p, weight);
        }
      }
      rows.endRow();
      row++;
    }
  }

  for (let row = firstCell; row < size; row += 1 + flows.length) {
    const cell = entityOf[row];
    for (let i = 0; i <= flows.length; i++) {
      rows.reserve(1);
      if (i === 0 || porous[cell]) rows.add(from.ofCell[ofCell[cell]] + i, 1);
      rows.endRow();
    }
  }
  return rows.finish();
}
