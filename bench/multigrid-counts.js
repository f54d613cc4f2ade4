// Monolithic multigrid with its defaults, on a sequence of meshes.
import { run } from '../src/run/run.ts';
import { usualOutline } from '../src/scenario/outline.ts';
import { schemes } from '../src/scenario/registry.ts';
import { solversFor } from '../src/solvers/registry.ts';

const MOST_ITERATIONS = 100;

const swirl = (nu, k) => ({
  scenario: { preset: 'curl', material: { nu, networks: [{ k, storage: 1e-9 }] } },
  dimension: 2,
  sides: [16, 32, 64],
});

export const PROBLEMS = {
  'ν = 0.2, k = 1e-4': swirl(0.2, 1e-4),
  'ν = 0.2, k = 1e-10': swirl(0.2, 1e-10),
  'ν = 0.4999, k = 1e-4': swirl(0.4999, 1e-4),
  'Footing, 3D': { scenario: { preset: 'footing' }, dimension: 3, sides: [4, 8, 12] },
};

export const multigridSchemes = () =>
  Object.keys(schemes).filter((name) =>
    solversFor(usualOutline(schemes[name])).includes('multigrid'),
  );

/** The iterations of one step on each mesh, infinite from the first that fails, and the kind of cycle. */
export async function countsOf(scheme, { scenario, dimension, sides }) {
  const counts = { iterations: [], cycle: '' };
  for (const side of schemes[scheme].dimensions.includes(dimension) ? sides : []) {
    if (counts.iterations.includes(Infinity)) {
      counts.iterations.push(Infinity);
      continue;
    }
    const events = run({
      ...scenario,
      mesh: { cells: new Array(dimension).fill(side) },
      time: { steps: 1 },
      method: { scheme },
      solver: { type: 'multigrid', maxIterations: MOST_ITERATIONS },
    });
    for await (const { type, description, result } of events) {
      if (type === 'solver')
        counts.cycle = /(\w)\(.*\((.*?)[,)]/.exec(description).slice(1).join(', ');
      if (type === 'done')
        counts.iterations.push(result.converged ? result.iterations[0] : Infinity);
    }
  }
  return counts;
}
