import { zlibSync } from 'fflate';
import { bytesOf, type Encoding, type Values } from './arrays.ts';

const BLOCK = 1 << 20;

/** The mesh's arrays recur in every step, and are compressed once. */
const packed = new WeakMap<Values, Uint8Array[]>();

/** A header with the number of blocks, their size, that of a last partial one and each packed size. */
function pack(values: Values): Uint8Array[] {
  const bytes = bytesOf(values);
  // Searching harder for repeats gains nothing on floating-point numbers.
  const level = values instanceof Int32Array ? 6 : 1;
  const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK) }, (_, n) =>
    zlibSync(bytes.subarray(n * BLOCK, (n + 1) * BLOCK), { level }),
  );
  const sizes = blocks.map(({ length }) => length);
  return [bytesOf(Uint32Array.of(blocks.length, BLOCK, bytes.length % BLOCK, ...sizes)), ...blocks];
}

/** The arrays of one file, compressed by zlib and appended as raw bytes. */
export function compressed(): Encoding<string | Uint8Array> {
  const pieces: Uint8Array[] = [];
  let offset = 0;
  return {
    attributes: ' compressor="vtkZLibDataCompressor"',
    *array(values) {
      yield `format="appended" offset="${offset}"/>\n`;
      if (!packed.has(values)) packed.set(values, pack(values));
      for (const piece of packed.get(values)!) {
        pieces.push(piece);
        offset += piece.length;
      }
    },
    appendix: () => ['<AppendedData encoding="raw">\n_', ...pieces, '\n</AppendedData>\n'],
  };
}
