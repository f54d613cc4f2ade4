import { schemes } from '../../scenario/registry.ts';
import { methodOptions } from '../../physics/poroelasticity/schemes/options.ts';
import type { Option } from '../../solvers/option.ts';
import { solverOptions } from '../../solvers/options.ts';

const options: Record<string, Record<string, Option | undefined> | undefined> = {
  method: methodOptions,
  solver: solverOptions,
};

const labels: Record<string, string | undefined> = {
  'method.scheme': 'Scheme',
  'solver.type': 'Solver',
  'solver.tolerance': 'Tolerance',
  'solver.norm': 'Norm',
  'mesh.refine': 'Refinements',
  'time.step': 'Time step',
  'time.steps': 'Number of steps',
};

/** A longer list of schemes is no help in a sentence. */
const MOST_NAMED = 3;
const titleOf = (name: string) => Object.hasOwn(schemes, name) && `“${schemes[name].title}”`;

function namedSchemes(written: string, list: string): string {
  const titles = list.split(', ').map(titleOf);
  if (!titles.every(Boolean)) return written;
  return titles.length > MOST_NAMED ? 'another scheme' : titles.join(' or ');
}

/** A refusal speaks of a scenario's keys and values. The page knows them by their controls. */
export function plainWords(message: string): string {
  return message
    .replace(/^[a-z]\w*(\.[\w-]+)*: /gm, '')
    .replace(/(?<! to )"([\w-]+)"/g, (written, name: string) => titleOf(name) || written)
    .replace(/one of ([\w-]+(?:, (?!or )[\w-]+)*)/g, namedSchemes)
    .replace(
      /\b(method|solver|mesh|time)\.(\w+)(?: to "([\w-]+)")?/g,
      (written, section: string, key: string, value?: string) => {
        const option = options[section]?.[key];
        const label = option?.label ?? labels[`${section}.${key}`];
        if (!label) return written;
        return `“${label}”${value ? ` to “${option?.choices?.[value] ?? value}”` : ''}`;
      },
    );
}
