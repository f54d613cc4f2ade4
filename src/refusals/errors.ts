import { describeRemedy, type Remedy } from './remedy.ts';

export interface ScenarioIssue {
  /** The field, written as for `--set`: `material.networks.0.k`. */
  path: string;
  /** What is wrong, as sentences that can stand beside the field or its control. */
  message: string;
  /** The kind of refusal, for programs: `unknown-name`, `memory`. By default it is `invalid`. */
  code: string;
  remedy?: Remedy;
}

export type RefusalDetails = Partial<Pick<ScenarioIssue, 'code' | 'remedy'>>;

export function describeIssue({ path, message, remedy }: Omit<ScenarioIssue, 'code'>): string {
  return [path && `${path}:`, message, remedy && describeRemedy(remedy)].filter(Boolean).join(' ');
}

/** Bad input, or input that the chosen method cannot take, as opposed to a fault of the program. */
export class ScenarioError extends Error {
  override name = 'ScenarioError';
  readonly issues: ScenarioIssue[];

  constructor(issues: (Pick<ScenarioIssue, 'path' | 'message'> & RefusalDetails)[]) {
    super(issues.map(describeIssue).join('\n'));
    this.issues = issues.map(({ code = 'invalid', remedy, ...issue }) => ({
      ...issue,
      code,
      ...(remedy && { remedy }),
    }));
  }
}

export const refusal = (path: string, message: string, details?: RefusalDetails) =>
  new ScenarioError([{ path, message, ...details }]);

/** The page shows the message as it is, so it speaks in words. Keys belong in the path and the remedy. */
export function refuse(path: string, message: string, details?: RefusalDetails): never {
  throw refusal(path, message, details);
}
