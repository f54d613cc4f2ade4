/** The UTF-16 byte order of text that is mostly ASCII, from its mark or from its zero bytes. */
export function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

/** Decodes UTF-8 or UTF-16, dropping a byte-order mark. Undefined if the bytes are neither. */
export function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(utf16Order(bytes) ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Text that is not Unicode is read as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
}

/** Text made safe and short enough to quote in a message. */
export function excerpt(text: string): string {
  const shown = text.slice(0, 30).replace(/\p{C}/gu, '?');
  return `"${shown}${text.length > 30 ? '…' : ''}"`;
}

const [LF, CR] = [10, 13];

/** Text in any usual encoding as UTF-8 without a mark. Binary data is left as it is. */
export function asPlainBytes(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  if (order) return new TextEncoder().encode(new TextDecoder(order).decode(bytes));
  // Line ends of classic Mac OS. Binary data never comes with them.
  const header = bytes.subarray(0, 300);
  if (header.includes(CR) && !header.includes(LF) && !header.includes(0))
    bytes = bytes.map((b) => (b === CR ? LF : b));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
