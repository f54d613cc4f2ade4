import type { ScenarioInput } from '../scenario/schema.ts';
import type { Look } from '../app/state/look.ts';
import type { Options } from '../app/state/options.ts';

/** What comes out of a link is unchecked. */
export interface Link extends Look {
  /** A link that only names a view has none. */
  scenario?: ScenarioInput;
  /** The scenario that it is compared with. */
  pinned?: ScenarioInput;
  /** The digests of their mesh files. */
  mesh?: string;
  pinnedMesh?: string;
  /** In place of a scenario that is too large: its id among the recent problems. */
  kept?: string;
  /** Those of the view, and those that all views share. */
  options?: Options;
  shared?: Options;
}

/** Base64 survives mail and chat programs. */
function encodeJson(value: unknown): string {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replace(/\+/g, '-').replace(/\//g, '_').replace(/=/g, '');
}

function decodeJson(encoded: string): unknown {
  const binary = atob(encoded.replace(/-/g, '+').replace(/_/g, '/'));
  return JSON.parse(new TextDecoder().decode(Uint8Array.from(binary, (c) => c.charCodeAt(0))));
}

const text = { write: String, read: String };
const flag = {
  write: (value: unknown) => (value ? '1' : ''),
  read: (given: string) => given === '1',
};
const number = {
  write: String,
  read: (given: string) => (Number.isFinite(parseFloat(given)) ? parseFloat(given) : undefined),
};
const json = { write: encodeJson, read: decodeJson };
const record = {
  write: (value: unknown) => (Object.keys(Object(value)).length > 0 ? encodeJson(value) : ''),
  read: (given: string) => ({ ...Object(decodeJson(given)) }),
};

/** The scenario comes last, so that a link that is cut short shows it. */
const parts = {
  view: text,
  topic: text,
  field: text,
  time: number,
  scale: number,
  fitsStep: flag,
  hidesMesh: flag,
  options: record,
  shared: record,
  kept: text,
  mesh: text,
  pinnedMesh: text,
  pinned: json,
  scenario: json,
} satisfies Record<keyof Link, object>;

/** The fragment of a URL, which never reaches the server. */
export function encodeLink(link: Link): string {
  const given = Object.entries(parts).flatMap(([key, { write }]) => {
    const value = link[key as keyof Link];
    const written = value !== undefined && write(value);
    return written ? [[key, written]] : [];
  });
  return `#${new URLSearchParams(given)}`;
}

/** Undefined if the fragment holds neither scenario nor view; throws if it is damaged. */
export function decodeLink(fragment: string): Link | undefined {
  const parameters = new URLSearchParams(fragment.replace(/^#/, ''));
  if (!parameters.has('scenario') && !parameters.has('view')) return undefined;
  const given = Object.entries(parts).filter(([key]) => parameters.has(key));
  return Object.fromEntries(given.map(([key, { read }]) => [key, read(parameters.get(key)!)]));
}
