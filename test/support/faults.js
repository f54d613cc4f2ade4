import { readFileSync } from 'node:fs';

/** A scenario that once gave a wrong answer. */
export const fault = (name) =>
  JSON.parse(readFileSync(new URL(`../faults/${name}.json`, import.meta.url), 'utf8'));

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
