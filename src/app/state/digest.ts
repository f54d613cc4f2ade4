/** Sixteen hex digits that tell contents apart. The browser's own digests need HTTPS and a wait. */
export function digestOf(bytes: Uint8Array): string {
  let [a, b] = [0x811c9dc5, bytes.length];
  for (let at = 0; at < bytes.length; at++) {
    a = Math.imul(a ^ bytes[at], 0x01000193);
    b = Math.imul(b ^ (b >>> 15) ^ bytes[at], 0x5bd1e995);
  }
  return [a, b].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

export const newId = () => digestOf(crypto.getRandomValues(new Uint8Array(16)));
