// The combinations in the registries: all with their defaults, or a sample of their options.
import { seededRandom } from '../../src/linalg/random.ts';
import { usualOutline } from '../../src/scenario/outline.ts';
import { schemes, solvers } from '../../src/scenario/registry.ts';
import { obstacleTo, valuesOf, withoutFaults } from '../../src/solvers/choices.ts';
import { solversFor } from '../../src/solvers/registry.ts';
import { admit, isFault, judgeOf } from './judge.js';
import { smallMesh, smallScenario } from './small.js';

const needsLevels = (scheme, solver) =>
  Boolean(solvers[solver.type].nesting?.(solver, usualOutline(schemes[scheme])));

/**
 * `chosen` lists the names of presets, schemes and solvers. Yields { scenario, verdict, … }. A scenario
 * that fails `isSolved` is only put through the checks of a run.
 */
export async function* everyCombination(chosen, fineness, isSolved = () => true) {
  for (const preset of chosen.presets) {
    const mesh = await smallMesh(preset, fineness);
    for (const scheme of chosen.schemes) {
      // The solvers on one mesh share a direct solution.
      const judges = {};
      for (const solver of chosen.solvers.map((type) => ({ type }))) {
        const levels = { needsLevels: needsLevels(scheme, solver) };
        const scenario = smallScenario(preset, mesh, { scheme }, solver, levels);
        const judge = (judges[scenario.mesh.refine] ??= judgeOf(scenario));
        yield { scenario, ...(await (isSolved(scenario) ? judge(solver) : admit(scenario))) };
      }
    }
  }
}

/** This start drops the load, and so solves another problem. */
const UNSAMPLED = { start: ['random-error'] };

function sampleMethod(scheme, pick) {
  const { options, variants = [] } = schemes[scheme];
  const menus = Object.keys(options).filter((key) => options[key].choices);
  const values = menus.map((key) => {
    const names = Object.keys(options[key].choices);
    const name = pick([undefined, pick(names)]);
    return [key, /^(true|false)$/.test(name) ? name === 'true' : name];
  });
  return { scheme, ...pick([{}, ...variants]), ...Object.fromEntries(values.filter(isSet)) };
}

const isSet = ([, value]) => value !== undefined;

/** Each menu that applies is set with a chance of two in three. Numbers keep their defaults. */
function sampleSolver(type, system, pick) {
  const solver = { type };
  for (const [key, { choices }] of Object.entries(solvers[type].options)) {
    if (obstacleTo(key, solver, system)) continue;
    const titles = valuesOf(key, solver, system) ?? choices;
    const names = Object.keys(titles ?? {}).filter((name) => !UNSAMPLED[key]?.includes(name));
    if (names.length > 0 && pick([true, true, false])) solver[key] = pick(names);
  }
  return withoutFaults(solver, system);
}

/** Some options are there to show a method fail. That is no fault if the defaults cure it. */
async function defaultsWork({ method, solver, ...rest }) {
  const judge = judgeOf({ ...rest, method: { ...method, reducedQuadrature: undefined } });
  return !isFault(await judge({ type: solver.type }));
}

/** Random settings of the menus in `method` and `solver`, among those that the page would offer. */
export async function* sampledCombinations(chosen, count, seed, fineness) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  // Each solver is drawn in proportion to its options, however few schemes it serves.
  const takers = (type) =>
    chosen.schemes.filter((id) => solversFor(usualOutline(schemes[id])).includes(type));
  const types = chosen.solvers
    .filter((type) => takers(type).length > 0)
    .flatMap((type) => new Array(1 + Object.keys(solvers[type].options).length).fill(type));
  const meshes = {};
  for (let n = 0; n < count && types.length > 0; n++) {
    const [preset, type] = [pick(chosen.presets), pick(types)];
    const method = sampleMethod(pick(takers(type)), pick);
    const solver = sampleSolver(type, usualOutline(schemes[method.scheme]), pick);
    const mesh = (meshes[preset] ??= await smallMesh(preset, fineness));
    const levels = { needsLevels: needsLevels(method.scheme, solver) };
    const scenario = smallScenario(preset, mesh, method, solver, levels);
    const outcome = await judgeOf(scenario)(solver);
    const isExcused = outcome.verdict === 'not converged' && (await defaultsWork(scenario));
    yield { scenario, ...outcome, isExcused };
  }
}
