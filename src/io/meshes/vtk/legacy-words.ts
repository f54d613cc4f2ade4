// The words for types and names in legacy VTK files.
import { decodeText } from '../../encoding.ts';
import type { NumberType } from '../arrays.ts';

const BYTES: Record<string, number> = {
  char: 1,
  short: 2,
  int: 4,
  vtkidtype: 4,
  long: 8,
  float: 4,
  double: 8,
};

export function numberType(name: string): NumberType | undefined {
  const [, unsigned, base, bits] =
    /^(?:vtktype)?(u(?:nsigned_)?|signed_)?([a-z]+)(\d*)$/.exec(name) ?? [];
  if (!Object.hasOwn(BYTES, base)) return undefined;
  const kind =
    base === 'float' || base === 'double' ? 'float' : unsigned?.[0] === 'u' ? 'uint' : 'int';
  return { kind, bytes: bits ? Number(bits) / 8 : BYTES[base] };
}

/** Names have %20 for a space, and so on. */
export function decodeName(word: string): string {
  const bytes = word.replace(/%([0-9a-f]{2})/gi, (_, hex) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return decodeText(Uint8Array.from(bytes, (character) => character.charCodeAt(0))).normalize();
}
