// From the page's state to a link, and back.
import { namesModel } from '../../scenario/models/key.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { newestPath } from '../meshes/files.ts';
import { digestIn, fileName, meshPathOf, portable, withMeshPath } from '../meshes/paths.ts';
import { MODELS_VIEW, showNotice, showsProblem, useDisplay } from './display.ts';
import { encodeLink, type Link } from '../../io/link.ts';
import { applyLook, currentLook } from './look.ts';
import { isSame, setOptions, SHARED, useOptions } from './options.ts';
import { pinning, setAside } from './pin.ts';
import { findRecent, keep, keptId, measure, recognised, unpack } from './recent.ts';
import { commit, placing, refusalOf, useScenario } from './scenario.ts';
import { newProblem, type Problem, type Work } from './work.ts';

/** In characters. Firefox refuses addresses beyond a million, and other programs do so sooner. */
const LONGEST_LINK = 200_000;

/** A fragment that is not whole names its problem, which then opens in this browser only. */
export function currentLink(): { fragment: string; isWhole: boolean } {
  const work = useScenario.getState();
  const look = currentLook();
  const { view = '', topic } = look;
  const { [view]: options, [SHARED]: shared } = useOptions.getState();
  const whole = (link: Link) => ({ fragment: encodeLink(link), isWhole: true });
  if (!showsProblem(view))
    return whole({ view, topic, hidesMesh: look.hidesMesh, options, shared });

  const { id, input } = view === MODELS_VIEW ? work.model : work;
  const pinned = view === 'compare' ? work.pinned?.input : undefined;
  const link =
    measure(input).length < LONGEST_LINK &&
    whole({
      ...look,
      options,
      shared,
      scenario: portable(input),
      mesh: digestIn(meshPathOf(input)),
      ...(pinned && { pinned: portable(pinned), pinnedMesh: digestIn(meshPathOf(pinned)) }),
    });
  if (link && link.fragment.length <= LONGEST_LINK) return link;
  return { fragment: encodeLink({ ...look, kept: keptId(id) }), isWhole: false };
}

/** With its digest, a link gets the very file that its sender had, or else asks for it. */
const located = (input: ScenarioInput, digest?: string) =>
  withMeshPath(input, (path) =>
    digestIn(`${digest}/`) ? `${digest}/${fileName(path)}` : newestPath(path),
  );

function problemIn({ scenario, mesh }: Link): Problem {
  const input = located(scenario!, mesh);
  // Checked before anything reads it.
  if (!namesModel(input)) placing({ id: '', title: '', input });
  return recognised(newProblem(input));
}

function open(link: Link, problem: Problem): string | undefined {
  const before = useScenario.getState();
  const isOpen = [before, before.model].some(({ input }) => isSame(input, problem.input));
  let changes: Partial<Work> = {};
  const pinned = link.pinned && located(link.pinned, link.pinnedMesh);
  const refusal = refusalOf(() => (changes = pinned ? pinning(newProblem(pinned)) : {}));
  if (refusal) return `In its pinned run: ${refusal}`;
  commit({ ...changes, ...(!isOpen && placing(problem)), isFromLink: true });

  const wanted = link.view === MODELS_VIEW ? undefined : link.view;
  const view = namesModel(problem.input) ? MODELS_VIEW : (wanted ?? 'solution');
  setOptions(view, link.options);
  setOptions(SHARED, link.shared);
  applyLook({ ...link, view });
  if (changes.pinned && before.pinned) {
    setAside(before.pinned);
    showNotice('This link has a pinned run of its own. Yours is under Recent.');
  }
  return undefined;
}

/** A link to a view leaves the problem as it is. */
function visit(link: Link): void {
  const { view = 'solution', topic, field, hidesMesh, options, shared } = link;
  // Release 0.1 put the sender's hidden problem into links to the Gallery and to Evidence.
  if (link.scenario) refusalOf(() => keep(problemIn(link)));
  if (options || !showsProblem(view)) setOptions(view, options);
  if (shared) setOptions(SHARED, shared);
  useDisplay.setState({ view, topic, ...(hidesMesh && { showMesh: false }) });
  if (field && showsProblem(view)) useDisplay.setState({ field });
}

async function openKept(link: Link): Promise<string | undefined> {
  const recent = findRecent(link.kept!);
  const problem = recent && (await unpack(recent));
  if (!problem) return 'Its problem was too large for a link. Ask its sender for the files.';
  return open(link, problem);
}

/** Opens all of a link or nothing, and then returns why. */
export function followLink(link: Link): string | undefined | Promise<string | undefined> {
  if (link.kept) return openKept(link);
  if (link.scenario === undefined || !showsProblem(link.view)) return void visit(link);
  let fault: string | undefined;
  return refusalOf(() => (fault = open(link, problemIn(link)))) ?? fault;
}
