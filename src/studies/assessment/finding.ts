// What an assessment is asked, and what it reports. All of it is plain data.
import type { ScenarioInput } from '../../scenario/schema.ts';
import type { Scale } from '../scales.ts';
import type { Failure } from '../survey.ts';

/** A scheme with its options, under the name that tables give it. */
export interface Candidate {
  title: string;
  method: NonNullable<ScenarioInput['method']>;
  /** Whose iterations are counted. By default the scheme's own block preconditioner. */
  solver?: ScenarioInput['solver'];
}

export const MOST_CANDIDATES = 4;
export const USUAL_CELLS = 16;

export interface AssessmentPlan {
  candidates: Candidate[];
  /** By default all. */
  tests?: string[];
  /** Along a side of the usual mesh: a multiple of 4. */
  cells?: number;
}

export interface Point {
  x: number;
  y?: number;
  failure?: Failure;
}

/** The curves of all candidates that have one `id` share a figure. */
export interface Curve {
  id: string;
  x: { title: string; scale: Scale };
  y: { title: string; log: boolean };
  points: Point[];
  /** In a curve over h: the order that it should have. */
  order?: number;
  /** The value that decides the verdict, where one does. */
  limit?: number;
}

export interface Verdict {
  /** `measured` is for a test without a threshold, and `untested` for a problem that is refused. */
  status: 'passes' | 'fails' | 'measured' | 'untested';
  /** A few words, such as "Locks". */
  verdict: string;
  /** The numbers behind them, in a sentence. */
  evidence: string;
}

export interface Finding extends Verdict {
  test: string;
  /** Its position in the plan. */
  candidate: number;
  curves: Curve[];
  /** The run that shows most. */
  scenario: ScenarioInput;
}
