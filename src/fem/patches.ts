import { fixedFlags } from '../linalg/block-matrix.ts';
import { classify, Interner } from '../linalg/interner.ts';
import { listAt, longestList, type Lists } from '../linalg/lists.ts';
import { dofCorners } from './element.ts';
import type { FacetBlocks } from './facet-blocks.ts';
import { neighbourhoods, type Neighbourhoods } from './neighbourhoods.ts';
import type { Field, Space } from './space.ts';

/**
 * How a patch numbers the free unknowns of its cells: its own, multipliers last, and then the
 * others, which are its halo. Patches that are joined and constrained alike share a layout.
 */
export interface PatchLayout {
  /**
   * For each of its own unknowns, the number of its field among the cellwise multipliers, or −1.
   * Multipliers that couple across cells count as −1, since other patches depend on them.
   */
  groups: number[];
  multipliers: number;
  /** For each unknown, the position of a cell in the patch, and the unknown's position in that. */
  slots: Int32Array;
  positions: Int32Array;
  /** The patch's number for each unknown of each cell; −1 where it is fixed. */
  numbers: Int32Array;
  /** The same for each of its facet blocks. */
  facetNumbers: Int32Array[];
}

export interface Patches {
  /** The unknowns of each patch, without its halo. */
  dofs: Lists;
  /** The cells in which they appear. */
  cells: Lists;
  /** The facet blocks in which they appear, if the matrix has any. */
  facetBlocks?: Lists;
  layouts: PatchLayout[];
  layoutOf: Int32Array;
  /** Which chunks of patches can be relaxed at once. */
  schedule: Lists;
}

/** Equal for cells with the same local unknowns fixed and the same facets cut; 0 for those with none. */
function fixedPatterns(
  { cellDofs, localSize, mesh, fields }: Space,
  isFixed: Uint8Array,
): Int32Array {
  const patternOf = new Int32Array(mesh.cellCount);
  const patterns = new Interner();
  const key = new Int32Array(localSize);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    let count = 0;
    for (let i = 0; i < localSize; i++)
      if (isFixed[cellDofs[cell * localSize + i]]) key[count++] = i;
    if (count > 0) patternOf[cell] = 1 + patterns.intern(key, count);
  }
  const corners = mesh.dimension + 1;
  fields.forEach(({ cuts }, n) => {
    for (const facet of cuts?.(mesh) ?? []) {
      const side = mesh.facetSides[2 * facet + 1];
      const cell = Math.floor(side / corners);
      key.set([-1 - n * corners - (side % corners), patternOf[cell]]);
      patternOf[cell] = 1 + patterns.intern(key, 2);
    }
  });
  return patternOf;
}

/** Returns a function that lays out the patch of a vertex. */
function layoutMaker(
  space: Space,
  isFixed: Uint8Array,
  fields: readonly Field[],
  { cells, blocks }: Neighbourhoods,
  coupled?: FacetBlocks,
) {
  const { cellDofs, localSize, mesh } = space;
  const corners = mesh.dimension + 1;
  const isCellwise = (field: Field) => {
    const { start, end } = space.range(field);
    const isCoupled =
      coupled && listAt(coupled.outputs, 0).some((dof) => dof >= start && dof < end);
    return !isCoupled && dofCorners(field.element).every((span) => span.length === corners);
  };
  const multipliers = space.fields.filter((field) => field.multiplier && isCellwise(field));
  const locals = space.fields.flatMap((field) =>
    dofCorners(field.element).map((span) => ({
      span: fields.includes(field) ? span : [],
      group: multipliers.indexOf(field),
      ownPass: multipliers.includes(field) ? 2 : Number(field.multiplier ?? false),
    })),
  );
  const numberOf = new Int32Array(space.size);

  return (vertex: number): PatchLayout => {
    const star = listAt(cells, vertex);
    const [groups, slots, positions, dofs]: number[][] = [[], [], [], []];
    const numbers = new Int32Array(star.length * localSize);
    // Own unknowns, own multipliers, own cellwise multipliers, halo.
    for (let pass = 0; pass < 4; pass++) {
      for (let slot = 0; slot < star.length; slot++) {
        let corner = corners - 1;
        while (corner >= 0 && mesh.cells[star[slot] * corners + corner] !== vertex) corner--;
        for (let i = 0; i < localSize; i++) {
          const { span, group, ownPass } = locals[i];
          if (pass < 3 && pass !== ownPass) continue;
          const isOwn = span.includes(corner);
          if (isOwn === (pass === 3)) continue;
          const dof = cellDofs[star[slot] * localSize + i];
          if (!isFixed[dof] && numberOf[dof] === 0) {
            numberOf[dof] = dofs.push(dof);
            slots.push(slot);
            positions.push(i);
            if (isOwn) groups.push(group);
          }
          numbers[slot * localSize + i] = numberOf[dof] - 1;
        }
      }
    }
    const facetNumbers = Array.from(blocks ? listAt(blocks, vertex) : [], (block) =>
      Int32Array.from(listAt(coupled!.outputs, block), (dof) => numberOf[dof] - 1),
    );
    for (const dof of dofs) numberOf[dof] = 0;
    return {
      groups,
      multipliers: groups.filter((group) => group >= 0).length,
      slots: Int32Array.from(slots),
      positions: Int32Array.from(positions),
      numbers,
      facetNumbers,
    };
  };
}

/** Each patch's unknowns in the order of its layout. `allocate` says where the lists are to live. */
export function listUnknowns(
  { cellDofs, localSize }: Space,
  { cells, layouts, layoutOf }: Pick<Patches, 'cells' | 'layouts' | 'layoutOf'>,
  withHalo: boolean,
  allocate: (length: number) => Int32Array = (length) => new Int32Array(length),
): Lists {
  const lengths = layouts.map(({ slots, groups }) => (withHalo ? slots.length : groups.length));
  const start = allocate(layoutOf.length + 1);
  for (let n = 0; n < layoutOf.length; n++) start[n + 1] = start[n] + lengths[layoutOf[n]];
  const items = allocate(start[layoutOf.length]);
  const star = cells.items;
  for (let n = 0; n < layoutOf.length; n++) {
    const { slots, positions } = layouts[layoutOf[n]];
    const firstCell = cells.start[n];
    for (let k = 0, at = start[n], end = start[n + 1]; at < end; k++, at++) {
      items[at] = cellDofs[star[firstCell + slots[k]] * localSize + positions[k]];
    }
  }
  return { start, items };
}

/**
 * One patch per vertex: the fields' free unknowns on every entity that contains it. The matrix's
 * facet blocks, if it has any, widen the halo.
 */
export function vertexPatches(
  space: Space,
  fixed: Int32Array,
  fields: readonly Field[] = space.fields,
  coupled?: FacetBlocks,
): Patches {
  const around = neighbourhoods(space.mesh, coupled?.facets);
  const { cells, topologyOf, schedule } = around;
  const isFixed = fixedFlags(space.size, fixed);
  const patternOf = fixedPatterns(space, isFixed);
  const key = new Int32Array(1 + longestList(cells));
  const { classOf: layoutOf, representatives } = classify(topologyOf.length, key, (vertex) => {
    key[0] = topologyOf[vertex];
    let length = 1;
    for (let k = cells.start[vertex]; k < cells.start[vertex + 1]; k++)
      key[length++] = patternOf[cells.items[k]];
    return length;
  });
  const layouts = Array.from(representatives, layoutMaker(space, isFixed, fields, around, coupled));
  let dofs: Lists | undefined;
  return {
    get dofs() {
      return (dofs ??= listUnknowns(space, this, false));
    },
    cells,
    facetBlocks: around.blocks,
    layouts,
    layoutOf,
    schedule,
  };
}
