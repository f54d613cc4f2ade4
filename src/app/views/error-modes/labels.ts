import type { StageKind } from '../../../analysis/error-modes/stages.ts';
import type { ErrorTarget } from '../../../analysis/error-modes/start-options.ts';
import type { CycleTrace } from '../../../analysis/error-modes/trace.ts';
import { CELLWISE } from '../../../solvers/multigrid/smoothers.ts';
import type { Choice } from '../../controls/Select.tsx';
import { subscript } from '../../../io/figures/format.ts';

export const stageTitles: Record<StageKind, string> = {
  start: 'Start',
  presmooth: 'Smooth',
  restrict: 'Restrict',
  solve: 'Solve',
  correct: 'Correct',
  postsmooth: 'Smooth',
};

export const stageNotes: Record<StageKind, string> = {
  start: 'The error as the cycle begins.',
  presmooth: 'After the sweeps before the correction.',
  restrict: 'The error as this level sees it through the restricted residual.',
  solve: 'The error as the coarsest level sees it. An exact solve removes all of it.',
  correct: 'After adding the interpolated correction.',
  postsmooth: 'After the sweeps that follow the correction.',
};

export const isCellwise = ({ settings }: CycleTrace) => settings.smoother === CELLWISE;

/** Patches are drawn for the smoothers that have them, on triangles. */
export const hasPatches = (trace: CycleTrace) =>
  !isCellwise(trace) && trace.meshes[0].dimension === 2;

/** Nested levels are named by their cell size, h, 2h, 4h, …, and others are numbered from L0. */
export function levelName(trace: CycleTrace, level: number): string {
  if (isCellwise(trace)) return `L${level}`;
  return level === 0 ? 'h' : `${2 ** level}h`;
}

/** What decides which fields a cycle has. */
export interface Layout {
  dimension: number;
  networks: number;
  /** The total pressure is an unknown, and the fluxes are none. */
  isUnfolded: boolean;
}

export const layoutOf = (trace: CycleTrace): Layout => ({
  dimension: trace.meshes[0].dimension,
  networks: trace.stages[0].fields.filter(({ quantity }) => quantity === 'pressure').length,
  isUnfolded: isCellwise(trace),
});

function perNetwork(networks: number, quantity: string, symbol: string): Choice[] {
  return Array.from({ length: networks }, (_, i) => ({
    value: `${symbol}${i + 1}`,
    title: `${quantity} ${symbol}${networks > 1 ? subscript(i + 1) : ''}`,
  }));
}

export const axesOf = (dimension: number) => [...'xyz'.slice(0, dimension)];

const displacementsOf = (dimension: number) =>
  axesOf(dimension).map((axis) => ({ value: `u${axis}`, title: `Displacement along ${axis}` }));

/** By the names of the fields of a stage. */
export function fieldChoices({ dimension, networks, isUnfolded }: Layout): Choice[] {
  return [
    ...displacementsOf(dimension),
    ...perNetwork(networks, 'Pressure', 'p'),
    ...perNetwork(networks, 'Flux', 'w'),
    ...(isUnfolded ? [{ value: 'totalPressure', title: 'Total pressure' }] : []),
  ];
}

/** `shownAs` is the field in which the target appears. */
export function targetChoices(layout: Layout): (Choice & ErrorTarget & { shownAs: string })[] {
  const { dimension, networks, isUnfolded } = layout;
  return [
    ...displacementsOf(dimension).map((u, axis) => ({ ...u, field: 'u', axis, shownAs: u.value })),
    ...perNetwork(networks, 'Pressure', 'p').map((p) => ({
      ...p,
      field: p.value,
      axis: 0,
      shownAs: p.value,
    })),
    ...perNetwork(isUnfolded ? 0 : networks, 'Flux', 'w').flatMap(({ value, title }) =>
      axesOf(dimension).map((name, axis) => ({
        value: value + name,
        title: `${title} along ${name}`,
        field: value,
        axis,
        shownAs: value,
      })),
    ),
  ];
}

/** The first stands in for one that the scenario no longer has. */
export const chosenOf = <Option extends Choice>(options: Option[], value: string) =>
  options.find((option) => option.value === value) ?? options[0];
