import { setPath } from '../scenario/edit.ts';
import { refuse } from '../refusals/errors.ts';
import type { ScenarioInput } from '../scenario/schema.ts';

export const MAX_RUNS = 100_000;

/** One field of a scenario, written as for `--set`, and the values that it takes in turn. */
export interface Variation {
  path: string;
  values: unknown[];
}

/** Values by path. */
export type Changes = Record<string, unknown>;

export function withChanges(base: ScenarioInput, changes: Changes): ScenarioInput {
  return Object.entries(changes).reduce((input, change) => setPath(input, ...change), base);
}

const prefixOf = (path: string) => `${path.replace(/\[(\d+)\]/g, '.$1')}.`;

function checkVariations(variations: Variation[]): void {
  variations.forEach(({ path, values }, position) => {
    if (values.length === 0) refuse(path, 'Give at least one value.');
    for (const earlier of variations.slice(0, position)) {
      if (!prefixOf(earlier.path).startsWith(prefixOf(path))) continue;
      refuse(path, `This would overwrite the values of ${earlier.path}. Vary each field once.`);
    }
  });
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_RUNS) refuse('', `That makes ${count} runs. The limit is ${MAX_RUNS}.`);
}

/** Every combination, in the order of nested loops: the last variation changes fastest. */
export function gridPoints(variations: Variation[]): Changes[] {
  checkVariations(variations);
  return variations.reduce<Changes[]>(
    (points, { path, values }) =>
      points.flatMap((point) => values.map((value) => ({ ...point, [path]: value }))),
    [{}],
  );
}
