// The change of volume and the mean pressures of each region, as linear functionals of the state.
import { div, value } from '../../fem/forms.ts';
import { addLoad } from '../../fem/loads.ts';
import { constantFunction } from '../../fem/point-function.ts';
import type { Field, Space } from '../../fem/space.ts';
import { extract, sparseDot, type SparseVector } from '../../linalg/sparse-vector.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { cellSizes } from '../../physics/poroelasticity/scales.ts';
import type { Roles } from './views.ts';
import { supportedCells } from '../../fem/support.ts';

/** The key of the whole body. */
export const WHOLE_BODY = '*';

interface Part {
  porousVolume: number;
  dilation: SparseVector;
  pressures: SparseVector[];
}

export class RegionMeter {
  /** Cells that lie in the same regions are integrated once. */
  private readonly parts: Part[];
  private readonly partsOf: Map<string, number[]>;

  constructor(space: Space, { displacement, pressures }: Roles, { mesh, elastic }: Problem) {
    const partOf = new Int32Array(mesh.cellCount);
    let count = 1;
    for (const cells of mesh.regions.values()) {
      const split = new Map<number, number>();
      for (const cell of cells) {
        if (!split.has(partOf[cell])) split.set(partOf[cell], count++);
        partOf[cell] = split.get(partOf[cell])!;
      }
    }
    const members = Array.from({ length: count }, (): number[] => []);
    partOf.forEach((part, cell) => members[part].push(cell));
    const partsIn = (cells: Int32Array) => [...new Set(cells.map((cell) => partOf[cell]))];
    this.partsOf = new Map([[WHOLE_BODY, [...members.keys()]]]);
    for (const [name, cells] of mesh.regions) this.partsOf.set(name, partsIn(cells));

    const { measures } = cellSizes(mesh);
    const scratch = new Float64Array(space.size);
    const integral = (field: Field, operator: typeof value, cells: Int32Array) => {
      const { localStart, localSize } = space.range(field);
      if (localSize === 1 && !field.element.virtual) {
        const own = supportedCells(mesh, field, cells)!;
        const values = new Float64Array(own.length).map((_, k) => measures[own[k]]);
        return {
          indices: own.map((cell) => space.cellDofs[cell * space.localSize + localStart]),
          values,
        };
      }
      addLoad(space, { field, operator, f: constantFunction([1]), factor: 1, cells }, 0, scratch);
      return extractOn(space, field, cells, scratch);
    };
    this.parts = members.map((list) => {
      const cells = Int32Array.from(list);
      return {
        porousVolume: list.reduce(
          (sum, cell) => sum + (elastic?.isElastic[cell] ? 0 : measures[cell]),
          0,
        ),
        dilation: integral(displacement, div, cells),
        pressures: pressures.map((p) => integral(p, value, cells)),
      };
    });
  }

  /** ∫ div u, and each pressure's mean over the cells with pores, or 0 where there are none. */
  read(x: Float64Array): [name: string, dilation: number, meanPressures: number[]][] {
    const sums = this.parts.map(({ porousVolume, dilation, pressures }) => [
      porousVolume,
      ...[dilation, ...pressures].map((each) => sparseDot(each, x)),
    ]);
    return [...this.partsOf].map(([name, parts]) => {
      const [volume, dilation, ...integrals] = sums[0].map((_, k) =>
        parts.reduce((sum, part) => sum + sums[part][k], 0),
      );
      return [name, dilation, integrals.map((each) => (volume > 0 ? each / volume : 0))];
    });
  }
}

/** Takes out of `dense` what a load on these cells has put there. A polygon's reaches beyond each triangle. */
function extractOn(
  space: Space,
  field: Field,
  cells: Int32Array,
  dense: Float64Array,
): SparseVector {
  const { start, end, localStart, localSize } = space.range(field);
  const dofs: number[] = [];
  if (field.element.virtual || cells.length * localSize > end - start) {
    for (let dof = start; dof < end; dof++) if (dense[dof] !== 0) dofs.push(dof);
  } else {
    for (const cell of cells)
      for (let i = 0; i < localSize; i++)
        dofs.push(space.cellDofs[cell * space.localSize + localStart + i]);
  }
  return extract(dense, Int32Array.from(dofs));
}
