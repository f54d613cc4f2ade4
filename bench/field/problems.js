// The field problems, and their meshes at each size.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { root } from '../../scripts/project.js';

const folder = join(root, 'bench/field/problems');

/** Each geometry's `s` scales its cells. These give roughly 50,000, 200,000 and the full number of unknowns. */
const GRADED = {
  embankment: { dimension: 2, sizes: [0.7, 0.3, 0.175] },
  footing: { dimension: 3, sizes: [1.6, 1, 0.7] },
  brain: { dimension: 3, sizes: [2, 1, 0.76] },
};
export const RACED = Object.keys(GRADED);
export const PROBLEMS = [...RACED, 'aquifer', 'stretched'];
export const [TINY, SMALL, FULL] = [0, 1, 2];

/** About two million unknowns. */
const LARGEST_FOOTING = 0.435;

const ONE_STEP = 'time.steps=1';

/** `scale` multiplies the number of unknowns, roughly. */
export function problemsIn(meshFolder, scale) {
  function meshed(name, dimension, numbers) {
    const settings = Object.entries(numbers).map(([key, value]) => [
      key,
      `${Number(value.toPrecision(3))}`,
    ]);
    const path = resolve(meshFolder, `${name}-${settings.flat().join('')}.msh`);
    if (!existsSync(path)) {
      mkdirSync(meshFolder, { recursive: true });
      console.error(`Meshing ${path}`);
      const given = settings.flatMap((setting) => ['-setnumber', ...setting]);
      const output = ['-format', 'msh41', '-v', '1', '-o', `${path}.part`];
      execFileSync('gmsh', [`-${dimension}`, join(folder, `${name}.geo`), ...given, ...output]);
      renameSync(`${path}.part`, path);
    }
    const file = join(folder, `${name}.json`);
    return { name, dimension, file, settings: [`mesh.path=${path}`, ONE_STEP] };
  }

  function graded(name, s) {
    const { dimension, sizes } = GRADED[name];
    // Coarser meshes than the smallest no longer follow the geometry.
    return meshed(name, dimension, { s: Math.min(sizes[TINY], s / scale ** (1 / dimension)) });
  }

  const refined = (problem, size) => ({
    ...problem,
    settings: [...problem.settings, `mesh.refine=${size - SMALL}`],
  });

  return {
    /** One step of a problem, or of a scenario's file, whose full size is its mesh refined once. */
    at(name, size) {
      if (name in GRADED) return graded(name, GRADED[name].sizes[size]);
      if (name === 'aquifer')
        return refined(meshed(name, 2, { nx: 60 }), size === FULL ? SMALL + 2 : size);
      if (name !== 'stretched') {
        return refined(
          { name: basename(name, '.json'), file: resolve(name), settings: [ONE_STEP] },
          size,
        );
      }
      const cells =
        2 ** Math.max(3, Math.round(Math.log2((size === FULL ? 512 : 128) * Math.sqrt(scale))));
      const settings = [`mesh.cells=[${cells},${cells}]`];
      return { name, dimension: 2, file: join(folder, 'stretched.json'), settings };
    },
    largestFooting: () => graded('footing', LARGEST_FOOTING),
  };
}
