import type { Arena } from '../kernels/heap.ts';

/**
 * What does not depend on the length of the step, such as coarse meshes, transfers and orderings.
 * The systems of one run share a cache, and have the same mesh, numbering and fixed unknowns.
 */
export class RunCache {
  private readonly values = new Map<string, unknown>();

  constructor(
    private readonly arena: Arena,
    private readonly lasting?: RunCache,
  ) {}

  /**
   * For a matrix whose leakage differs from that of the others. The cellwise levels hold theirs, so they
   * last only as long as `arena`. All else is shared.
   */
  forOneMatrix(arena: Arena): RunCache {
    return new RunCache(arena, this);
  }

  /** The value of this name, made on first use in memory that lasts as long as the run. */
  get<T>(name: string, make: (arena: Arena) => T): T {
    if (this.lasting && !name.startsWith('cellwise')) return this.lasting.get(name, make);
    if (!this.values.has(name)) this.values.set(name, make(this.arena));
    return this.values.get(name) as T;
  }
}
