// The scheme of a scenario that has a `method.form`.
import { refusingMistakes } from '../language/method.ts';
import { formText, TYPED } from '../language/options.ts';
import type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
import { readScheme, type TypedScheme } from '../physics/poroelasticity/typed/scheme.ts';
import { refuse } from '../refusals/errors.ts';
import { isRecord } from './is-record.ts';

/** A run asks for its scheme many times, and a comparison for a few. */
const KEPT = 8;
const recent = new WeakMap<object, Map<string, TypedScheme>>();

/** `known` are the schemes that it can borrow solvers from. Throws a ScenarioError. */
export function typedScheme(text: string, known: Record<string, Scheme>): TypedScheme {
  const byText = recent.get(known) ?? new Map<string, TypedScheme>();
  const scheme = byText.get(text) ?? refusingMistakes(text, () => readScheme(text, known));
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
