import { withRoom, type Lists } from './lists.ts';

export function hashOf(key: Int32Array, length: number): number {
  let hash = length;
  for (let k = 0; k < length; k++) hash = (Math.imul(hash, 0x9e3779b1) + key[k]) | 0;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/** Numbers distinct sequences of 32-bit words. This is how equal cells and patches are recognised. */
export class Interner {
  count = 0;
  private start: Int32Array = new Int32Array(64);
  private words: Int32Array = new Int32Array(1024);
  private hashes: Int32Array = new Int32Array(64);
  /** Open addressing; holds a sequence's number plus one. */
  private slots = new Int32Array(128);

  /** The number of the sequence key[0 … length), which is `count` before the call if it is new. */
  intern(key: Int32Array, length = key.length): number {
    const hash = hashOf(key, length);
    const { slots, start, words, hashes } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      const from = start[id];
      if (hashes[id] !== hash || start[id + 1] - from !== length) continue;
      let k = 0;
      while (k < length && words[from + k] === key[k]) k++;
      if (k === length) return id;
    }
    return this.insert(key, length, hash, slot);
  }

  private insert(key: Int32Array, length: number, hash: number, slot: number): number {
    const id = this.count++;
    const from = this.start[id];
    const words = (this.words = withRoom(this.words, from + length));
    for (let k = 0; k < length; k++) words[from + k] = key[k];
    this.start = withRoom(this.start, id + 2);
    this.start[id + 1] = from + length;
    this.hashes = withRoom(this.hashes, id + 1);
    this.hashes[id] = hash;
    this.slots[slot] = id + 1;
    if (2 * this.count > this.slots.length) this.rehash();
    return id;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    for (let id = 0; id < this.count; id++) {
      let slot = this.hashes[id] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }

  sequences(): Lists {
    const start = this.start.subarray(0, this.count + 1);
    return { start, items: this.words.subarray(0, start[this.count]) };
  }
}

/** A division of items into classes of equal ones. */
export interface Classes {
  classOf: Int32Array;
  /** The first item of each class. */
  representatives: Int32Array;
}

/** Groups the items whose keys are equal; `writeKey` fills the key and returns its length. */
export function classify(
  count: number,
  key: Int32Array,
  writeKey: (item: number) => number,
): Classes {
  const interner = new Interner();
  const classOf = new Int32Array(count);
  const representatives: number[] = [];
  for (let item = 0; item < count; item++) {
    classOf[item] = interner.intern(key, writeKey(item));
    if (classOf[item] === representatives.length) representatives.push(item);
  }
  return { classOf, representatives: Int32Array.from(representatives) };
}
