// Mirrors the work, and the way it is looked at, in the browser's storage.
import { followAddress, isOwnEntry, listenToHistory, writeAddress } from './address.ts';
import { showAlert, useDisplay } from './display.ts';
import { decodeLink } from '../../io/link.ts';
import { applyLook, currentLook, type Look } from './look.ts';
import { isSame, useOptions } from './options.ts';
import { keepPinnedRun, pinning, recallPinnedRun } from './pin.ts';
import { keep, pack, unpack, type Packed } from './recent.ts';
import { useRuns } from './runs.ts';
import { placing, refusalOf, useScenario } from './scenario.ts';
import { recallJson, recallText, rememberText } from './storage.ts';
import { newProblem, openingModel, openingScenario, problemOf, type Problem } from './work.ts';

/** A tab returns to its own after a reload, and a new tab starts from the last of any. */
interface Visit {
  problems: Packed[];
  pinned?: Packed;
  look: Look;
  options: ReturnType<typeof useOptions.getState>;
}

function saveVisit(): void {
  const work = useScenario.getState();
  const visit: Visit = {
    problems: [work, work.model].map(pack),
    pinned: work.pinned && pack(work.pinned),
    look: currentLook(),
    options: useOptions.getState(),
  };
  const text = JSON.stringify(visit);
  rememberText('visit', text, 'tab');
  rememberText('visit', text);
}

function restoreWork(problems: (Problem | undefined)[], pinned?: Problem): void {
  for (const problem of problems) {
    const refusal = problem && refusalOf(() => useScenario.setState(placing(problem)));
    if (refusal) showAlert(`“${problem.title}” is under Recent, but does not open. ${refusal}`);
  }
  if (pinned) refusalOf(() => useScenario.setState(pinning(pinned)));
}

async function restoreVisit({ problems, pinned, look, options }: Visit): Promise<void> {
  restoreWork(await Promise.all(problems.map(unpack)), pinned && (await unpack(pinned)));
  useOptions.setState(options);
  applyLook(look);
}

/** Release 0.1 kept the two problems as links, and the pinned one only as its run. */
async function restoreLinks(): Promise<void> {
  const links = ['other work', 'work'].flatMap((key) => decodeLink(recallText(key) ?? '') ?? []);
  const last = links.at(-1);
  if (!last) return;
  const isStock = (input: unknown) => isSame(input, openingScenario) || isSame(input, openingModel);
  const problems = links.flatMap(({ scenario }) =>
    scenario ? newProblem(scenario, { isStock: isStock(scenario) }) : [],
  );
  for (const problem of problems) keep(problem);
  const pinned = last.pinned ?? (await recallPinnedRun())?.input;
  restoreWork(problems, pinned && newProblem(pinned));
  useOptions.setState({ [last.view ?? 'solution']: last.options });
  applyLook(last);
}

let isSaveDue = false;

/** One action changes several stores, and only its outcome is written. */
function save(): void {
  if (isSaveDue) return;
  isSaveDue = true;
  queueMicrotask(() => {
    isSaveDue = false;
    saveVisit();
    writeAddress();
  });
}

/** A link opens over the work of the last visit, which stays one undo away. */
export async function restoreAndKeepWork(): Promise<void> {
  const theme = recallText('theme');
  if (theme === 'light' || theme === 'dark') useDisplay.setState({ theme });
  const own = recallJson<Visit>('visit', 'tab');
  const visit = own ?? recallJson<Visit>('visit');
  await (visit ? restoreVisit(visit) : restoreLinks()).catch(() =>
    showAlert('The work of the last visit is damaged. Your problems are under Recent.'),
  );

  useScenario.subscribe((work, before) => {
    if (work.input !== before.input) keep(problemOf(work));
    if (work.model !== before.model) keep(work.model);
  });
  await followAddress(own !== undefined && isOwnEntry());
  listenToHistory();
  useScenario.subscribe(save);
  useOptions.subscribe(save);
  useRuns.subscribe((runs, before) => runs.heldPeak !== before.heldPeak && save());
  useDisplay.subscribe((display, before) => {
    if (display.theme !== before.theme) rememberText('theme', display.theme);
    save();
  });
  save();
  void keepPinnedRun();
}
