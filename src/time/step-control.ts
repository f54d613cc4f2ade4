// What decides the steps of a stage, as the time loop sees it.
import type { TimeStep } from './time-steps.ts';

export interface PlannedStep extends TimeStep {
  /** The steps of this length that are expected after it. */
  following: number;
  /** It starts at a jump in the data, so the integrator must not look back. */
  restarts?: boolean;
  /** It ends at a jump in the data, and must see the values before that. */
  endsAtJump?: boolean;
  /** It may have fields. */
  isOutput: boolean;
  /** The scenario names the time at which it ends. */
  isRequested?: boolean;
  endsStage: boolean;
}

/** The fields that steps are judged by, each as a list of its values. */
export interface Sample {
  time: number;
  values: Float64Array[];
}

export interface StepControl {
  /** About how many lengths of step it takes. */
  readonly lengths: number;
  /** Nothing once the stage is over. Asking changes nothing. */
  next(): PlannedStep | undefined;
  /** Whether `conclude` needs samples, and may refuse a step. */
  readonly judges: boolean;
  /** Takes note of the state before the first step. */
  begin?(sample: Sample): void;
  /** Whether the step just solved stands. The samples are of its inner state, if any, and of its end. */
  conclude(samples: Sample[]): boolean;
  /** All that it remembers, as plain data. */
  memory: unknown;
}

/** Steps that are known beforehand. */
export class FixedSteps implements StepControl {
  readonly judges = false;
  readonly lengths: number;
  /** The number of steps taken. */
  memory = 0;
  private readonly following: number[] = [];

  constructor(private readonly steps: (TimeStep & Partial<PlannedStep>)[]) {
    this.lengths = new Set(steps.map(({ length }) => length)).size;
    for (let n = steps.length - 1, count = 0; n >= 0; n--) {
      count = steps[n + 1]?.length === steps[n].length ? count + 1 : 0;
      this.following[n] = count;
    }
  }

  next(): PlannedStep | undefined {
    const { steps, following, memory: n } = this;
    const endsStage = n === steps.length - 1;
    return steps[n] && { ...steps[n], following: following[n], isOutput: true, endsStage };
  }

  conclude(): boolean {
    this.memory++;
    return true;
  }
}
