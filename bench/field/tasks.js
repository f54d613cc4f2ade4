// What the field benchmark asks of Poroscope. Each task has a fresh process, as a user's run has.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serialize } from 'node:v8';
import { partPath, shareOut, writeShares } from '../../src/cli/petsc/rows.ts';
import { loadScenario } from '../../src/cli/scenario-file.ts';
import { ScenarioError } from '../../src/refusals/errors.ts';
import { importMesh } from '../../src/scenario/meshes/files.ts';
import { run } from '../../src/run/run.ts';

/** The scenario, with its mesh file read and checked. */
async function load({ file, settings }) {
  const { input, readFile } = await loadScenario(file, settings);
  if (input.mesh.type !== 'file') return { input, options: {} };
  const bytes = await readFile(input.mesh.path);
  const options = { readFile: () => bytes };
  await importMesh(input.mesh.path, options);
  return { input, options };
}

/** Runs to the end, and saves the last step's fields if `fieldsPath` is given. */
async function timed({ input, options }, fieldsPath, externalSolver) {
  const frameBudget = fieldsPath ? Infinity : 0;
  const start = performance.now();
  let fields;
  for await (const event of run(input, {
    ...options,
    frameBudget,
    externalSolver,
    totals: false,
  })) {
    if (event.type === 'step') fields = event.fields;
    if (event.type !== 'done') continue;
    const total = (performance.now() - start) / 1000;
    if (fieldsPath && fields) writeFileSync(fieldsPath, serialize(fields));
    return { ...event.result, total, peakBytes: 1024 * process.resourceUsage().maxRSS };
  }
}

/** An external solver for a run of one solve, which `solve` does with the only rank's share. */
function standIn(solve) {
  let calls = 0;
  const create = (input, _settings, convergence) => ({
    description: 'The benchmark’s peers',
    // eslint-disable-next-line require-yield
    *solve(b, x) {
      if (++calls > 1) throw new Error('The peers can be given only a run of one linear solve.');
      solve({
        input,
        share: shareOut(input.system, 1)[0],
        scales: convergence.scaling.scales,
        b,
        x,
      });
      return { status: 'converged', iterations: 1, residual: 0 };
    },
  });
  return { id: 'peer', create };
}

export const fieldTasks = {
  async runField({ fieldsPath, ...problem }) {
    try {
      return await timed(await load(problem), fieldsPath);
    } catch (error) {
      if (error instanceof ScenarioError) return { failure: error.message };
      throw error;
    }
  },

  /** Writes the system that a run would solve. `assembly` is the time that it takes to get there. */
  async exportField({ folder, ...problem }) {
    const loaded = await load(problem);
    const start = performance.now();
    let assembly;
    const exporter = standIn(({ input, share, scales, b }) => {
      writeShares(folder, input, [share], scales);
      const load = Float64Array.from(share.dofs, (dof) => b[dof]);
      writeFileSync(partPath(folder, 0, 'load'), load);
    });
    const create = (...parts) => {
      assembly = (performance.now() - start) / 1000;
      return exporter.create(...parts);
    };
    const { unknowns } = await timed(loaded, undefined, { ...exporter, create });
    return { unknowns, assembly };
  },

  /** Turns MUMPS's solution into fields, to compare Poroscope's with. */
  async adoptField({ folder, fieldsPath, ...problem }) {
    const solution = new Float64Array(new Uint8Array(readFileSync(join(folder, 'direct'))).buffer);
    const adopter = standIn(({ share, x }) =>
      share.dofs.forEach((dof, i) => (x[dof] = solution[i])),
    );
    await timed(await load(problem), fieldsPath, adopter);
  },
};
