// The faults that show only on the mesh, which the solver reports by their place in the scenario.
import type { ScenarioIssue } from '../../../refusals/errors.ts';
import { useRuns } from '../../state/runs.ts';
import { useScenario } from '../../state/scenario.ts';
import { useEdited, useEditedStage } from './stageLens.ts';

const NONE: ScenarioIssue[] = [];

export function useIssues(): ScenarioIssue[] {
  const input = useScenario((state) => state.input);
  const issues = useRuns(({ latest }) => (latest?.input === input ? latest.issues : NONE));
  // The editors show a stage's fields where they show the scenario's.
  const own = `stages.${useEditedStage()}.`;
  return issues.map((issue) => ({ ...issue, path: issue.path.replace(own, '') }));
}

export const isUnder = ({ path }: ScenarioIssue, prefix: string) =>
  path === prefix || path.startsWith(`${prefix}.`);

export function useIssueUnder(...prefixes: string[]): string | undefined {
  const boundary = useEdited((state) => state.scenario.boundary);
  const issue = useIssues().find((one) => prefixes.some((prefix) => isUnder(one, prefix)));
  // People who set a problem up here have never seen its entries numbered.
  return issue?.message.replace(
    /boundary\.(\d+)\.([a-zA-Z]+)[.\w]*/g,
    (path, n: string, key: string) =>
      boundary[Number(n)] ? `The ${key} of “${boundary[Number(n)].on}”` : path,
  );
}
