import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const files = readdirSync('src', { recursive: true })
  .filter((path) => /\.tsx?$/.test(path) && !/generated|kernels.assembly/.test(path))
  .map((path) => join('src', path));

/** Those of types and those made on demand count too. */
const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+\.tsx?)'/g)].map(([, path]) =>
    join(dirname(file), path),
  );

it('no file imports itself through others', () => {
  const unvisited = new Set(files);
  const cycles = [];
  function visit(file, chain) {
    if (chain.includes(file)) cycles.push([...chain.slice(chain.indexOf(file)), file].join(' → '));
    if (unvisited.delete(file)) for (const next of importsOf(file)) visit(next, [...chain, file]);
  }
  for (const file of files) visit(file, []);
  expect(importsOf(join('src', 'index.ts')).length).toBeGreaterThan(10);
  expect(cycles).toEqual([]);
});
