// What the driver is given: the stages of a run, and what reads their steps.
import type { Mesh } from '../mesh/mesh.ts';
import type { Remedy } from '../refusals/remedy.ts';
import type { ItemisedBalance } from '../time/fluid-balance.ts';
import type { PlannedStep, StepControl } from '../time/step-control.ts';
import type { Checkpoint } from './saved-run.ts';
import type { InitialEvent, RunResult, StartEvent, StepEvent } from './events.ts';
import type { Posed } from './posed.ts';
import type { SolvedIncrement } from './solving/increments.ts';
import type { StepSystem } from './step-system.ts';

/** A step that has converged, and stands. */
export interface TakenStep extends Pick<PlannedStep, 'isOutput' | 'isRequested' | 'endsStage'> {
  step: number;
  /** Of the whole run, if that is known. */
  steps?: number;
  time: number;
  isLast: boolean;
  outcome: SolvedIncrement;
  /** Since t = 0. */
  balance: ItemisedBalance;
  /** The reporter's own running sums, by any name. It adds to them. */
  sums: Record<string, number>;
}

export type Observation = Omit<StepEvent, 'type' | 'step' | 'time' | 'iterations' | 'residual'>;

/** What a physics reads off the steps of one stage, and adds to the result. */
export interface Reporter<P extends Posed> {
  /** The result's `scheme`. */
  name: string;
  /** Before anything is solved. It returns what the `start` event says besides the mesh and the sizes. */
  begin(system: StepSystem<P>): Partial<StartEvent>;
  /** Once the stage has its starting state, unless it is continued from a checkpoint. */
  afterStart?(system: StepSystem<P>, outcomes: SolvedIncrement[]): void;
  /** The state at t = 0, if that is to be reported. */
  observeStart?(system: StepSystem<P>): Omit<InitialEvent, 'type' | 'time'> | undefined;
  beforeStep?(system: StepSystem<P>): void;
  observe(system: StepSystem<P>, taken: TakenStep): Observation;
  /** Before a later stage takes over. */
  end?(system: StepSystem<P>): void;
  /** What to try if the solver fails. */
  remedies(system: StepSystem<P>): Remedy[];
  /** `last` is absent if the run failed. */
  conclude(last?: StepEvent): Partial<RunResult>;
  /** Plain data for a checkpoint. It is set after `begin`. */
  memory?: unknown;
}

export interface Stage<P extends Posed> {
  posed: P;
  /** Only the stages that a scenario lists have one. */
  name?: string;
  start: number;
  control: StepControl;
  reporter(): Reporter<P>;
}

/** Carries the state from each stage to the next. */
export interface Handover<P extends Posed> {
  /** Replaces the initial data of a later stage by what the one before has left. */
  enter(stage: number, system: StepSystem<P>): void;
  /** Once any stage has its starting state. */
  begin(stage: number, system: StepSystem<P>): void;
  leave(stage: number, system: StepSystem<P>): void;
  /** Plain data for a checkpoint. */
  memory: unknown;
}

export interface Course<P extends Posed> {
  /** With the cells of all stages. */
  mesh: Mesh;
  stages: Stage<P>[];
  /** Undefined if the run chooses some of them. */
  steps?: number;
  /** The result lists the times of the steps, which the scenario does not give by one length. */
  listsTimes?: boolean;
  handover?: Handover<P>;
  /** A checkpoint to go on from, which has been found to fit. */
  resume?: Checkpoint;
  checkpoints?: {
    seconds: number;
    identityAt(stage: number, time: number): Checkpoint['identity'];
  };
}
