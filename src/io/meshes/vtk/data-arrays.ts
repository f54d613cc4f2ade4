// The arrays of VTK's XML files: as text, in base 64 or raw, in place or appended, compressed or not.
import { excerpt } from '../../encoding.ts';
import { checkLength, decodeNumbers, parseNumbers } from '../arrays.ts';
import type { NumberArray, NumberBudget, NumberType } from '../arrays.ts';
import { checkCount, damaged, truncated } from '../limits.ts';
import { childrenOf, ownText, readXml, type XmlElement } from '../xml.ts';
import { unpackerOf } from './unpack.ts';

/** Gives the next bytes of an array, or fewer if it ends. */
type Take = (count: number) => Uint8Array;

const ascii = (text: string) => new TextEncoder().encode(text);
const DIGITS = new Int8Array(256).fill(-1);
ascii('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/').forEach(
  (code, digit) => (DIGITS[code] = digit),
);
const [PADDING, SPACE, UNDERSCORE] = ascii('= _');

/** VTK encodes a header and its data one after the other, so padding may come in the middle. */
function fromBase64(text: Uint8Array): Take {
  let [at, bits, held] = [0, 0, 0];
  return (count) => {
    const bytes = new Uint8Array(Math.min(count, text.length - at));
    let filled = 0;
    for (; filled < count && at < text.length; at++) {
      const digit = DIGITS[text[at]];
      if (text[at] === PADDING) held = 0;
      else if (digit < 0 && text[at] > SPACE) break;
      if (digit < 0) continue;
      bits = (bits << 6) | digit;
      if ((held += 6) >= 8) bytes[filled++] = bits >> (held -= 8);
    }
    return bytes.subarray(0, filled);
  };
}

function fromRaw(bytes: Uint8Array): Take {
  let at = 0;
  return (count) => bytes.subarray(at, (at += count));
}

function find(bytes: Uint8Array, text: string): number {
  const word = ascii(text);
  let at = bytes.indexOf(word[0]);
  while (at >= 0 && word.some((code, k) => bytes[at + k] !== code))
    at = bytes.indexOf(word[0], at + 1);
  return at;
}

export function numberType(name = ''): NumberType | undefined {
  const [, kind, bits] = /^(u?int|float)(8|16|32|64)$/.exec(name.toLowerCase()) ?? [];
  return kind ? { kind: kind as NumberType['kind'], bytes: Number(bits) / 8 } : undefined;
}

export class VtkXml {
  readonly root: XmlElement;
  /** Raw data is no XML, so what is appended is kept from the parser. */
  private readonly appended?: { bytes: Uint8Array; isRaw: boolean };
  private readonly budget: NumberBudget;

  constructor(bytes: Uint8Array, budget: NumberBudget) {
    this.budget = budget;
    const tag = find(bytes, '<AppendedData');
    if (tag < 0) {
      this.root = readXml(bytes, 'VTKFile');
      return;
    }
    const start = bytes.indexOf(UNDERSCORE, tag);
    if (start < 0 || find(bytes.subarray(-300), '</VTKFile>') < 0) truncated('<AppendedData>');
    this.root = readXml(bytes.subarray(0, start), 'VTKFile', '</AppendedData></VTKFile>');
    const isRaw = childrenOf(this.root, 'AppendedData')[0]?.attributes.encoding === 'raw';
    this.appended = { bytes: bytes.subarray(start + 1), isRaw };
  }

  private sourceOf(array: XmlElement, place: string): Take {
    const { format, offset } = array.attributes;
    if (format === 'binary') return fromBase64(ascii(ownText(array)));
    if (format !== 'appended' || !this.appended || !(Number(offset) >= 0))
      damaged(`In ${place}: the data is missing`);
    return (this.appended.isRaw ? fromRaw : fromBase64)(
      this.appended.bytes.subarray(Number(offset)),
    );
  }

  /** The size in a header must be that which the counts of points and cells imply. */
  private readBinary(source: Take, type: NumberType, count: number, place: string): Float64Array {
    const { byte_order, header_type, compressor } = this.root.attributes;
    const littleEndian = byte_order !== 'BigEndian';
    const take = (size: number) => {
      const bytes = source(size);
      return bytes.length === size
        ? bytes
        : damaged(`In ${place}: the data is truncated or damaged`);
    };
    const sizeType: NumberType = { kind: 'uint', bytes: header_type === 'UInt64' ? 8 : 4 };
    const header = (length: number) =>
      decodeNumbers(take(length * sizeType.bytes), sizeType, littleEndian);
    if (!compressor) {
      checkLength(header(1)[0] / type.bytes, count, place);
      return decodeNumbers(take(count * type.bytes), type, littleEndian);
    }

    const unpack = unpackerOf(compressor);
    const [blocks, blockSize, lastSize] = header(3);
    const size = blocks && (blocks - 1) * blockSize + (lastSize || blockSize);
    checkLength(size / type.bytes, count, place);
    const sizes = header(checkCount(blocks, 'compressed blocks', Math.max(1, size >> 6)));
    const bytes = new Uint8Array(size);
    sizes.forEach((packedSize, n) => {
      const target = bytes.subarray(n * blockSize, (n + 1) * blockSize);
      if (!unpack(take(packedSize), target)) {
        damaged(`In ${place}: the compressed data is damaged, or not of the announced size`);
      }
    });
    return decodeNumbers(bytes, type, littleEndian);
  }

  read(array: XmlElement, count: number): NumberArray {
    const { Name = 'Points', type: typeName, format = 'ascii' } = array.attributes;
    const place = `the array ${excerpt(Name)}`;
    const type = numberType(typeName) ?? damaged(`In ${place}: the type is none of numbers`);
    this.budget.spend(count);
    const values =
      format === 'ascii' || count === 0
        ? parseNumbers(count ? ownText(array) : '', count, place)
        : this.readBinary(this.sourceOf(array, place), type, count, place);
    return { values, isInteger: type.kind !== 'float' };
  }
}
