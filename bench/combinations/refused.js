// The committed list of refused combinations, refused.txt. Under a line `code at path` and its message,
// each line `presets | schemes | solvers` stands for every combination of them.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const FILE = new URL('refused.txt', import.meta.url);
const AXES = ['presets', 'schemes', 'solvers'];
const HEADER = `# The combinations of preset | scheme | solver that are refused, by the code and the field of the refusal.
# \`npm run combinations\` fails if a run differs from this list, and rewrites it when given --update.
`;

export const keyOf = ({ preset, method, solver }) => `${preset} ${method.scheme} ${solver.type}`;

function writeNames(names, all) {
  const others = all.filter((name) => !names.includes(name));
  if (others.length === 0) return 'all';
  return others.length < names.length ? `all but ${others.join(', ')}` : names.join(', ');
}

function readNames(text, all) {
  if (text === 'all') return all;
  const names = text.replace(/^all but /, '').split(', ');
  return text.startsWith('all but ') ? all.filter((name) => !names.includes(name)) : names;
}

function groupBy(items, keyFor) {
  const groups = new Map();
  for (const item of items) groups.set(keyFor(item), [...(groups.get(keyFor(item)) ?? []), item]);
  return [...groups.values()];
}

/** Joins the products of sets that differ along one axis only. */
const joinAlong = (products, axis) =>
  groupBy(products, (sets) => sets.toSpliced(axis, 1).join('|')).map((alike) =>
    alike[0].with(
      axis,
      alike.flatMap((sets) => sets[axis]),
    ),
  );

/** `refusals` maps each key to { cause, message }, and `all` lists the names along each axis. */
export function formatRefusals(refusals, all) {
  // Messages that differ only in their numbers share a section.
  const general = ({ cause, message }) => cause + message.replace(/\d+(?!D)/g, '');
  const sections = groupBy(refusals, ([, refusal]) => general(refusal)).map((alike) => {
    const singles = alike.map(([key]) => key.split(' ').map((name) => [name]));
    const lines = [0, 2, 1].reduce(joinAlong, singles).map((sets) => {
      const inOrder = (axis, n) => all[axis].filter((name) => sets[n].includes(name));
      return `  ${AXES.map((axis, n) => writeNames(inOrder(axis, n), all[axis])).join(' | ')}`;
    });
    const [[, { cause, message }]] = alike;
    return [cause, `# ${message}`, ...lines.sort()].join('\n');
  });
  return `${[HEADER.trimEnd(), ...sections.sort()].join('\n\n')}\n`;
}

export function parseRefusals(text, all) {
  const refusals = new Map();
  let cause, message;
  for (const line of text.split(/\r?\n/)) {
    if (line.startsWith('#')) message = line.slice(2);
    else if (!line.startsWith(' ')) cause = line;
    else {
      const parts = line.trim().split(' | ');
      const [presets, schemes, solvers] = AXES.map((axis, n) => readNames(parts[n], all[axis]));
      for (const preset of presets)
        for (const scheme of schemes)
          for (const solver of solvers)
            refusals.set(`${preset} ${scheme} ${solver}`, { cause, message });
    }
  }
  return refusals;
}

export const readRefusals = (all) =>
  parseRefusals(existsSync(FILE) ? readFileSync(FILE, 'utf8') : '', all);

export const writeRefusals = (refusals, all) => writeFileSync(FILE, formatRefusals(refusals, all));

/** How an outcome departs from the list, if it does. */
export function departureOf({ scenario, refusal }, listed) {
  const [now, before] = [refusal?.cause, listed.get(keyOf(scenario))?.cause];
  if (now === before) return undefined;
  if (!before) return `lost: ${keyOf(scenario)} is now refused (${now}). ${refusal.message}`;
  if (!now) return `gained: ${keyOf(scenario)} is no longer refused (${before}).`;
  return `changed: ${keyOf(scenario)} is refused as ${now}, and was as ${before}.`;
}
