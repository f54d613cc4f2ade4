import type { Mesh } from '../../mesh/mesh.ts';
import { perMesh } from '../../mesh/per-mesh.ts';

/** |F| n for each facet, with the normal on which both its cells agree. */
export const facetVectors = perMesh(({ dimension: d, facets, coordinates: x }: Mesh) => {
  const { count, vertices } = facets;
  const vectors = new Float64Array(d * count);
  for (let at = 0; at < vectors.length; at += d) {
    const o = d * vertices[at];
    const a = d * vertices[at + 1];
    if (d === 2) {
      vectors[at] = x[a + 1] - x[o + 1];
      vectors[at + 1] = x[o] - x[a];
      continue;
    }
    const b = d * vertices[at + 2];
    for (let k = 0, i = 1, j = 2; k < 3; i = j, j = k++) {
      const ij = (x[a + i] - x[o + i]) * (x[b + j] - x[o + j]);
      vectors[at + k] = (ij - (x[a + j] - x[o + j]) * (x[b + i] - x[o + i])) / 2;
    }
  }
  return vectors;
});

/** Negative where the cell's ascending vertices turn the other way. */
export const signedVolumes = perMesh((mesh) => {
  const { dimension: d, cells, facets, coordinates: x } = mesh;
  const vectors = facetVectors(mesh);
  const volumes = new Float64Array(mesh.cellCount);
  for (let cell = 0, at = 0; cell < volumes.length; cell++, at += d + 1) {
    const facet = facets.ofCell[at + d];
    let sum = 0;
    for (let a = 0; a < d; a++)
      sum += vectors[d * facet + a] * (x[d * cells[at + 1] + a] - x[d * cells[at] + a]);
    volumes[cell] = sum / d;
  }
  return volumes;
});

export const cellVolumes = perMesh((mesh) => signedVolumes(mesh).map(Math.abs));

/** +1 where the normal of a cell's local facet points out of it. */
export function outwardSign(dimension: number, signedVolume: number, facet: number): number {
  return signedVolume > 0 === ((dimension - facet) % 2 === 0) ? 1 : -1;
}
