import { create } from 'zustand';
import { setPath } from '../../scenario/edit.ts';
import { ScenarioError } from '../../refusals/errors.ts';
import { namesModel } from '../../scenario/models/key.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { newId } from './digest.ts';
import { useDisplay } from './display.ts';
import { continuesGesture } from './gesture.ts';
import { forgetOptions, isSame } from './options.ts';
import { useRefusedEdit } from './refusedEdit.ts';
import {
  newProblem,
  openingModel,
  openingScenario,
  problemOf,
  stockProblem,
  type Problem,
  type Work,
} from './work.ts';

const HISTORY_LENGTH = 200;

/** Always holds a valid scenario: a change that would spoil it is refused. */
export const useScenario = create<Work & { past: Work[]; future: Work[] }>(() => ({
  ...stockProblem(openingScenario),
  scenario: resolveScenario(openingScenario),
  model: stockProblem(openingModel),
  pinned: undefined,
  stamp: newId(),
  isFromLink: false,
  past: [],
  future: [],
}));

// A scale, a time, a camera or a remark that suits one problem means nothing in another.
useScenario.subscribe(({ id, input, model, stamp }, before) => {
  if (input !== before.input) forgetOptions(['heldPeaks']);
  if (stamp !== before.stamp) useRefusedEdit.setState({}, true);
  if (stamp !== before.stamp) useDisplay.setState({ notice: undefined });
  if (id === before.id && model.id === before.model.id) return;
  useDisplay.setState({ time: undefined });
  forgetOptions(['camera', 'drawingCamera', 'frame']);
});

export function versions() {
  const { past, future, ...present } = useScenario.getState();
  return { past, future, present };
}

/** Makes one step of the undo history. `gesture` names the slider or brush being dragged. */
export function commit(changes: Partial<Work>, gesture?: string): void {
  const { past, present } = versions();
  const next = { ...present, isFromLink: false, ...changes, stamp: newId() };
  const contentOf = ({ input, model, pinned }: Work) => [input, model.input, pinned?.input];
  const [before, after] = [present, next].map(contentOf);
  if (after.every((input, n) => input === before[n] || isSame(input, before[n]))) return;
  const longer = [...past, present].slice(-HISTORY_LENGTH);
  useScenario.setState({ ...next, past: continuesGesture(gesture) ? past : longer, future: [] });
}

/** The changes that put a problem in its place. Throws a ScenarioError. */
export function placing(problem: Problem): Partial<Work> {
  if (namesModel(problem.input)) return { model: problem };
  return { ...problemOf(problem), scenario: resolveScenario(problem.input) };
}

/** Why the action was refused, if it was. `input` is the scenario that it tries. */
export function refusalOf(action: () => unknown, input?: ScenarioInput): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const [issue] = error.issues;
    if (input) useRefusedEdit.setState({ input, issue });
    return issue.message;
  }
}

/** Edits the problem, or the model if `input` names one. Returns the reason, if it is refused. */
export function setScenario(input: ScenarioInput, gesture?: string): string | undefined {
  const work = useScenario.getState();
  const { id, title } = namesModel(input) ? work.model : work;
  return refusalOf(() => {
    const edit = placing({ id, title, input });
    // Nothing that was set up on one kind of shape is left on another.
    const isNew = edit.scenario && edit.scenario.mesh.type !== work.scenario.mesh.type;
    commit({ ...edit, ...(isNew && newProblem(input)) }, gesture);
  }, input);
}

/** Sets one value, such as `material.nu`. Returns the reason, if it is refused. */
export function editScenario(path: string, value: unknown, gesture?: string): string | undefined {
  return setScenario(setPath(useScenario.getState().input, path, value), gesture);
}

/** Starts from something that the page offers. The problem before stays among the recent ones. */
export const openProblem = (input: ScenarioInput) =>
  refusalOf(() => commit(placing(stockProblem(input))));

export function startOver(): void {
  commit({ ...placing(stockProblem(openingScenario)), model: stockProblem(openingModel) });
  useDisplay.setState({ view: 'solution', field: 'u', time: undefined, alert: undefined });
}
