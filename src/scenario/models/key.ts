import { isRecord } from '../is-record.ts';

export const DEFAULT_MODEL = 'poroelasticity';

/** Whether a scenario poses equations other than poroelasticity. */
export const namesModel = (input: unknown) =>
  isRecord(input) && input.model !== undefined && input.model !== DEFAULT_MODEL;
