// The address bar always holds a link to what is on show. Each view has its entry in the browser's
// history. Back and Forward move between views and links, and never take back an edit.
import { showAlert, showsProblem, useDisplay } from './display.ts';
import { travel } from './history.ts';
import { decodeLink, type Link } from '../../io/link.ts';
import { setOptions } from './options.ts';
import { useScenario } from './scenario.ts';
import { currentLink, followLink } from './sharing.ts';
import { loadLanguageFor } from '../../scenario/typed-scheme.ts';

/** Safari throws beyond 100 changes of address in 30 seconds, so bursts are thinned out. */
const INTERVAL_MS = 400;
const BURST = 8;

/** What the page notes in the entries that it has written. One without it is a link from outside. */
interface Entry {
  view: string;
  stamp: string;
}

export const isOwnEntry = () => typeof history.state?.stamp === 'string';

let credit = BURST;
let isFollowing = false;

export function writeAddress(): void {
  if (credit === 0 || isFollowing) return;
  const { fragment } = currentLink();
  const entry: Entry = { view: useDisplay.getState().view, stamp: useScenario.getState().stamp };
  if (fragment === location.hash && entry.stamp === history.state?.stamp) return;
  const isNewView = isOwnEntry() && history.state.view !== entry.view;
  history[isNewView ? 'pushState' : 'replaceState'](entry, '', fragment);
  if (credit-- === BURST) setTimeout(regainCredit, INTERVAL_MS);
}

function regainCredit(): void {
  if (++credit < BURST) setTimeout(regainCredit, INTERVAL_MS);
  writeAddress();
}

/** What a link opened is closed by Back and opened again by Forward, until it is edited. */
function returnTo({ stamp }: Entry, { view = 'solution', topic, options }: Link): void {
  const { isFromLink, past, future } = useScenario.getState();
  if (isFromLink && past.at(-1)?.stamp === stamp) travel('past');
  else if (future.at(-1)?.isFromLink && future.at(-1)?.stamp === stamp) travel('future');
  if (!showsProblem(view)) setOptions(view, options);
  useDisplay.setState({ view, topic });
}

async function follow(isOwn: boolean): Promise<string | undefined> {
  let link: Link | undefined;
  try {
    link = decodeLink(location.hash);
  } catch {
    return 'It is damaged, or was cut short when it was copied.';
  }
  if (!link) return undefined;
  await loadLanguageFor(link);
  return isOwn ? void returnTo(history.state, link) : followLink(link);
}

export async function followAddress(isOwn: boolean): Promise<void> {
  isFollowing = true;
  const fault = await follow(isOwn).finally(() => (isFollowing = false));
  if (fault) showAlert(`The link could not be opened. ${fault}`);
  // The entry must be up to date before the next step leaves it, even within a burst.
  credit ||= 1;
  writeAddress();
}

export function listenToHistory(): void {
  addEventListener('popstate', () => {
    showAlert(undefined);
    void followAddress(isOwnEntry());
  });
}
