import { presets } from '../../scenario/presets/index.ts';
import { choicesOf } from '../controls/Select.tsx';

function groupOf(name: string): string {
  const { exact, regions = {}, material, mesh, stages } = presets[name].base;
  if (stages) return 'Construction in stages';
  if (mesh?.boundaries?.skull) return 'The brain';
  if (Object.values(regions).some((region) => region?.elastic)) return 'Porous and elastic';
  if ((material?.networks?.length ?? 1) > 1) return 'Several networks';
  return exact || presets[name].solution ? 'With an exact solution' : 'Benchmarks';
}

/** Grouped by what they pose. */
export const presetChoices = choicesOf(presets).map((choice) => ({
  ...choice,
  group: groupOf(choice.value),
}));
