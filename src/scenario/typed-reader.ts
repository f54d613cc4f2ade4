// The way into the language of methods. The page's build takes `typed-reader.lazy.ts` in its place.
import { refusingMistakes } from '../language/method.ts';
import { readScheme } from '../physics/poroelasticity/typed/scheme.ts';

/** Throws a ScenarioError. */
export const readTyped: typeof readScheme = (text, known) =>
  refusingMistakes(text, () => readScheme(text, known));

export async function loadLanguage(): Promise<void> {}
