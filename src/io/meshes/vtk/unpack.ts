// The compressed blocks of VTK's XML files. Each fills a buffer of its announced size, and no more.
import { Unzlib } from 'fflate';
import { MeshError } from '../../../mesh/mesh.ts';
import { excerpt } from '../../encoding.ts';

/** Tells whether the block was sound and of that size. */
export type Unpack = (packed: Uint8Array, target: Uint8Array) => boolean;

/** Deflate expands at most 1,032-fold, so slices of this size bound the work past a false length. */
const SLICE = 1 << 15;

function adler32(bytes: Uint8Array): number {
  let [a, b] = [1, 0];
  for (let at = 0; at < bytes.length; a %= 65521, b %= 65521) {
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) b += a += bytes[at];
  }
  return b * 65536 + a;
}

const zlib: Unpack = (packed, target) => {
  let filled = 0;
  const stream = new Unzlib((chunk) => {
    target.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += SLICE) {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    }
  } catch {
    return false;
  }
  const checksum = packed.subarray(-4).reduce((sum, byte) => 256 * sum + byte, 0);
  return filled === target.length && checksum === adler32(target);
};

/** Runs of literal bytes alternate with copies of earlier ones. */
const lz4: Unpack = (packed, target) => {
  let [at, filled] = [0, 0];
  const length = (start: number) => {
    if (start === 15)
      do start += packed[at];
      while (packed[at++] === 255);
    return start;
  };
  while (at < packed.length) {
    const token = packed[at++];
    const literals = length(token >> 4);
    if (!(filled + literals <= target.length && at + literals <= packed.length)) return false;
    target.set(packed.subarray(at, (at += literals)), filled);
    filled += literals;
    if (at === packed.length) break;
    const back = packed[at++] + 256 * packed[at++];
    const end = filled + length(token & 15) + 4;
    if (!(back > 0 && back <= filled && end <= target.length)) return false;
    for (; filled < end; filled++) target[filled] = target[filled - back];
  }
  return filled === target.length;
};

export function unpackerOf(compressor: string): Unpack {
  if (compressor === 'vtkZLibDataCompressor') return zlib;
  if (compressor === 'vtkLZ4DataCompressor') return lz4;
  throw new MeshError(
    `The file is compressed by ${excerpt(compressor)}, and only zlib and LZ4 are read. ` +
      'Convert it with "meshio convert FILE mesh.vtu".',
  );
}
