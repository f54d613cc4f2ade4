import { languageOf } from '../../../scenario/models/typed.ts';
import { useDisplay } from '../../state/display.ts';
import { extraPanels } from './panels.ts';
import type { OpenModel } from './useModel.ts';

/** The ways to look at a model, and the one that is chosen. */
export function useTabs({ model, scenario }: OpenModel) {
  const topic = useDisplay((state) => state.topic);
  const extra = extraPanels[scenario.model];
  const own = extra ? [{ value: 'extra', title: extra.title }] : [];
  const tabs = [
    ...(extra?.comesFirst ? own : []),
    { value: 'solution', title: 'Solution' },
    ...(languageOf(model) ? [{ value: 'method', title: 'Method' }] : []),
    ...('pose' in model ? [{ value: 'refinement', title: 'Refinement' }] : []),
    ...(model.spectrum ? [{ value: 'spectrum', title: 'Spectrum' }] : []),
    ...(extra?.comesFirst ? [] : own),
  ];
  return { tabs, tab: (tabs.find(({ value }) => value === topic) ?? tabs[0]).value };
}
