import type { Scenario } from '../../../scenario/schema.ts';
import { changesBetween } from './changes.ts';

/** Longer than this, a name would not fit above one of two pictures. */
const LONGEST = 34;

/** "Pinned" and "Current", each with the settings in which it differs from the other. */
export function runNames(pinned: Scenario, current: Scenario): string[] {
  const changes = changesBetween(pinned, current);
  const choice = changes.find(({ name }) => name === 'preset' || name === 'scheme');
  const sides = (['before', 'after'] as const).map((side) =>
    choice ? [choice[side]] : changes.map((change) => `${change.name} ${change[side]}`),
  );
  const fits = (count: number) =>
    sides.every((side) => side.slice(0, count).join(', ').length <= LONGEST);
  let count = 1;
  while (count < sides[0].length && fits(count + 1)) count++;
  return ['Pinned', 'Current'].map((role, n) => {
    const more = count < sides[n].length ? ', …' : '';
    return changes.length === 0 ? role : `${role}: ${sides[n].slice(0, count).join(', ')}${more}`;
  });
}
