// The two ways in which arrays enter a VTU file.
export type Values = Float64Array | Float32Array | Int32Array;

export interface Encoding<Piece> {
  /** Further attributes of <VTKFile>. */
  attributes: string;
  /** The end of a <DataArray> tag, with its content. */
  array(values: Values): Iterable<string>;
  /** What follows the grid. */
  appendix(): Iterable<Piece>;
}

export const bytesOf = (values: ArrayBufferView) =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

export function attribute(text: string): string {
  const legal = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
  return `"${legal.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

export function* dataArray(encoding: Encoding<unknown>, name: string, values: Values, shape = '') {
  const type = values instanceof Int32Array ? 'Int32' : `Float${8 * values.BYTES_PER_ELEMENT}`;
  yield `<DataArray type="${type}" Name=${attribute(name)}${shape} `;
  yield* encoding.array(values);
}

/** Each array in its place, as base 64. */
export const inline: Encoding<string> = {
  attributes: '',
  *array(values) {
    const bytes = new Uint8Array(4 + values.byteLength);
    new DataView(bytes.buffer).setUint32(0, values.byteLength, true);
    bytes.set(bytesOf(values), 4);
    yield 'format="binary">';
    // A multiple of three, so that only the last piece of base64 is padded.
    const pieceBytes = 3 * 8192;
    for (let at = 0; at < bytes.length; at += pieceBytes) {
      yield btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + pieceBytes)));
    }
    yield '</DataArray>\n';
  },
  appendix: () => [],
};
