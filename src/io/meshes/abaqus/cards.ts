// An Abaqus input is a list of cards: a keyword line with parameters, and then lines of data.
import { decodeText, excerpt } from '../../encoding.ts';
import { notANumber, parseNumber } from '../arrays.ts';
import type { Companions } from '../companions.ts';
import { checkCount, checkMeshSize, damaged } from '../limits.ts';

const MAX_CARDS = 1_000_000;
const MAX_DEPTH = 8;

/** A stretch of a file. */
interface Stretch {
  file: string;
  text: string;
  start: number;
  end: number;
}

const unquoted = (field: string) => field.trim().replace(/^"(.*)"$/s, '$1');

function fieldsOf(line: string): string[] {
  const fields = line.includes('"')
    ? (line.match(/(?:"[^"]*"|[^,])+/g) ?? []).map(unquoted)
    : line.split(',').map((field) => field.trim());
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

export class Card {
  /** In capitals and without spaces, as are the names of the parameters. */
  readonly keyword: string;
  readonly parameters = new Map<string, string>();
  readonly data: Stretch[] = [];
  /** Where reading has got to. */
  private place: Omit<Stretch, 'end'>;

  constructor(line: string, place: Omit<Stretch, 'end'>) {
    const plain = (name: string) => name.replace(/\s/g, '').toUpperCase();
    const [keyword = '', ...parameters] = fieldsOf(line.slice(1, 5000));
    this.keyword = plain(keyword);
    this.place = place;
    for (const parameter of parameters) {
      const [name, ...value] = parameter.split('=');
      this.parameters.set(plain(name), unquoted(value.join('=')).normalize());
    }
  }

  fail(cause: string): never {
    const { file, text, start } = this.place;
    let line = 1;
    for (let at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1))
      line++;
    damaged(
      `Line ${line}${file && ` of ${excerpt(file)}`}, in *${this.keyword.slice(0, 30)}: ${cause}`,
    );
  }

  required(name: string): string {
    return this.parameters.get(name) || this.fail(`the parameter ${name} is missing`);
  }

  /** An empty field is zero. */
  number(field = ''): number {
    return parseNumber(field) ?? this.fail(`expected a number but found ${notANumber(field)}`);
  }

  /** The fields of each line of data. */
  *lines(): Generator<string[]> {
    for (const { file, text, start, end } of this.data) {
      const place = (this.place = { file, text, start });
      for (let stop; place.start < end; place.start = stop + 1) {
        stop = Math.min(end, text.indexOf('\n', place.start) >>> 0);
        const line = text.slice(place.start, stop).trim();
        if (line.length > 1e6) this.fail('the line is too long');
        if (line && !line.startsWith('**')) yield fieldsOf(line);
      }
    }
  }
}

/** With the cards and data of included files in their places. */
export async function readCards(main: Uint8Array, companions: Companions): Promise<Card[]> {
  const cards: Card[] = [];
  let [byteCount, keywords] = [0, 0];
  async function scan(bytes: Uint8Array, file: string, depth: number): Promise<void> {
    // A file may be included many times.
    checkMeshSize((byteCount += bytes.length));
    const text = decodeText(bytes).replace(/\r\n?/g, '\n');
    let start = 0;
    // A keyword line that ends in a comma goes on, unless numbers follow.
    for (const { 0: line, index } of text.matchAll(
      /^[ \t]{0,80}\*(?!\*).*(?:(?<=,[ \t]{0,9})\n[ \t]*[a-z]+ *=.*){0,9}/gim,
    )) {
      cards.at(-1)?.data.push({ file, text, start, end: index });
      start = index + line.length;
      const card = new Card(line.trim(), { file, text, start: index });
      checkCount(++keywords, 'or more keywords', MAX_CARDS);
      if (card.keyword !== 'INCLUDE') cards.push(card);
      const input = /^(INCLUDE|NODE|ELEMENT)$/.test(card.keyword) && card.parameters.get('INPUT');
      if (input && depth === MAX_DEPTH) card.fail('the files include each other without end');
      if (input) await scan(await companions.read(input), input, depth + 1);
    }
    cards.at(-1)?.data.push({ file, text, start, end: text.length });
  }
  await scan(main, '', 0);
  return cards;
}
