// A refusal is raised where its cause shows, which may know nothing of the rest of the scenario.
import { ScenarioError } from '../../refusals/errors.ts';
import type { Remedy } from '../../refusals/remedy.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';
import { withRemedy } from '../warnings/warning.ts';

/**
 * The same refusal without the remedies that `accept` refuses in turn. An option that a remedy leaves
 * without effect is removed with it. Any other error stays as it is.
 */
export async function withCheckedRemedies(
  error: unknown,
  input: ScenarioInput,
  accept: (input: ScenarioInput) => Promise<unknown>,
): Promise<unknown> {
  if (!(error instanceof ScenarioError) || !error.issues.some(({ remedy }) => remedy)) return error;

  async function checked(remedy: Remedy): Promise<Remedy | undefined> {
    try {
      await accept(withRemedy(input, remedy));
      return remedy;
    } catch (next) {
      if (!(next instanceof ScenarioError)) throw next;
      const [{ code, path }] = next.issues;
      if (code !== 'unused-option' || path in remedy.changes) return undefined;
      return checked({ ...remedy, changes: { ...remedy.changes, [path]: null } });
    }
  }
  const issues = [];
  for (const { remedy, ...issue } of error.issues) {
    issues.push({ ...issue, remedy: remedy && (await checked(remedy)) });
  }
  return new ScenarioError(issues);
}
