// The page's first screen has no typed method, so there the language is loaded on demand.
import type * as Reader from './typed-reader.ts';

let reader: typeof Reader | undefined;

export const readTyped: typeof Reader.readTyped = (text, known) => {
  if (!reader) throw new Error('A typed method was read before `loadLanguage` had finished.');
  return reader.readTyped(text, known);
};

export async function loadLanguage(): Promise<void> {
  reader ??= await import('./typed-reader.ts');
}
