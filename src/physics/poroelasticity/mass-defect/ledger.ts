import type { Mesh } from '../../../mesh/mesh.ts';
import { isDiagonal } from '../../../mesh/polygons.ts';

/** The volumes that enter one network's balances, by cell or by polygon. */
export class Ledger {
  /** Their sum, which conservation makes zero. */
  readonly net: Float64Array;
  /** The sum of their magnitudes over the mesh. */
  gross = 0;

  constructor(
    private readonly mesh: Mesh,
    /** The account of each cell; −1 if it has no pores. */
    private readonly accountOf: Int32Array,
  ) {
    this.net = new Float64Array(mesh.cellCount);
  }

  add(cell: number, volume: number): void {
    const account = this.accountOf[cell];
    if (account < 0) return;
    this.net[account] += volume;
    this.gross += Math.abs(volume);
  }

  addInCells(volumeIn: (cell: number) => number): void {
    for (let cell = 0; cell < this.mesh.cellCount; cell++) this.add(cell, volumeIn(cell));
  }

  /** What leaves a facet's first cell enters its second. */
  addOnFacets(volumes: Float64Array, factor = 1): void {
    const { mesh } = this;
    mesh.facetSides.forEach((side, at) => {
      if (side < 0 || isDiagonal(mesh, side)) return;
      const cell = Math.floor(side / (mesh.dimension + 1));
      this.add(cell, (at % 2 === 0 ? factor : -factor) * volumes[at >> 1]);
    });
  }
}
