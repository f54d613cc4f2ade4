// Runs one scenario, and classes it against the direct solution.
import { largest } from '../../src/fem/cell-values.ts';
import { boundingBox } from '../../src/mesh/geometry.ts';
import { ScenarioError } from '../../src/refusals/errors.ts';
import { prepare } from '../../src/run/prepare.ts';
import { run } from '../../src/run/run.ts';

/** The solvers stop at a residual of 1e-8. This allows for a condition number of 1000. */
const AGREEMENT = 1e-5;
/** Up to this difference worse conditioning may be the cause. A tighter solve has to prove it. */
const ILL_CONDITIONED = 1e-3;
const TIGHT = { tolerance: 1e-11, maxIterations: 2000 };

export const VERDICTS = [
  'agrees',
  'accepted',
  'refused',
  'not converged',
  'crash',
  'NaN',
  'disagrees',
];
export const isFault = ({ verdict, isExcused }) => VERDICTS.indexOf(verdict) > 2 && !isExcused;

function isFinite(value) {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return true;
  return (ArrayBuffer.isView(value) ? value : Object.values(value)).every(isFinite);
}

/** The fields of every step, or else a verdict with its reason. */
export async function observe(scenario, runner = run) {
  let [mesh, frames, hasIterated] = [undefined, [], false];
  try {
    for await (const event of runner(scenario, { frameBudget: Infinity })) {
      if (!isFinite(event)) return { verdict: 'NaN', reason: `In the event "${event.type}".` };
      if (event.type === 'start') [mesh, frames] = [event.mesh, []];
      if (event.type === 'iteration') hasIterated = true;
      if (event.type === 'step') frames.push(event.fields);
      if (event.type !== 'done') continue;
      const { result } = event;
      if (!result.converged) return { verdict: 'not converged', reason: result.failure };
      return { mesh, frames, result };
    }
    throw new Error('The run ended without a result.');
  } catch (error) {
    const isRefusal =
      error instanceof ScenarioError &&
      !hasIterated &&
      error.issues.every(({ path, message }) => path && message);
    if (isRefusal) {
      const [{ code, path, message, remedy }] = error.issues;
      const refusal = { cause: `${code} at ${path}`, message, remedy };
      return { verdict: 'refused', reason: error.message, refusal };
    }
    return { verdict: 'crash', reason: error.stack ?? String(error) };
  }
}

/** A run that is stopped after all its checks, before it assembles anything. */
export function admit(scenario) {
  const stop = AbortSignal.abort();
  return observe(scenario, async function* (input) {
    try {
      yield* run(input, { signal: stop });
    } catch (error) {
      if (error !== stop.reason) throw error;
      yield { type: 'done', result: { converged: true } };
    }
  }).then((outcome) => (outcome.verdict ? outcome : { verdict: 'accepted' }));
}

const maxNorm = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/**
 * The largest difference in any field and step, as a share of that field's largest value. A network's
 * other fields may vanish in theory, so they are at least as large as |p|, or a flux as k |p|/diameter.
 */
export function largestDifference(solved, reference, { mesh, networks }) {
  const { min, max } = boundingBox(mesh);
  const diameter = Math.hypot(...max.map((top, a) => top - min[a]));
  const sizeOf = (name) =>
    maxNorm(reference.frames.map((all) => maxNorm(all.find((f) => f.name === name).values)));
  const differences = reference.frames.flatMap((fields, step) =>
    fields
      .filter(({ quantity }) => quantity !== 'error indicator')
      .map(({ name, quantity, network, values }) => {
        const own = solved.frames[step]?.find((field) => field.name === name)?.values;
        if (own?.length !== values.length) return { name, difference: Infinity };
        const perPressure = quantity === 'flux' ? largest(networks[network].k) / diameter : 1;
        const least = network === undefined ? 0 : perPressure * sizeOf(`p${network + 1}`);
        const gap = maxNorm(values.map((value, i) => value - own[i]));
        return { name, difference: gap && gap / Math.max(sizeOf(name), least) };
      }),
  );
  return differences.reduce((worst, each) => (each.difference > worst.difference ? each : worst));
}

/** Returns a function that classes the scenario under any solver. It solves directly only once. */
export function judgeOf(scenario, runner = run) {
  let direct, problem;
  const solveDirectly = () =>
    (direct ??= observe({ ...scenario, solver: { type: 'direct' } }, runner));
  const judge = async (solver) => {
    const isDirect = solver.type === 'direct' && Object.keys(solver).length === 1;
    const solved = await (isDirect ? solveDirectly() : observe({ ...scenario, solver }, runner));
    if (solved.verdict) return solved;
    const reference = await solveDirectly();
    if (reference.verdict) {
      return { verdict: 'disagrees', reason: `The direct solver: ${reference.reason}` };
    }
    problem ??= (await prepare({ ...scenario, solver: { type: 'direct' } })).problem;
    const { name, difference } = largestDifference(solved, reference, problem);
    const figures = { difference, iterations: Math.max(...solved.result.iterations) };
    if (difference <= AGREEMENT) return { verdict: 'agrees', ...figures };
    if (difference <= ILL_CONDITIONED && solver.tolerance === undefined) {
      const { verdict } = await judge({ ...solver, ...TIGHT });
      if (verdict === 'agrees') return { verdict, ...figures, isTightened: true };
    }
    const reason = `${name} differs by ${difference.toExponential(1)} of its size.`;
    return { verdict: 'disagrees', reason, ...figures };
  };
  return judge;
}
