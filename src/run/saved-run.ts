import type { RunResult } from './results.ts';
import type { Progress } from './progress.ts';
import type { SystemState } from '../time/carried.ts';

/** Plain data and typed arrays, as `structuredClone` and Node's `v8.serialize` take them. */
export interface Checkpoint {
  /** One for each of the scenario's measurements. */
  misfits?: Misfit[];
  version: number;
  /** A digest of each field of the scenario that has had a part in the run so far, by its path. */
  identity: Record<string, string>;
  progress: Progress;
  seconds: RunResult['seconds'];
  state: { system: SystemState; control: unknown; reporter: unknown; handover: unknown };
}

/** The sum of squared differences at a table's first `next` times. It is plain data, for checkpoints. */
export interface Misfit {
  squares: number;
  count: number;
  next: number;
  /** The last step, if the value was known there. */
  before?: { time: number; value: number };
}
