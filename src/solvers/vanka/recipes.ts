import { facetBlocksOf } from '../../fem/facet-blocks.ts';
import type { Patches } from '../../fem/patches.ts';
import type { System } from '../../fem/system.ts';
import type { BlockSet } from '../../linalg/blocks.ts';
import { Interner } from '../../linalg/interner.ts';
import { listAt, longestList, type Lists } from '../../linalg/lists.ts';

/** How to sum each patch's matrix from cell matrices, as kernels/assembly/patches.ts reads it. */
export interface Recipes {
  /** The layouts, one after another. */
  layouts: Int32Array;
  /** The distinct recipes: where a layout starts, and the address of each matrix. */
  words: Lists;
  recipeOf: Int32Array;
}

function encodeLayouts({ space }: System, cellParts: BlockSet[], { layouts }: Patches) {
  const { cellDofs, localSize } = space;
  const positionsOfParts = cellParts.map((part) =>
    listAt(part.outputs, 0).map((dof) => cellDofs.indexOf(dof)),
  );
  const words: number[] = [];
  const starts = layouts.map(({ groups, slots, numbers, facetNumbers }) => {
    const start = words.length;
    const blocks = (positionsOfParts.length * numbers.length) / localSize + facetNumbers.length;
    words.push(groups.length, slots.length - groups.length, blocks, ...groups);
    for (const positions of positionsOfParts) {
      for (let row = 0; row < numbers.length; row += localSize) {
        words.push(positions.length);
        for (let k = 0; k < positions.length; k++) words.push(numbers[row + positions[k]]);
      }
    }
    for (const block of facetNumbers) words.push(block.length, ...block);
    return start;
  });
  return { words: Int32Array.from(words), starts };
}

/** Equal patches get one recipe. */
export function patchRecipes(system: System, patches: Patches): Recipes {
  const coupled = facetBlocksOf(system.matrix);
  const parts = system.matrix.denseParts().filter((part) => part !== coupled);
  const { layoutOf, cells, facetBlocks } = patches;
  const { start, items } = cells;
  const { words: layouts, starts } = encodeLayouts(system, parts, patches);
  const interner = new Interner();
  const recipeOf = new Int32Array(layoutOf.length);
  const mostFacets = coupled ? longestList(facetBlocks!) : 0;
  const key = new Int32Array(1 + parts.length * longestList(cells) + mostFacets);
  for (let patch = 0; patch < recipeOf.length; patch++) {
    key[0] = starts[layoutOf[patch]];
    let length = 1;
    for (let p = 0; p < parts.length; p++) {
      const { matrixOf } = parts[p];
      for (let k = start[patch]; k < start[patch + 1]; k++) key[length++] = matrixOf[items[k]];
    }
    if (coupled) {
      for (const block of listAt(facetBlocks!, patch)) key[length++] = coupled.matrixOf[block];
    }
    recipeOf[patch] = interner.intern(key, length);
  }
  return { layouts, words: interner.sequences(), recipeOf };
}
