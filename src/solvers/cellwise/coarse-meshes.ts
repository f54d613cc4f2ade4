// The next coarser mesh: the one that a mesh refines, or else one made by collapsing edges.
import { coarsenFacets } from '../../mesh/coarsen-facets.ts';
import { coarsenMesh, locateInCoarse } from '../../mesh/coarsen/index.ts';
import { positionsByValue, listAt } from '../../linalg/lists.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { Labels } from './labels.ts';

/** A mesh that keeps more than this share of the cells is not worth a level. */
const STALLED = 0.7;

/** The coarse cell of each fine vertex and centroid. */
export interface Parents {
  ofVertex: Int32Array;
  ofCell: Int32Array;
}

export interface CoarseMesh extends Labels {
  mesh: Mesh;
  /** For each coarse cell, a fine one nearby that has its label. */
  fineCellOf: Int32Array;
  parents: Parents;
}

/** Undefined if the mesh resists. */
export function collapsed(fine: Mesh, labels: Labels): CoarseMesh | undefined {
  const coarse = coarsenMesh(fine, labels);
  if (coarse.mesh.cellCount > STALLED * fine.cellCount) return undefined;
  return { ...coarse, parents: locateInCoarse(fine, labels.cellLabels, coarse) };
}

/** Undefined if its cells or facets would mix labels. */
export function unrefined(fine: Mesh, labels: Labels, mesh: Mesh): CoarseMesh | undefined {
  const { dimension: d, cells } = fine;
  const ofCell = new Int32Array(fine.cellCount);
  const ofVertex = new Int32Array(fine.vertexCount);
  const fineCellOf = new Int32Array(mesh.cellCount);
  const cellLabels = new Int32Array(mesh.cellCount);
  for (let cell = 0; cell < ofCell.length; cell++) {
    const parent = (ofCell[cell] = cell >> d);
    cellLabels[parent] = labels.cellLabels[(fineCellOf[parent] = parent << d)];
    if (cellLabels[parent] !== labels.cellLabels[cell]) return undefined;
    for (let k = 0; k <= d; k++) ofVertex[cells[cell * (d + 1) + k]] = parent;
  }
  const facetLabels = new Int32Array(mesh.facets.count);
  const labelCount = labels.facetLabels.reduce((most, label) => Math.max(most, label)) + 1;
  const groups = positionsByValue(labels.facetLabels, labelCount);
  for (let label = 1; label < labelCount; label++) {
    const facets = listAt(groups, label);
    if (facets.length === 0) continue;
    const coarse = coarsenFacets(facets, fine, mesh);
    if (coarse.length << (d - 1) !== facets.length) return undefined;
    for (const facet of coarse) facetLabels[facet] = label;
  }
  return { mesh, cellLabels, facetLabels, fineCellOf, parents: { ofVertex, ofCell } };
}
