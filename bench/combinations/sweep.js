// The combinations that the registries offer: all with their defaults, or a sample of their options.
import { seededRandom } from '../../src/linalg/random.ts';
import { schemes, smoothers, solvers } from '../../src/scenario/registry.ts';
import { methodOptions } from '../../src/physics/poroelasticity/schemes/options.ts';
import { obstacleTo, valuesOf, withoutFaults } from '../../src/solvers/choices.ts';
import { solverOptions } from '../../src/solvers/options.ts';
import { isFault, judgeOf } from './judge.js';
import { smallMesh, smallScenario } from './small.js';

/** `chosen` lists the names of presets, schemes and solvers. Yields { scenario, verdict, … }. */
export async function* everyCombination(chosen, fineness) {
  for (const preset of chosen.presets) {
    const mesh = await smallMesh(preset, fineness);
    for (const scheme of chosen.schemes) {
      const scenario = smallScenario(preset, mesh, { scheme });
      const judge = judgeOf(scenario);
      for (const solver of chosen.solvers.map((type) => ({ type }))) {
        yield { scenario: { ...scenario, solver }, ...(await judge(solver)) };
      }
    }
  }
}

/** This start drops the load, and so solves another problem. */
const UNSAMPLED = { start: ['random-error'] };

function sampleMethod(scheme, pick) {
  const { options, variants = [] } = schemes[scheme];
  const menus = options.filter((key) => methodOptions[key].choices);
  const values = menus.map((key) => {
    const names = Object.keys(methodOptions[key].choices);
    const name = pick([undefined, pick(names)]);
    return [key, /^(true|false)$/.test(name) ? name === 'true' : name];
  });
  return { scheme, ...pick([{}, ...variants]), ...Object.fromEntries(values.filter(isSet)) };
}

const isSet = ([, value]) => value !== undefined;

/** Each menu that applies is set with a chance of two in three. Numbers keep their defaults. */
function sampleSolver(type, offer, pick) {
  const solver = { type };
  for (const key of Object.keys(solverOptions)) {
    if (obstacleTo(key, solver, offer)) continue;
    const titles =
      key === 'smoother' ? smoothers : (valuesOf(key, solver, offer) ?? solverOptions[key].choices);
    const names = Object.keys(titles ?? {}).filter((name) => !UNSAMPLED[key]?.includes(name));
    if (names.length > 0 && pick([true, true, false])) solver[key] = pick(names);
  }
  return withoutFaults(solver, offer);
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
  const takers = (type) => chosen.schemes.filter((id) => schemes[id].solvers.includes(type));
  const types = chosen.solvers
    .filter((type) => takers(type).length > 0)
    .flatMap((type) => new Array(1 + solvers[type].options.length).fill(type));
  const meshes = {};
  for (let n = 0; n < count && types.length > 0; n++) {
    const [preset, type] = [pick(chosen.presets), pick(types)];
    const method = sampleMethod(pick(takers(type)), pick);
    const solver = sampleSolver(type, schemes[method.scheme], pick);
    const mesh = (meshes[preset] ??= await smallMesh(preset, fineness));
    const needsLevels = solver.inner === 'vertex-star';
    const scenario = smallScenario(preset, mesh, method, solver, { needsLevels });
    const outcome = await judgeOf(scenario)(solver);
    const isExcused = outcome.verdict === 'not converged' && (await defaultsWork(scenario));
    yield { scenario, ...outcome, isExcused };
  }
}
