// The scheme of a scenario that has a `method.form`.
import { formText, TYPED } from '../language/options.ts';
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
import type { TypedScheme } from '../physics/poroelasticity/typed/scheme.ts';
import { refuse } from '../refusals/errors.ts';
import { isRecord } from './is-record.ts';
import { loadLanguage, readTyped } from './typed-reader.ts';

export { loadLanguage };

export const isTyped = (scheme: Scheme): scheme is TypedScheme => 'method' in scheme;

const holdsForm = (value: unknown, depth = 8): boolean =>
  depth > 0 &&
  typeof value === 'object' &&
  value !== null &&
  !ArrayBuffer.isView(value) &&
  ('form' in value || Object.values(value).some((each) => holdsForm(each, depth - 1)));

/** In the page and its workers, await this before resolving scenarios that come from outside. */
export async function loadLanguageFor(data: unknown): Promise<void> {
  if (holdsForm(data)) await loadLanguage();
}

/** A run asks for its scheme many times, and a comparison for a few. */
const KEPT = 8;
const recent = new WeakMap<object, Map<string, TypedScheme>>();

/** `known` are the schemes that it can borrow solvers from. Throws a ScenarioError. */
export function typedScheme(text: string, known: Record<string, Scheme>): TypedScheme {
  const byText = recent.get(known) ?? new Map<string, TypedScheme>();
  const scheme = byText.get(text) ?? readTyped(text, known);
  byText.delete(text);
  recent.set(known, byText.set(text, scheme));
  if (byText.size > KEPT) byText.delete(byText.keys().next().value!);
  return scheme;
}

/** A scenario with a form names its scheme "typed", whatever its preset names. */
export function withTypedScheme(input: Record<string, unknown>): Record<string, unknown> {
  const { method } = input;
  if (!isRecord(method) || method.form === undefined) return input;
  if ((method.scheme ?? TYPED) !== TYPED) {
    refuse(
      'method.scheme',
      'The scenario both names a scheme and types one. Keep one of the two.',
      {
        remedy: { title: 'Use the typed method', changes: { 'method.scheme': null } },
      },
    );
  }
  return { ...input, method: { ...method, form: formText(method) ?? method.form, scheme: TYPED } };
}
