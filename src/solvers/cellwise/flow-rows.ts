// With G the differences of pressure along the fluxes, eliminating those leaves −τ GᵀM⁻¹G.
import { positionsByValue } from '../../linalg/lists.ts';
import type { FluxGroups } from './flux-groups.ts';
import type { Rows } from './rows.ts';

/** Returns a function that adds one network's part of a row of −GᵀM⁻¹G. */
export function flowRows(groups: FluxGroups, size: number): (row: number, rows: Rows) => void {
  const { start, inverseStart, inverses, ends } = groups;
  const uses = positionsByValue(ends, size + 1);
  const groupOf = new Int32Array(ends.length / 2);
  for (let group = 0; group + 1 < start.length; group++) {
    for (let flux = start[group]; flux < start[group + 1]; flux++) groupOf[flux] = group;
  }
  let sums = new Float64Array(64);
  return (row, rows) => {
    for (let k = uses.start[row], last = uses.start[row + 1]; k < last;) {
      const group = groupOf[uses.items[k] >> 1];
      const first = start[group];
      const n = start[group + 1] - first;
      if (n > sums.length) sums = new Float64Array(n);
      for (let j = 0; j < n; j++) sums[j] = 0;
      for (; k < last && groupOf[uses.items[k] >> 1] === group; k++) {
        const sign = uses.items[k] & 1 ? 1 : -1;
        const from = inverseStart[group] + ((uses.items[k] >> 1) - first) * n;
        for (let j = 0; j < n; j++) sums[j] += sign * inverses[from + j];
      }
      rows.reserve(2 * n);
      for (let j = 0, at = 2 * first; j < n; j++, at += 2) {
        if (ends[at] < size) rows.add(ends[at], sums[j]);
        if (ends[at + 1] < size) rows.add(ends[at + 1], -sums[j]);
      }
    }
  };
}

/** load += GᵀM⁻¹ share·f, for the load f of the fluxes. */
export function addFluxLoad(groups: FluxGroups, f: Float64Array, load: Float64Array): void {
  const { start, inverseStart, inverses, dofs, shares, ends } = groups;
  for (let group = 0; group + 1 < start.length; group++) {
    const first = start[group];
    const n = start[group + 1] - first;
    for (let j = 0; j < n; j++) {
      const drive = shares[first + j] * f[dofs[first + j]];
      if (drive === 0) continue;
      for (let i = 0, from = inverseStart[group] + j * n, at = 2 * first; i < n; i++, at += 2) {
        const flow = inverses[from + i] * drive;
        if (ends[at] < load.length) load[ends[at]] += flow;
        if (ends[at + 1] < load.length) load[ends[at + 1]] -= flow;
      }
    }
  }
}

/** w += share·M⁻¹ (share·f/τ + G p) */
export function addFluxes(
  { start, inverseStart, inverses, dofs, shares, ends }: FluxGroups,
  f: Float64Array,
  tau: number,
  p: Float64Array,
  w: Float64Array,
): void {
  let drives = new Float64Array(64);
  for (let group = 0; group + 1 < start.length; group++) {
    const first = start[group];
    const n = start[group + 1] - first;
    if (n > drives.length) drives = new Float64Array(n);
    for (let j = 0, at = 2 * first; j < n; j++, at += 2) {
      const upstream = ends[at] < p.length ? p[ends[at]] : 0;
      const downstream = ends[at + 1] < p.length ? p[ends[at + 1]] : 0;
      drives[j] = upstream - downstream + (shares[first + j] * f[dofs[first + j]]) / tau;
    }
    for (let i = 0, from = inverseStart[group]; i < n; i++) {
      let flow = 0;
      for (let j = 0; j < n; j++) flow += inverses[from++] * drives[j];
      w[dofs[first + i]] += shares[first + i] * flow;
    }
  }
}
