// What a run reports. Everything here is plain data that can cross to another thread.
import type { Remedy } from '../refusals/remedy.ts';
import type { Spectrum } from '../analysis/spectrum/spectrum.ts';
import type { FluidBalance } from '../time/time-stepper.ts';
import type { Checkpoint } from './saved-run.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { Cycle, FieldView, MeshView, RunResult, StepEvent } from './results.ts';

export type * from './results.ts';
export type { FluidBalance, Spectrum };

/** An adaptive run starts again on each mesh, and counts its steps anew. */
export interface StartEvent {
  /** In an adaptive run, those that are finished. */
  cycles?: Cycle[];
  type: 'start';
  /** For each entry of the scenario's `measured`: its times and values within the run, thinned for a plot. */
  measured?: [number, number][][];
  mesh: MeshView;
  unknowns: number;
  /** Of all stages; 0 if the run chooses its steps. */
  steps: number;
  /** The step after which a saved run goes on. */
  continues?: number;
  /** In poroelasticity: the method that runs, which is chosen here if the scenario names no scheme. */
  method?: Scenario['method'];
  /** In other models: the fields that a probe reads. */
  probed?: { name: string; components: number }[];
}

/** Before the steps of each stage that a scenario lists. Their fields belong to this mesh of its active cells. */
export interface StageEvent {
  type: 'stage';
  /** From 0. */
  stage: number;
  name: string;
  /** At which it starts. */
  time: number;
  mesh: MeshView;
  unknowns: number;
}

/** The state at t = 0, if that is computed or `initial.output` asks for it. It is no step. */
export interface InitialEvent extends Pick<StepEvent, 'probes' | 'cuts' | 'fields'> {
  type: 'initial';
  time: 0;
}

/** After a step, if `checkpointSeconds` asks for it. */
export interface CheckpointEvent {
  type: 'checkpoint';
  checkpoint: Checkpoint;
  /** It follows the run's last step. */
  isLast: boolean;
}

/** A solver takes over: once before the first step, and again if `auto` changes its mind. */
export interface SolverEvent {
  type: 'solver';
  solver: string;
  /** For example "FGMRES with V(2,2) multiplicative Vanka on 5 levels". */
  description: string;
}

/** Iteration 0 is the starting guess. */
export interface IterationEvent {
  type: 'iteration';
  /** From 1. */
  step: number;
  solver: string;
  iteration: number;
  /** Relative to the right-hand side, in the solver's norm. */
  residual: number;
  /** Spent on this step by this solver. */
  seconds: number;
}

export interface NoticeEvent {
  type: 'notice';
  message: string;
}

export type { Remedy };

/** While the error is being estimated, after the last step. */
export interface EstimateEvent {
  type: 'estimate';
  /** From 0 to 1. */
  progress: number;
  /** At the end: each cell's root mean square error, relative to that of the whole solution. */
  map?: FieldView;
}

export interface DoneEvent {
  type: 'done';
  result: RunResult;
}

export type RunEvent =
  | StartEvent
  | StageEvent
  | InitialEvent
  | CheckpointEvent
  | SolverEvent
  | IterationEvent
  | StepEvent
  | NoticeEvent
  | EstimateEvent
  | DoneEvent;
