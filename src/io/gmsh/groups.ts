/** Collects the members of the physical groups of one dimension. */
export class GroupCollector {
  private readonly names: Map<number, string>;
  private readonly taken: Set<string>;
  private readonly members = new Map<number, number[][]>();

  constructor(names: Map<number, string>) {
    this.names = names;
    this.taken = new Set(names.values());
    for (const tag of names.keys()) this.members.set(tag, []);
  }

  add(groups: number[], indices: number[]): void {
    for (const tag of groups) {
      if (!this.members.has(tag)) this.members.set(tag, []);
      this.members.get(tag)?.push(indices);
    }
  }

  /** Its name, or else its number. */
  keyOf(tag: number): string {
    return this.names.get(tag) ?? (this.taken.has(`${tag}`) ? `#${tag}` : `${tag}`);
  }

  /** Fills `target` and returns the keys of the unnamed groups. Groups of one name are joined. */
  moveInto(target: Map<string, Int32Array>): string[] {
    const unnamed: string[] = [];
    for (const [tag, lists] of [...this.members].sort(([a], [b]) => a - b)) {
      const key = this.keyOf(tag);
      if (!this.names.has(tag)) unnamed.push(key);
      const sorted = Int32Array.from([...(target.get(key) ?? []), ...lists.flat()]).sort();
      target.set(
        key,
        sorted.filter((index, k) => index !== sorted[k - 1]),
      );
    }
    return unnamed;
  }
}
