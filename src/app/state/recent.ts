// Every problem that was edited or opened, kept in the browser until the user removes it.
import type { ScenarioInput } from '../../scenario/schema.ts';
import { loadLanguageFor } from '../../scenario/typed-scheme.ts';
import { meshPathOf, tablePathsOf } from '../meshes/paths.ts';
import { digestOf, newId } from './digest.ts';
import { showAlert } from './display.ts';
import { keysUnder, recallData, recallJson, rememberData, rememberText } from './storage.ts';
import { newProblem, type Problem } from './work.ts';

/** In characters. Storage for text holds only a few million in all. */
const LARGE = 50_000;

/** A problem as text can hold it. A large input is kept apart, under the id. */
export interface Packed extends Omit<Problem, 'input'> {
  input?: ScenarioInput;
  digest: string;
}

export interface Recent extends Packed {
  /** When it was last changed or opened. */
  at: number;
  meshPath?: string;
  tablePaths?: string[];
  /** It was the pinned run, until a link brought another. */
  isPin?: boolean;
}

const measured = new WeakMap<ScenarioInput, { digest: string; length: number }>();

export function measure(input: ScenarioInput) {
  if (!measured.has(input)) {
    const bytes = new TextEncoder().encode(JSON.stringify(input));
    measured.set(input, { digest: digestOf(bytes), length: bytes.length });
  }
  return measured.get(input)!;
}

/** By a problem's id: the id that this tab keeps it under, and what it last saw there. */
const slots = new Map<string, { id: string; digest: string }>();

export const keptId = (id: string) => slots.get(id)?.id ?? id;
export const findRecent = (id: string) => recallJson<Recent>(`problem:${id}`);

let hasWarned = false;

function warnUnless(isKept: boolean): void {
  if (isKept || hasWarned) return;
  hasWarned = true;
  showAlert('This browser’s storage is full or switched off. Save your problem as a file.');
}

const write = (recent: Recent) =>
  warnUnless(rememberText(`problem:${recent.id}`, JSON.stringify(recent)));

export function pack({ id, title, input, isStock }: Problem): Packed {
  const { digest, length } = measure(input);
  const packed = { id: keptId(id), title, isStock, digest };
  const isWritten = slots.get(id)?.digest === digest;
  slots.set(id, { id: packed.id, digest });
  if (length < LARGE) return { ...packed, input };
  if (!isWritten) void rememberData(`input:${packed.id}`, input).then(warnUnless);
  return packed;
}

export async function unpack({ id, title, isStock, digest, input: small }: Packed) {
  const input = small ?? (await recallData<ScenarioInput>(`input:${id}`));
  await loadLanguageFor(input);
  const problem = input && newProblem(input, { title, isStock });
  if (problem) slots.set(problem.id, { id, digest });
  return problem;
}

const isWorthKeeping = ({ isStock, input }: Problem) => !isStock || Boolean(meshPathOf(input));

/** Where another tab has changed the same problem, both versions are kept. */
export function keep(problem: Problem, isPin?: boolean): void {
  const before = findRecent(keptId(problem.id));
  if (!before && !isWorthKeeping(problem)) return;
  const known = [slots.get(problem.id), measure(problem.input)].map((one) => one?.digest);
  if (before && !known.includes(before.digest)) slots.set(problem.id, { id: newId(), digest: '' });
  const title = before?.title ?? problem.title;
  const files = { meshPath: meshPathOf(problem.input), tablePaths: tablePathsOf(problem.input) };
  write({ ...pack(problem), title, at: Date.now(), ...files, isPin });
}

/** The latest first. */
export const listRecent = () =>
  keysUnder('problem:')
    .flatMap((key) => recallJson<Recent>(key) ?? [])
    .sort((a, b) => b.at - a.at);

/** What is opened a second time continues as the same problem. */
export function recognised(problem: Problem, isPin = false): Problem {
  const { digest } = measure(problem.input);
  const same = listRecent().find((one) => one.digest === digest && Boolean(one.isPin) === isPin);
  if (!same || !isWorthKeeping(problem)) return problem;
  slots.set(problem.id, { id: same.id, digest });
  return { ...problem, title: same.title };
}

export function rename(id: string, title: string): void {
  const recent = findRecent(id);
  if (recent) write({ ...recent, title });
}

export function forget(id: string): void {
  rememberText(`problem:${id}`, undefined);
  void rememberData(`input:${id}`, undefined);
  for (const slot of slots.values()) if (slot.id === id) slot.digest = '';
}
