import { decodeText, decodeUnicode } from '../encoding.ts';
import { notANumber, parseNumber } from './arrays.ts';
import { checkCount, damaged, truncated } from './limits.ts';

const [NEWLINE, SPACE, PLUS, MINUS, ZERO] = [...'\n +-0'].map((c) => c.charCodeAt(0));

export interface BinaryLayout {
  littleEndian: boolean;
  sizeBytes: number;
}

/** Reads the numbers of a mesh file, so that one grammar serves its ASCII and binary forms. */
export class Cursor {
  /** Undefined in an ASCII file. */
  binary?: BinaryLayout;
  /** Named in messages. */
  section = 'the header';
  /** Starts a comment that runs to the end of the line. */
  commentMark?: string;
  at = 0;
  readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  fail(cause: string): never {
    let line = 1;
    for (let k = 0; k < this.at; k++) if (this.bytes[k] === NEWLINE) line++;
    const place = this.binary ? `Byte ${this.at}` : `Line ${line}`;
    damaged(`${place}, in ${this.section}: ${cause}`);
  }

  failTruncated(): never {
    truncated(this.section);
  }

  /** Moves to the next word, and tells whether there is one. */
  hasWord(): boolean {
    const { bytes } = this;
    const mark = this.commentMark?.charCodeAt(0);
    for (let isComment = false; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      isComment = byte === mark || (isComment && byte !== NEWLINE);
      if (byte > SPACE && !isComment) return true;
    }
    return false;
  }

  /** The next run of visible characters, cut to a length that no number or keyword reaches. */
  word(): string {
    if (!this.hasWord()) this.failTruncated();
    const { bytes } = this;
    let word = '';
    for (; this.at < bytes.length && bytes[this.at] > SPACE; this.at++) {
      if (word.length < 400) word += String.fromCharCode(bytes[this.at]);
    }
    return word;
  }

  /** Leaves the line's end unread, so that a message about this line has its number. */
  restOfLine(): Uint8Array {
    const start = this.at;
    const end = this.bytes.indexOf(NEWLINE, start);
    if (end < 0) this.failTruncated();
    this.at = end;
    return this.bytes.subarray(start, end);
  }

  /** The rest of the line without its quotes. Text that is not UTF-8 is read as Windows-1252. */
  quotedName(): { name: string; isUnicode: boolean } {
    const bytes = this.restOfLine();
    const name = decodeText(bytes)
      .trim()
      .replace(/^"(.*)"$/, '$1');
    return { name: name.normalize(), isUnicode: decodeUnicode(bytes) !== undefined };
  }

  /** Binary data starts right after a line's end, and may itself look like white space. */
  startData(): void {
    if (!this.binary) return;
    this.restOfLine();
    this.at++;
  }

  textInteger(): number {
    this.hasWord();
    const { bytes, at: start } = this;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let [at, value] = [first, 0];
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) value = 10 * value + bytes[at] - ZERO;
    if (at === first || bytes[at] > SPACE) this.failExpecting('a whole number', this.word());
    this.at = at;
    return bytes[start] === MINUS ? -value : value;
  }

  failExpecting(expected: string, word: string): never {
    if (this.at === this.bytes.length && !/^\$End(Nodes|Elements)$/.test(word)) {
      this.failTruncated();
    }
    if (word.startsWith('$End')) this.fail('the section holds less than its counts announce');
    this.fail(`expected ${expected} but found ${notANumber(word)}`);
  }

  private take(byteCount: number): number {
    if (this.at + byteCount > this.bytes.length) this.failTruncated();
    return (this.at += byteCount) - byteCount;
  }

  block(byteCount: number): Uint8Array {
    return this.bytes.subarray(this.take(byteCount), this.at);
  }

  integer(): number {
    if (!this.binary) return this.textInteger();
    return this.view.getInt32(this.take(4), this.binary.littleEndian);
  }

  /** A C `size_t`. */
  size(): number {
    if (!this.binary) return this.textInteger();
    const { littleEndian, sizeBytes } = this.binary;
    const first = this.view.getUint32(this.take(4), littleEndian);
    if (sizeBytes === 4) return first;
    const second = this.view.getUint32(this.take(4), littleEndian);
    return littleEndian ? first + 2 ** 32 * second : second + 2 ** 32 * first;
  }

  real(): number {
    if (this.binary) return this.view.getFloat64(this.take(8), this.binary.littleEndian);
    const word = this.word();
    return parseNumber(word) ?? this.failExpecting('a number', word);
  }

  /** Checks an announced number of records before anything loops over it. */
  plausible(count: number, records: string): number {
    if (!(count >= 0)) this.fail(`the number of ${records} is ${count}`);
    return checkCount(count, records);
  }

  dimension(value: number): number {
    if (value < 0 || value > 3) this.fail(`a dimension is ${value}, not 0 to 3`);
    return value;
  }
}
