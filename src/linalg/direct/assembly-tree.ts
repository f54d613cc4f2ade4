import { frontEntries } from './cost.ts';
import type { EliminationTree } from './minimum-fill.ts';

/** Fronts in postorder. Front f eliminates the unknowns order[firstUnknown[f] … firstUnknown[f + 1]). */
export interface AssemblyTree {
  order: Int32Array;
  firstUnknown: Int32Array;
  /** −1 for a root. */
  parent: Int32Array;
}

/** A front joins its parent if that adds few zeros, in number or as a share of their entries. */
const FREE_ZEROS = 32;
const ZERO_SHARE = 0.05;

/** The unknowns of each group after merging; zero for one that has joined its parent. */
function amalgamate({ groups, parent, pivots, border }: EliminationTree): Int32Array {
  const merged = pivots.slice();
  const zeros = new Float64Array(pivots.length);
  for (const child of groups) {
    const p = parent[child];
    if (p < 0) continue;
    const added = merged[child] * (merged[p] + border[p] - border[child]);
    const total = zeros[child] + zeros[p] + added;
    const entries = frontEntries(merged[child] + merged[p], border[p]);
    if (added > FREE_ZEROS && total > ZERO_SHARE * entries) continue;
    zeros[p] = total;
    merged[p] += merged[child];
    merged[child] = 0;
  }
  return merged;
}

/** Follows `parent` to a node with pivots, or past a root to −1, shortening the path for later calls. */
function owner(node: number, parent: Int32Array, pivots: Int32Array): number {
  let found = node;
  while (found >= 0 && pivots[found] === 0) found = parent[found];
  for (let v = node; v !== found;) {
    const next = parent[v];
    parent[v] = found;
    v = next;
  }
  return found;
}

/** Merges small groups into fronts and numbers them. Unknowns without a node form a last front. */
export function assemblyTree(tree: EliminationTree, nodeOf: Int32Array): AssemblyTree {
  const pivots = amalgamate(tree);
  const link = tree.parent.slice();
  const kept = tree.groups.filter((group) => pivots[group] > 0);
  const descendants = new Int32Array(pivots.length);
  let denseUnknowns = nodeOf.length;
  for (const group of kept) {
    denseUnknowns -= pivots[group];
    link[group] = owner(link[group], link, pivots);
    if (link[group] >= 0) descendants[link[group]] += descendants[group] + 1;
  }

  const count = kept.length + Math.sign(denseUnknowns);
  const parent = new Int32Array(count).fill(-1);
  const firstUnknown = new Int32Array(count + 1);
  const frontOf = new Int32Array(pivots.length);
  // Parents first: each subtree takes the highest numbers still free below its parent's.
  const freeBelow = new Int32Array(count + 1).fill(kept.length);
  for (const group of kept.reverse()) {
    const above = link[group] < 0 ? kept.length : frontOf[link[group]];
    const front = freeBelow[above] - 1;
    freeBelow[above] = front - descendants[group];
    freeBelow[front] = frontOf[group] = front;
    if (above < count) parent[front] = above;
    firstUnknown[front + 1] = pivots[group];
  }
  firstUnknown[count] += denseUnknowns;
  for (let front = 0; front < count; front++) firstUnknown[front + 1] += firstUnknown[front];

  const order = new Int32Array(nodeOf.length);
  const next = firstUnknown.slice();
  for (let i = 0; i < nodeOf.length; i++) {
    order[next[nodeOf[i] < 0 ? count - 1 : frontOf[owner(nodeOf[i], link, pivots)]]++] = i;
  }
  return { order, firstUnknown, parent };
}
