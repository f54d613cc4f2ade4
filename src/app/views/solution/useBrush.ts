import { create } from 'zustand';
import type { MeshView } from '../../../run/events.ts';
import { extentOf } from '../../field/locate.ts';
import { roundDown } from '../../../io/figures/ticks.ts';
import { showAlert } from '../../state/display.ts';
import { setScenario, useScenario } from '../../state/scenario.ts';
import { erased, painted, type Disc } from './discs.ts';

/** The brush's radius, as a share of the mesh's longest side. */
const USUAL_SIZE = 0.05;

export const useBrushSettings = create(() => ({ tool: 'paint', size: USUAL_SIZE, region: '' }));

function setDiscs(name: string, discs: Disc[], gesture?: string): void {
  const { input } = useScenario.getState();
  const regions = { ...input.regions, [name]: { ...input.regions?.[name], discs } };
  showAlert(setScenario({ ...input, regions }, gesture));
}

/** For the regions that are given as discs. Absent if the scenario has none. */
export function useBrush(mesh: MeshView | undefined) {
  const regions = useScenario((state) => state.scenario.regions);
  const { tool, size, region } = useBrushSettings();
  const names = Object.keys(regions).filter((name) => regions[name].discs);
  if (names.length === 0 || !mesh || mesh.dimension === 1) return undefined;
  const name = names.includes(region) ? region : names[0];
  const { min, max } = extentOf(mesh);
  const length = roundDown(Math.max(...max.map((top, axis) => top - min[axis])));
  const radius = Number((size * length).toPrecision(2));

  function dab(centre: number[]): void {
    // Several dabs may come before the next render.
    const { discs = [] } = useScenario.getState().scenario.regions[name];
    const next = (tool === 'erase' ? erased : painted)(discs, { centre, radius });
    if (next.length !== discs.length || next.at(-1) !== discs.at(-1)) setDiscs(name, next, tool);
  }
  const discs = regions[name].discs!.filter(({ centre }) => centre.length === mesh.dimension);
  return { names, name, discs, tool, size, radius, dab, clear: () => setDiscs(name, []) };
}

export type Brush = NonNullable<ReturnType<typeof useBrush>>;
