import { Unsupported } from './unsupported.ts';

export interface ScenarioIssue {
  /** The field, written as for `--set`: `material.networks.0.k`. */
  path: string;
  /** What is wrong and what to do, as a sentence that can stand beside the field. */
  message: string;
}

/** Bad input, as opposed to a fault of the program. */
export class ScenarioError extends Error {
  override name = 'ScenarioError';
  readonly issues: ScenarioIssue[];

  constructor(issues: ScenarioIssue[]) {
    super(issues.map(({ path, message }) => (path ? `${path}: ${message}` : message)).join('\n'));
    this.issues = issues;
  }
}

export function refuse(path: string, message: string): never {
  throw new ScenarioError([{ path, message }]);
}

/** Rethrows what a method refused as the scenario's fault. */
export function rethrowRefusal(error: unknown): never {
  if (error instanceof Unsupported) refuse(error.path, error.message);
  throw error;
}
