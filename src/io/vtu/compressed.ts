import { zlibSync } from 'fflate';
import { bytesOf, type Encoding, type Values } from './arrays.ts';

const BLOCK = 1 << 20;
/** Stands for an offset until all sizes are known. */
const OFFSET = '?';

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

const sizeOf = (pieces: Uint8Array[]) => pieces.reduce((sum, { length }) => sum + length, 0);

/**
 * A file whose arrays are compressed by zlib and appended as raw bytes, the last first. meshio renumbers
 * the offsets while it looks for them, and in any other order may take one array for another.
 */
export function* compressed(
  file: (encoding: Encoding<string | Uint8Array>) => Iterable<string | Uint8Array>,
) {
  const arrays: Uint8Array[][] = [];
  const text = [
    ...file({
      attributes: ' compressor="vtkZLibDataCompressor"',
      array(values) {
        arrays.push(packed.get(values) ?? packed.set(values, pack(values)).get(values)!);
        return ['format="appended" offset="', OFFSET, '"/>\n'];
      },
      appendix: () => [
        '<AppendedData encoding="raw">\n_',
        ...arrays.toReversed().flat(),
        '\n</AppendedData>\n',
      ],
    }),
  ];
  let [offset, next] = [sizeOf(arrays.flat()), 0];
  for (const piece of text)
    yield piece === OFFSET ? `${(offset -= sizeOf(arrays[next++]))}` : piece;
}
