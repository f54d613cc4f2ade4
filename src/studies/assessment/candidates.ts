// From a scenario to the method that is assessed, and back to links that open it.
import { encodeLink } from '../../io/link.ts';
import { schemeOf } from '../../scenario/registry.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { USUAL_CELLS, type Candidate, type Finding } from './finding.ts';

/** The assessment is of space, so it leaves out the integrator. A solver counts if it iterates. */
export function candidateOf(scenario: Scenario): Candidate {
  const given = Object.entries(scenario.method).filter(
    ([key, value]) => value !== undefined && key !== 'automatic' && key !== 'integrator',
  );
  const method: Candidate['method'] = Object.fromEntries(given);
  const options = given.flatMap(([key, value]) =>
    key === 'constants'
      ? Object.entries(value as object)
      : ['scheme', 'form'].includes(key)
        ? []
        : [[key, value]],
  );
  const name = method.form === undefined ? scenario.method.scheme : schemeOf(scenario).title;
  const title = [name, ...options.map(([key, value]) => `${key} = ${value}`)].join(', ');
  const iterates = !['auto', 'direct'].includes(scenario.solver.type);
  return { title, method, ...(iterates && { solver: scenario.solver }) };
}

/** Numbers those that share a title. */
export const toldApart = (candidates: Candidate[]): Candidate[] =>
  candidates.map((one, n) => {
    const isShared = candidates.some((other, m) => m !== n && other.title === one.title);
    return isShared ? { ...one, title: `${one.title} (${n + 1})` } : one;
  });

/** The fragment that makes the page repeat an assessment, and show one test of it. */
export function assessmentLink(
  [{ method, solver }, ...beside]: Candidate[],
  cells: number,
  test?: string,
) {
  return encodeLink({
    view: 'studies',
    topic: 'assessment',
    options: {
      ...(beside.length > 0 && { beside }),
      ...(cells !== USUAL_CELLS && { cells }),
      ...(test && { test }),
    },
    scenario: {
      preset: 'cantilever',
      mesh: { cells: [16, 16] },
      time: { steps: 1 },
      method,
      ...(solver && { solver }),
    },
  });
}

/** The fragment that opens a finding's run, on the field that shows most. */
export function runLink({ test, scenario }: Finding): string {
  const showsSolid = ['patch', 'locking', 'pressure-robustness'].includes(test);
  return encodeLink({ view: 'solution', field: showsSolid ? 'u' : 'p1', scenario });
}
