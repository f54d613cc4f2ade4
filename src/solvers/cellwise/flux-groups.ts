// Splits a network's mass matrix M into small independent groups of fluxes, and inverts them. BDM1
// under the vertex rule falls apart by vertex. RT0 is hybridised: each cell gets fluxes of its own,
// and a pressure on each inner facet makes them agree.
import { cellIntegrals } from '../../fem/cell-integrals.ts';
import { valueIn } from '../../fem/cell-values.ts';
import { cellsByLocalFacet } from '../../fem/functionals.ts';
import { termIntegrator } from '../../fem/term-integrals.ts';
import { invertInPlace } from '../../linalg/dense.ts';
import { CellGeometry } from '../../mesh/geometry.ts';
import { outwardSign, signedVolumes } from './cell-measures.ts';
import { isHybridised, sealedFacets, type Flow, type LevelForm } from './form.ts';
import type { Numbering } from './numbering.ts';

/** In each group, M w = share·f/τ + p(upstream) − p(downstream). */
export interface FluxGroups {
  /** Where each group's fluxes start, and its M⁻¹. */
  start: Int32Array;
  inverseStart: Int32Array;
  inverses: Float64Array;
  /** For each flux, which unknown of its field it is, and how much of that unknown it stands for. */
  dofs: Int32Array;
  shares: Float64Array;
  /** For each flux, the pressures upstream and downstream. Outside the body, the level's size. */
  ends: Int32Array;
}

/** The fluxes in their groups, and for each local unknown of each cell its flux, or −1. */
function arrange(form: LevelForm, flow: Flow, network: number, numbering: Numbering) {
  const { mesh, porous } = form;
  const { dimension: d, facets, cellCount } = mesh;
  const { ofCell, ofVertex, firstCell, size } = numbering;
  const traces = numbering.ofTrace[network];
  const sealed = sealedFacets(form, flow);
  const volumes = signedVolumes(mesh);
  const perFacet = traces ? 1 : d;
  const groupOf = (cell: number, dof: number) =>
    traces
      ? (ofCell[cell] - firstCell) / (1 + form.flows.length)
      : ofVertex[facets.vertices[dof]] / d;
  const isFirstSide = (facet: number, side: number) => mesh.facetSides[2 * facet] === side;

  const start = new Int32Array((traces ? cellCount : mesh.vertexCount) + 1);
  for (let side = 0; side < facets.ofCell.length; side++) {
    const facet = facets.ofCell[side];
    const cell = (side / (d + 1)) | 0;
    if (sealed[facet] || !porous[cell] || !(traces || isFirstSide(facet, side))) continue;
    for (let k = 0; k < perFacet; k++) start[groupOf(cell, facet * perFacet + k) + 1]++;
  }
  for (let group = 1; group < start.length; group++) start[group] += start[group - 1];

  const next = start.slice();
  const dofs = new Int32Array(start[start.length - 1]);
  const groups = new Int32Array(dofs.length);
  const ends = new Int32Array(2 * dofs.length).fill(size);
  const fluxOf = new Int32Array(facets.ofCell.length * perFacet).fill(-1);
  for (let side = 0; side < facets.ofCell.length; side++) {
    const facet = facets.ofCell[side];
    const cell = (side / (d + 1)) | 0;
    if (sealed[facet] || !porous[cell]) continue;
    const end = outwardSign(d, volumes[cell], side - cell * (d + 1)) > 0 ? 0 : 1;
    const isNew = traces || isFirstSide(facet, side);
    for (let k = 0; k < perFacet; k++) {
      const group = groupOf(cell, facet * perFacet + k);
      const flux = isNew ? next[group]++ : fluxOf[mesh.facetSides[2 * facet] * perFacet + k];
      fluxOf[side * perFacet + k] = flux;
      dofs[flux] = facet * perFacet + k;
      groups[flux] = group;
      ends[2 * flux + end] = ofCell[cell] + 1 + network;
      if (traces && traces[facet] >= 0) ends[2 * flux + 1 - end] = traces[facet];
    }
  }
  return { start, dofs, groups, ends, fluxOf, localSize: (d + 1) * perFacet };
}

/** Visits the integrals of each term in each porous cell that it concerns. */
function forEachTable(
  { mesh, porous }: LevelForm,
  { resistance }: Flow,
  localSize: number,
  visit: (cell: number, table: Float64Array, factor: number, isMirrored: boolean) => void,
): void {
  for (const term of resistance.filter(({ coefficient }) => coefficient !== 0)) {
    const { facets, coefficient, mirrored = false } = term;
    if (!facets) {
      const integralsOf = cellIntegrals(mesh, term);
      for (let cell = 0; cell < mesh.cellCount; cell++) {
        if (porous[cell] && valueIn(coefficient, cell) !== 0)
          visit(cell, integralsOf(cell), 1, mirrored);
      }
      continue;
    }
    const [geometry, table] = [new CellGeometry(mesh), new Float64Array(localSize ** 2)];
    cellsByLocalFacet(mesh, facets, porous).forEach((cells, localFacet) => {
      const integrate = termIntegrator({ ...term, localFacet });
      for (const cell of cells) {
        integrate(geometry.moveTo(cell), table);
        visit(cell, table, valueIn(coefficient, cell), mirrored);
      }
    });
  }
}

export function fluxGroups(form: LevelForm, network: number, numbering: Numbering): FluxGroups {
  const flow = form.flows[network]!;
  const { start, dofs, groups, ends, fluxOf, localSize } = arrange(form, flow, network, numbering);
  const groupCount = start.length - 1;
  const inverseStart = new Int32Array(groupCount + 1);
  let largest = 0;
  for (let group = 0; group < groupCount; group++) {
    const n = start[group + 1] - start[group];
    inverseStart[group + 1] = inverseStart[group] + n * n;
    largest = Math.max(largest, n);
  }
  const inverses = new Float64Array(inverseStart[groupCount]);
  const rowOf = new Int32Array(dofs.length);
  for (let flux = 0; flux < dofs.length; flux++) {
    const first = start[groups[flux]];
    rowOf[flux] =
      inverseStart[groups[flux]] + (flux - first) * (start[groups[flux] + 1] - first) - first;
  }
  forEachTable(form, flow, localSize, (cell, table, factor, isMirrored) => {
    for (let j = 0, at = cell * localSize; j < localSize; j++) {
      const b = fluxOf[at + j];
      for (let i = 0; b >= 0 && i < localSize; i++) {
        const a = fluxOf[at + i];
        const entry = table[j * localSize + i];
        if (entry === 0 || a < 0 || groups[a] !== groups[b]) continue;
        inverses[rowOf[a] + b] += factor * entry;
        if (isMirrored) inverses[rowOf[b] + a] += factor * entry;
      }
    }
  });

  // Of two cells' fluxes through a facet, the one that meets more resistance is the more accurate.
  const shares = new Float64Array(dofs.length).fill(1);
  if (isHybridised(flow)) {
    const sums = new Float64Array(form.mesh.facets.count);
    for (let flux = 0; flux < dofs.length; flux++)
      sums[dofs[flux]] += shares[flux] = inverses[rowOf[flux] + flux];
    for (let flux = 0; flux < dofs.length; flux++) shares[flux] /= sums[dofs[flux]];
  }
  const column = new Float64Array(largest);
  for (let group = 0; group < groupCount; group++)
    invertInPlace(inverses, inverseStart[group], start[group + 1] - start[group], column);
  return { start, inverseStart, inverses, dofs, shares, ends };
}
