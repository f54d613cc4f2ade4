import type { Unknown } from '../../../analysis/inside/unknowns.ts';
import type { Element } from '../../../fem/element.ts';
import { subscript } from '../../../io/figures/format.ts';

export const CORNER_NAMES = 'ABCD';

/** `facetPressure` becomes "facet pressure". */
export const roleInWords = (role = 'field') =>
  role.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

export const capitalised = (text: string) => text[0].toUpperCase() + text.slice(1);

/** The network becomes a subscript, or is left out if there is only one. */
export const symbolOfField = (name: string, networks: number) =>
  name.replace(/\d+/, (digits) => (networks > 1 ? subscript(Number(digits)) : ''));

function entityOf(corners: number[], dimension: number): string {
  if (corners.length > dimension) return 'the cell';
  const letters = corners.map((corner) => CORNER_NAMES[corner]).join('');
  return `${['vertex', 'edge', 'face'][corners.length - 1]} ${letters}`;
}

/** As in "the flux through edge AB, less that of the linear part". */
export function describeUnknown(unknown: Unknown, dimension: number): string {
  const { kind, corners, component, isSurplus } = unknown;
  const entity = entityOf(corners, dimension);
  const of = component ? ` of the ${component} component` : '';
  const text = {
    value: `the ${component ? `${component} component` : 'value'} at ${corners.length > 1 ? 'a node of ' : ''}${entity}`,
    mean:
      component === 'normal'
        ? `the flux through ${entity}`
        : `the ${component === 'tangential' ? 'tangential mean' : `mean${of}`} over ${entity}`,
    moment: `a moment${of} over ${entity}`,
  }[kind];
  return isSurplus ? `${text}, less that of the linear part` : text;
}

/** As in "2 on each vertex, 1 on each edge". */
export function describeCounts({ dofsPerEntity, dimension }: Element): string {
  const places = ['on each vertex', 'on each edge', 'on each face'].slice(0, dimension);
  return dofsPerEntity
    .flatMap((count, entity) => (count > 0 ? `${count} ${places[entity] ?? 'in the cell'}` : []))
    .join(', ');
}
