import { excerpt } from '../../encoding.ts';
import type { Cursor } from '../cursor.ts';
import { MAX_FIELDS } from '../limits.ts';
import type { GmshFile } from './file.ts';

function repeat<T>(cursor: Cursor, read: () => T): T[] {
  const items: T[] = [];
  for (let n = cursor.plausible(cursor.textInteger(), 'tags'); n > 0; n--) items.push(read());
  return items;
}

/** The header is text even in a binary file. Of a view with several time steps, the first is kept. */
export function readElementData(cursor: Cursor, { data, raw }: GmshFile): void {
  const [name = ''] = repeat(cursor, () => (cursor.hasWord(), cursor.quotedName().name));
  repeat(cursor, () => cursor.word());
  const [step, components, count] = repeat(cursor, () => cursor.textInteger());
  if (!(components >= 1 && components <= MAX_FIELDS))
    cursor.fail(`a value has ${components} components`);
  const [tags, values]: number[][] = [[], []];
  cursor.startData();
  for (let n = cursor.plausible(count, 'values'); n > 0; n--) {
    tags.push(cursor.integer());
    for (let k = 0; k < components; k++) values.push(cursor.real());
  }

  const key = name || 'data';
  const known = data.get(key);
  if (!known) data.set(key, { components, step, tags, values });
  else if (known.step === step && known.components === components) {
    for (const tag of tags) known.tags.push(tag);
    for (const value of values) known.values.push(value);
  } else if (step === known.step + 1) {
    raw.notices.push(`The cell field ${excerpt(key)} has several time steps. The first is used.`);
  }
}

export function addElementData({ data, raw }: GmshFile): void {
  for (const [name, { components, tags, values }] of data) {
    if (!raw.hasRoomFor(name, components)) continue;
    const rowOf = new Map(tags.map((tag, row) => [tag, row]));
    const table = new Float64Array(raw.elementCount * components).fill(NaN);
    raw.tags.forEach((tag, element) => {
      const row = rowOf.get(tag) ?? NaN;
      for (let k = 0; k < components; k++)
        table[element * components + k] = values[row * components + k];
    });
    raw.setField(name, table, { components });
  }
}
