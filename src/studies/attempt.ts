import { ScenarioError } from '../refusals/errors.ts';
import type { FieldView, MeshView, RunResult } from '../run/events.ts';
import type { RunOptions } from '../run/options.ts';
import { run } from '../run/run.ts';
import type { ScenarioInput } from '../scenario/schema.ts';

/** The fields at the final time. */
export interface Snapshot {
  mesh: MeshView;
  fields: FieldView[];
}

export interface Solved {
  status: 'converged';
  input: ScenarioInput;
  result: RunResult;
  /** Present if the options had a `frameBudget`. */
  snapshot?: Snapshot;
}

export type Attempt =
  | Solved
  | { status: 'not converged'; reason: string; result: RunResult }
  | { status: 'refused'; reason: string; message?: string };

/** Too small for any step but the last, which is always kept. */
export const LAST_FRAME_ONLY = 1;

/** Solves a scenario. A refusal is an outcome here, so that it does not end a study. */
export async function attempt(input: ScenarioInput, options: RunOptions = {}): Promise<Attempt> {
  let mesh: MeshView | undefined;
  let fields: FieldView[] | undefined;
  try {
    for await (const event of run(input, options)) {
      if (event.type === 'start') mesh = event.mesh;
      if (event.type === 'step') fields = event.fields;
      if (event.type !== 'done') continue;
      const { result } = event;
      if (result.failure) return { status: 'not converged', reason: result.failure, result };
      return { status: 'converged', input, result, snapshot: mesh && fields && { mesh, fields } };
    }
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return { status: 'refused', reason: error.message, message: error.issues[0].message };
  }
  throw new Error('The run ended without a result.');
}
