// A run as the page remembers it, built up from the events of the library.
import type { ScenarioIssue } from '../../refusals/errors.ts';
import type {
  Cycle,
  ErrorNorms,
  FieldView,
  MeshView,
  RunEvent,
  RunResult,
  StepEvent,
  Totals,
} from '../../run/events.ts';
import type { Scenario, ScenarioInput } from '../../scenario/schema.ts';
import type { Extras } from '../field/extras.ts';

/** The residuals of one solver in one time step. */
export interface Curve {
  solver: string;
  step: number;
  points: { iteration: number; residual: number; seconds: number }[];
}

export interface Frame {
  step: number;
  time: number;
  residual: number;
  fields: FieldView[];
  /** Of the active cells, in a run with stages. */
  mesh?: MeshView;
  stage?: number;
  curves: Curve[];
  errors?: ErrorNorms;
  massDefect?: number;
}

export type StepRecord = Pick<
  StepEvent,
  'step' | 'time' | 'probes' | 'exactProbes' | 'balance' | 'cuts' | keyof Totals
>;

export type RunStatus = 'running' | 'converged' | 'stalled' | 'cancelled' | 'refused' | 'crashed';

export interface Run {
  input: ScenarioInput;
  scenario: Scenario;
  status: RunStatus;
  mesh?: MeshView;
  /** Of the active cells in the stage that is being solved. */
  stageMesh?: MeshView;
  /** The state at t = 0, if the run reports it. */
  start?: StepRecord;
  unknowns?: number;
  /** The finished meshes of an adaptive run. */
  cycles?: Cycle[];
  /** The mesh that is being solved on, while the frames are still those of the one before. */
  next?: { mesh: MeshView; unknowns: number };
  solverDescription?: string;
  stepsDone: number;
  /** The share of the error estimate that is done, once that has begun. */
  estimated?: number;
  /** The method that runs, which is known once the mesh is. */
  method?: Scenario['method'];
  /** The points of each of the scenario's measurements. */
  measured?: [number, number][][];
  /** Converged steps only. */
  frames: Frame[];
  /** Every converged step. It grows in place, as copying it at each would take quadratic time. */
  history: StepRecord[];
  /** What the frames hold besides the unknowns. */
  extras?: Extras;
  /** Of the latest step: more than one if a second solver took over. */
  curves: Curve[];
  notices: string[];
  /** Why it was refused, stalled or crashed. */
  issues: ScenarioIssue[];
  result?: RunResult;
}

/** What the events alone tell, for any model. */
export type Progress = Omit<Run, 'scenario'>;

export const newRun = (input: ScenarioInput, scenario: Scenario): Run => ({
  ...newProgress(input),
  scenario,
});

export function newProgress(input: ScenarioInput): Progress {
  const empty = { stepsDone: 0, frames: [], history: [], curves: [], notices: [], issues: [] };
  return { input, status: 'running', ...empty };
}

export function applyEvent<Known extends Progress>(run: Known, event: RunEvent): Known {
  switch (event.type) {
    case 'start': {
      const { mesh, unknowns, cycles, method, measured } = event;
      if (run.frames.length === 0) return { ...run, mesh, unknowns, cycles, method, measured };
      return { ...run, cycles, next: { mesh, unknowns } };
    }
    case 'stage':
      return { ...run, stageMesh: event.mesh };
    case 'initial': {
      const { time, fields, probes, cuts } = event;
      const start = { step: 0, time, probes, cuts };
      if (!fields || run.next) return { ...run, start };
      const frame = { step: 0, time, residual: 0, fields, curves: [], mesh: run.stageMesh };
      return { ...run, start, frames: [frame] };
    }
    case 'checkpoint':
      return run;
    case 'solver':
      return { ...run, solverDescription: event.description };
    case 'notice':
      return { ...run, notices: [...new Set([...run.notices, event.message])] };
    case 'iteration': {
      const { solver, step, iteration, residual, seconds } = event;
      const isAgain = iteration === 0 && run.curves[0]?.solver === solver;
      const curves = run.curves.filter((curve) => curve.step === step && !isAgain);
      const before = curves.at(-1)?.solver === solver ? curves.splice(-1)[0].points : [];
      const points = [...before, { iteration, residual, seconds }];
      return { ...run, curves: [...curves, { solver, step, points }] };
    }
    case 'step': {
      const { step, time, residual, fields, errors, probes, exactProbes, balance, cuts } = event;
      const { flows, reactions, regions, boundaryPressures } = event;
      run.history[step - 1] = {
        step,
        time,
        probes,
        exactProbes,
        balance,
        cuts,
        flows,
        reactions,
        regions,
        boundaryPressures,
      };
      if (!fields) return { ...run, stepsDone: step };
      const curves = run.curves.filter((curve) => curve.step === step);
      const { massDefect, stage } = event;
      const frame = {
        step,
        time,
        residual,
        fields,
        errors,
        curves,
        massDefect,
        stage,
        mesh: run.stageMesh,
      };
      const frames = run.next ? [frame] : [...run.frames, frame];
      return { ...run, ...run.next, next: undefined, stepsDone: step, frames };
    }
    case 'estimate': {
      const last = run.frames.at(-1);
      if (!event.map || !last) return { ...run, estimated: event.progress };
      return {
        ...run,
        frames: run.frames.with(-1, { ...last, fields: [...last.fields, event.map] }),
      };
    }
    case 'done': {
      const { result } = event;
      if (result.converged) return { ...run, result, cycles: result.cycles, status: 'converged' };
      const message = result.failure ?? 'The solver did not converge.';
      return { ...run, result, status: 'stalled', issues: [{ path: 'solver', message }] };
    }
  }
}

/** Step 0 is the state at t = 0. */
export const recordOf = ({ history, start }: Run, step: number): StepRecord | undefined =>
  step === 0 ? start : history[step - 1];

/** The frame closest to `time`, or the last one. */
export function frameAt({ frames }: Run, time?: number): Frame | undefined {
  if (time === undefined || frames.length === 0) return frames.at(-1);
  return frames.reduce((a, b) => (Math.abs(b.time - time) < Math.abs(a.time - time) ? b : a));
}
