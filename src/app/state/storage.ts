// Storage may be full or switched off. The page then works as usual, but forgets on reload.
import { del, get, set } from 'idb-keyval';

const PREFIX = 'poroscope:1:';

/** What is kept for a tab survives a reload, and no other tab sees it. */
type Reach = 'browser' | 'tab';

const storageOf = (reach: Reach) => (reach === 'tab' ? sessionStorage : localStorage);

function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const recallText = (key: string, reach: Reach = 'browser') =>
  attempt(() => storageOf(reach).getItem(PREFIX + key) ?? undefined);

export const recallJson = <Value>(key: string, reach?: Reach) =>
  attempt(() => JSON.parse(recallText(key, reach) ?? '') as Value);

/** Undefined removes the entry. Returns whether it worked. */
export function rememberText(key: string, text: string | undefined, reach: Reach = 'browser') {
  const write = () => {
    if (text === undefined) storageOf(reach).removeItem(PREFIX + key);
    else storageOf(reach).setItem(PREFIX + key, text);
    return true;
  };
  return attempt(write) ?? false;
}

export const keysUnder = (start: string) =>
  (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(PREFIX + start))
    .map((key) => key.slice(PREFIX.length));

/** For what is too large to keep as text. */
export async function recallData<Data>(key: string): Promise<Data | undefined> {
  try {
    return await get<Data>(PREFIX + key);
  } catch {
    return undefined;
  }
}

/** Undefined removes the entry. Returns whether it worked. */
export async function rememberData(key: string, data: unknown): Promise<boolean> {
  try {
    await (data === undefined ? del(PREFIX + key) : set(PREFIX + key, data));
    return true;
  } catch {
    return false;
  }
}

/** Results belong to the build that computed them. Its first script is named by a hash of all. */
const buildName = () => document.querySelector<HTMLScriptElement>('script[type=module][src]')?.src;

export async function recallResults<Results>(key: string): Promise<Results | undefined> {
  const kept = await recallData<{ build: string; results: Results }>(key);
  return kept && kept.build === buildName() && !import.meta.hot ? kept.results : undefined;
}

export const rememberResults = (key: string, results: unknown) =>
  void rememberData(key, { build: buildName(), results });
