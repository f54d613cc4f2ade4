import { MODELS_VIEW, showsProblem, useDisplay } from './display.ts';
import { continuesGesture } from './gesture.ts';
import { useScenario, versions } from './scenario.ts';

type Side = 'past' | 'future';

/** Goes to the nearest version on that side, whatever is on show. */
export function travel(from: Side): void {
  const { present, ...lists } = versions();
  const target = lists[from].at(-1);
  if (!target) return;
  continuesGesture(undefined);
  const to = from === 'past' ? 'future' : 'past';
  lists[from] = lists[from].slice(0, -1);
  lists[to] = [...lists[to], present];
  useScenario.setState({ ...target, ...lists });
}

/** Never changes what is out of sight: it goes to the view that shows the change. */
function travelInView(from: Side): void {
  const { view } = useDisplay.getState();
  if (!showsProblem(view)) return;
  const before = useScenario.getState();
  travel(from);
  const { input, model, pinned } = useScenario.getState();
  const ofProblem = input !== before.input || pinned !== before.pinned;
  const ofModel = model.input !== before.model.input;
  if (ofProblem === ofModel || ofModel === (view === MODELS_VIEW)) return;
  useDisplay.setState({ view: ofModel ? MODELS_VIEW : 'solution', topic: undefined });
}

export const undo = () => travelInView('past');
export const redo = () => travelInView('future');
