// In the page, a mesh file's path is `DIGEST/name`. A path thus never changes its contents, which
// undo, pins and the workers rely on, while files and links have the user's name alone.
import type { ScenarioInput } from '../../scenario/schema.ts';

export const fileName = (path: string) => path.replace(/^.*[\\/]/, '');

/** Absent for a file that is known only by its name. */
export const digestIn = (path = '') => /^([0-9a-f]{16})\//.exec(path)?.[1];

/** The input may be unchecked. */
export function meshPathOf(input: ScenarioInput): string | undefined {
  const { path } = Object(input?.mesh);
  return typeof path === 'string' ? path : undefined;
}

export function withMeshPath(input: ScenarioInput, change: (path: string) => string) {
  const path = meshPathOf(input);
  return path
    ? ({ ...input, mesh: { ...input.mesh, path: change(path) } } as ScenarioInput)
    : input;
}

/** The scenario as it leaves the page in a link, where a table's path keeps its digest. */
export const portable = (input: ScenarioInput) => withMeshPath(input, fileName);

/** The paths of its tables' files. The input may be unchecked. */
export const tablePathsOf = (input: ScenarioInput): string[] =>
  Object.values(input?.tables ?? {}).flatMap((spec) => Object(spec).file ?? []);
