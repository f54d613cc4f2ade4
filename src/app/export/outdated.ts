// What belongs to other settings than those in the controls is dimmed, and says so when it is saved.
export const OUTDATED = 'Earlier settings';

export const isOutdated = (element: Element | null) =>
  Boolean(element?.closest('[data-stale="true"]'));

/** The name under which to save what an element shows. */
export function nameFor(name: string, element: Element | null): string {
  return isOutdated(element) ? name.replace(/\.\w+$/, '-earlier-settings$&') : name;
}
