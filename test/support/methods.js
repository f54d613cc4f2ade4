import { readFileSync } from 'node:fs';

/** The text of one of examples/methods. */
export const example = (name) =>
  readFileSync(new URL(`../../examples/methods/${name}.form`, import.meta.url), 'utf8');
