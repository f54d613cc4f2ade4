// Runs and races, each done once however many tables quote it.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { RACED, TINY } from './problems.js';
import { race } from './race.js';

/** Beyond this a check by Poroscope's own direct solver would take longer than all the rest. */
const MOST_FOR_OWN_DIRECT = 600_000;

/** The largest relative difference of the displacement or of a pressure, in the Euclidean norm. */
function difference(path, referencePath) {
  const [fields, reference] = [path, referencePath].map((file) => deserialize(readFileSync(file)));
  const compared = reference.filter(({ name }) => /^(u|p\d)$/.test(name));
  const differences = compared.map(({ name, values }) => {
    const own = fields.find((field) => field.name === name).values;
    let [gap, size] = [0, 0];
    values.forEach((value, i) => {
      gap += (own[i] - value) ** 2;
      size += value ** 2;
    });
    return Math.sqrt(gap / size);
  });
  return differences.length > 0 ? Math.max(...differences) : NaN;
}

export function openLab({ node, petsc, problems, folder, everyVariant }) {
  const known = new Map();
  const once = (key, work) => {
    const name = JSON.stringify(key);
    if (!known.has(name)) known.set(name, work(join(folder, `fields-${known.set(name).size}`)));
    return known.get(name);
  };

  function run(problem, settings, fieldsPath) {
    const all = [...problem.settings, ...settings];
    console.error(`${problem.name}: ${all.join(' ')}`);
    return node({ task: 'runField', file: problem.file, settings: all, fieldsPath });
  }

  /** One step with this solver. */
  const step = (name, size, solver) =>
    once(['step', name, size, solver], (fieldsPath) => ({
      ...run(problems.at(name, size), [`solver.type=${solver}`], fieldsPath),
      fieldsPath,
    }));

  function peers(name, size) {
    if (!petsc || !RACED.includes(name)) return undefined;
    return once(['peers', name, size], (fieldsPath) => {
      const earlier = size > TINY ? peers(name, size - 1).survivors : [];
      const isNew = ({ variant }) => !earlier.some((other) => other.variant === variant);
      const fresh = size === TINY || everyVariant ? petsc.variants.filter(isNew) : [];
      const problem = { ...problems.at(name, size), folder: mkdtempSync(join(folder, 'system-')) };
      const { unknowns, assembly } = node({ task: 'exportField', ...problem });
      console.error(`${name}: the peers on ${unknowns} unknowns`);
      const result = race(problem.folder, [...earlier, ...fresh], size);
      if (result.mumps && size > TINY) node({ task: 'adoptField', ...problem, fieldsPath });
      rmSync(problem.folder, { recursive: true });
      return { ...result, assembly, fieldsPath };
    });
  }

  /** How far a step is from a direct solve, by MUMPS where it is raced. Undefined if none fits. */
  function check(name, size, { fieldsPath, unknowns }) {
    if (!peers(name, size) && unknowns > MOST_FOR_OWN_DIRECT) return undefined;
    const direct = peers(name, size)?.fieldsPath ?? step(name, size, 'direct').fieldsPath;
    return existsSync(direct) && direct !== fieldsPath ? difference(fieldsPath, direct) : undefined;
  }

  return { problems, run, step, peers, check };
}
