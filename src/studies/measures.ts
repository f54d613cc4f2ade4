import { CellGeometry } from '../mesh/geometry.ts';
import type { Snapshot, Solved } from './attempt.ts';
import { meshOf, neighbourJumps, pressuresOf } from './cell-values.ts';
import { contractionBound } from './contraction-bound.ts';
import { oscillation } from './oscillation.ts';
import { peakOf } from './vertex-norms.ts';

export interface Measure {
  title: string;
  /** Its values span orders of magnitude. */
  log?: boolean;
  needsExactSolution?: boolean;
  needsFields?: boolean;
  needsSpectrum?: boolean;
  needsMassDefect?: boolean;
  read(solved: Solved): number | undefined;
}

const sumOfSquares = (values: number[]) => values.reduce((sum, value) => sum + value ** 2, 0);

/** Root mean square of the jumps between neighbouring values, over that of the pressure. */
function roughness(snapshot: Snapshot): number {
  const [field] = pressuresOf(snapshot);
  const [jumps, pressure] = [neighbourJumps(snapshot, field), [...field.values]];
  return Math.sqrt(sumOfSquares(jumps) / jumps.length / (sumOfSquares(pressure) / pressure.length));
}

/** The mean of |w| over the mesh, for the first network. */
function meanSpeed(snapshot: Snapshot): number | undefined {
  const flux = snapshot.fields.find(({ quantity }) => quantity === 'flux');
  if (flux?.location !== 'cell') return undefined;
  const mesh = meshOf(snapshot);
  const [cell, d] = [new CellGeometry(mesh), flux.components];
  let [volume, flow] = [0, 0];
  for (let n = 0; n < mesh.cellCount; n++) {
    volume += cell.moveTo(n).measure;
    flow += cell.measure * Math.hypot(...flux.values.subarray(n * d, (n + 1) * d));
  }
  return flow / volume;
}

const peakPressure = (network: number, title: string): Measure => ({
  title,
  needsFields: true,
  read: ({ snapshot }) =>
    snapshot &&
    pressuresOf(snapshot)[network]?.values.reduce((a, b) => Math.max(a, Math.abs(b)), 0),
});

/** One of the `figures` of a run, on a logarithmic scale. */
const logFigure = (name: string, title: string): Measure => ({
  title,
  log: true,
  read: ({ result }) => result.figures?.[name],
});

const definitions = {
  conditionNumber: { ...logFigure('conditionNumber', 'Condition number'), needsSpectrum: true },
  babuska: logFigure('smallestEigenvalue', 'Babuška constant'),
  continuity: logFigure('largestEigenvalue', 'Continuity constant'),
  guarantee: logFigure('guarantee', 'Guaranteed Babuška constant'),
  infSup: logFigure('infSup', 'Small inf-sup constant β'),
  plateError: logFigure('largestError', 'Largest L² error'),
  stokesPressureError: logFigure('pressureError', 'L² error of p'),
  energyError: logFigure('energyError', 'Error in the energy norm'),
  massDefect: { ...logFigure('massDefect', 'Relative mass defect'), needsMassDefect: true },
  misfit: logFigure('misfit1', 'Misfit of measurement 1'),
  probeDisplacement: {
    title: 'Displacement at probe 1',
    log: true,
    read: ({ result: { probes } }) => probes[0] && Math.hypot(...probes[0].u),
  },
  probePressure: { title: 'Pressure at probe 1', read: ({ result }) => result.probes[0]?.p[0] },
  iterations: {
    title: 'Iterations',
    read: ({ result }) => result.iterations.reduce((a, b) => Math.max(a, b)),
  },
  contraction: {
    title: 'Mean factor',
    log: true,
    read: ({ result: { residuals, iterations } }) => residuals[0] ** (1 / iterations[0]),
  },
  unknowns: { title: 'Unknowns', read: ({ result }) => result.unknowns },
  contractionBound: { title: 'Bound C*', log: true, read: ({ input }) => contractionBound(input) },
  displacementError: {
    title: 'Relative H¹ error of u',
    log: true,
    needsExactSolution: true,
    read: ({ result: { errors } }) => errors && errors.displacementH1 / errors.exactDisplacementH1,
  },
  pressureError: {
    title: 'Relative L² error of p',
    log: true,
    needsExactSolution: true,
    read: ({ result: { errors } }) => errors && errors.pressureL2 / errors.exactPressureL2,
  },
  roughness: {
    title: 'Roughness of the pressure',
    needsFields: true,
    read: ({ snapshot }) => snapshot && roughness(snapshot),
  },
  oscillation: {
    title: 'Oscillation of the pressure',
    needsFields: true,
    read: ({ snapshot }) => snapshot && oscillation(snapshot),
  },
  peakPressure1: peakPressure(0, 'Peak of p₁'),
  largestPressure: { ...peakPressure(0, 'Largest pressure'), log: true },
  meanSpeed: {
    title: 'Mean speed of the fluid',
    needsFields: true,
    read: ({ snapshot }) => snapshot && meanSpeed(snapshot),
  },
  peakPressure2: peakPressure(1, 'Peak of p₂'),
  peakPressure4: peakPressure(3, 'Peak of p₄'),
  largestStep: {
    title: 'Largest step of the pressure',
    log: true,
    needsFields: true,
    read: ({ snapshot }) => snapshot && peakOf(snapshot, 's1'),
  },
  peakDisplacement: {
    title: 'Largest displacement',
    log: true,
    needsFields: true,
    read: ({ snapshot }) => snapshot && peakOf(snapshot, 'u'),
  },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof definitions;

/** The numbers that studies and experiments read off a converged run. */
export const measures: Record<MeasureName, Measure> = definitions;
