// Answers that the solver or the arithmetic has spoilt.
import { largest, smallest, valueIn } from '../../fem/cell-values.ts';
import { withArena } from '../../kernels/heap.ts';
import { dots } from '../../linalg/vectors.ts';
import { cellSizes, confinedCapacity } from '../../physics/poroelasticity/scales.ts';
import type { FluidBalance, Remedy, Warning } from '../events.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { switchTo, type Snapshot } from './warning.ts';
import { percent, rounded } from './wording.ts';

const DEFAULT_TOLERANCE = 1e-8;
/** Beyond this ratio of two moduli or mobilities, rounding is a suspect. */
const EXTREME_CONTRAST = 1e9;
const LOWER_MOBILITY =
  'Lower the highest k: a million times its surroundings’ already drains freely.';

/** What makes the scenario's test of convergence looser than the default, and how to undo it. */
export function stricterSolver({ solver }: Scenario): [advice: string, Remedy] | undefined {
  const { norm, passes, tolerance } = solver;
  const changes = {
    'solver.norm': 'scaled',
    'solver.passes': null,
    'solver.tolerance': Math.min(tolerance, DEFAULT_TOLERANCE),
  };
  if (passes) return ['Remove solver.passes.', { title: 'Sweep to convergence', changes }];
  if (norm !== 'scaled') return ['Use the scaled norm.', { title: 'Use the scaled norm', changes }];
  if (tolerance <= DEFAULT_TOLERANCE) return undefined;
  return [
    `Lower the tolerance to ${DEFAULT_TOLERANCE}.`,
    { title: 'Lower the tolerance', changes },
  ];
}

export function frozenSteps(scenario: Scenario, steps: number[]): Warning | undefined {
  if (steps.length === 0) return undefined;
  const [advice, remedy] = stricterSolver(scenario)!;
  const which =
    steps.length === 1 ? `step ${steps[0]}` : `${steps.length} steps from step ${steps[0]} on`;
  return {
    code: 'frozen-steps',
    message:
      `Nothing moved in ${which}: the "${scenario.solver.norm}" norm accepted the old state, because ` +
      `the step’s change is small beside the whole load. ${advice}`,
    remedy,
  };
}

/** The fluid that the pores would store if all were at the highest pressure. */
function storedAtPeak({ problem, system, discretisation, state }: Snapshot): number {
  const { measures } = cellSizes(problem.mesh);
  return problem.networks.reduce((sum, network, i) => {
    const { start, end } = system.space.range(discretisation.pressures[i]);
    const peak = state.subarray(start, end).reduce((most, p) => Math.max(most, Math.abs(p)), 0);
    const capacity = confinedCapacity(problem, network);
    return (
      sum + peak * measures.reduce((all, size, cell) => all + size * valueIn(capacity, cell), 0)
    );
  }, 0);
}

const mobilityContrast = ({ problem }: Snapshot) =>
  Math.max(...problem.networks.map(({ k }) => largest(k) / smallest(k)));

/** A scheme whose fluxes are unknowns never multiplies a pressure by k. */
function lessRounding(last: Snapshot): [advice: string, Remedy?] {
  const { discretisation, scenario, problem } = last;
  const { fluxes, eliminated = [] } = discretisation;
  const hasFluxes = fluxes.length > 0 && !eliminated.some(({ field }) => fluxes.includes(field));
  if (!hasFluxes && problem.mesh.dimension > 1) {
    const remedy = switchTo(scenario, 'auto', 'Use the default scheme');
    return ['Use the default scheme, which solves for the fluxes too.', remedy];
  }
  return [LOWER_MOBILITY];
}

/** `turnover` is the largest volume that was injected, stored or drained at any time. */
export function unaccountedFluid(
  last: Snapshot,
  balance: FluidBalance,
  turnover: number,
): Warning | undefined {
  const { injected, stored, drained } = balance;
  const missing = Math.abs(injected - stored - drained);
  if (!(missing > 0.01 * turnover)) return undefined;
  // Where nothing enters or leaves, all three volumes are rounding. What is injected never is.
  const noise = Math.abs(injected) > 0.01 * turnover ? 1e-12 : 1e-5;
  // The cheapest measure of the noise comes first.
  const { stepper } = last;
  const held = stepper.volumeHeld();
  const exceedsNoise =
    missing > noise * held &&
    missing > noise * (held + storedAtPeak(last)) + 1e-14 * stepper.grossContent();
  if (!exceedsNoise) return undefined;
  const [advice, remedy] = stricterSolver(last.scenario) ?? lessRounding(last);
  return {
    code: 'fluid-unaccounted',
    message:
      `A volume of ${rounded(missing)} is unaccounted for, which is ${percent(missing / turnover)} ` +
      `of the fluid that was injected, stored or drained. ${advice}`,
    ...(remedy && { remedy }),
  };
}

/** ε |u|ᵀ|A||u| / uᵀA u: how much rounding the matrix's entries can change the elastic energy. */
function energyRounding({ system, discretisation, state }: Snapshot): number {
  const { start, end } = system.space.range(discretisation.displacement);
  return withArena((arena) => {
    const [u, image] = [arena.f64(state.length), arena.f64(state.length)];
    u.set(state.subarray(start, end), start);
    system.matrix.clearFixed(u);
    system.matrix.multiply(u, image);
    const [energy] = dots([u], image);
    system.matrix.magnitudes(u, image);
    const terms = u.reduce((sum, each, i) => sum + Math.abs(each) * image[i], 0);
    return terms && (Number.EPSILON * terms) / Math.abs(energy);
  });
}

/** The largest flux that rounding the pressures could drive, as a share of the largest flux. */
function fluxRounding({ system, discretisation, state }: Snapshot): number {
  return withArena((arena) => {
    const [terms, diagonal] = [arena.f64(state.length), arena.f64(state.length)];
    system.matrix.magnitudes(state, terms);
    system.matrix.diagonal(diagonal);
    const shares = discretisation.fluxes.map((flux) => {
      const { start, end } = system.space.range(flux);
      let [noise, flow] = [0, 0];
      for (let i = start; i < end; i++) {
        if (diagonal[i] > 0) noise = Math.max(noise, terms[i] / diagonal[i]);
        flow = Math.max(flow, Math.abs(state[i]));
      }
      return flow && (Number.EPSILON * noise) / flow;
    });
    return Math.max(0, ...shares);
  });
}

/** `uncertainty` is the largest share of the pressure that corrections for rounding left open. */
export function rounding(
  last: Snapshot,
  uncertainty: number,
  losesFluid: boolean,
): Warning | undefined {
  const { problem, scenario } = last;
  const contrast = mobilityContrast(last);
  const isSuspect = losesFluid && contrast > EXTREME_CONTRAST && !stricterSolver(scenario);
  if (uncertainty > 1e-3 || isSuspect) {
    const [advice, remedy] = lessRounding(last);
    const cause =
      contrast > 1e3
        ? `k varies by a factor of ${rounded(contrast, 1)}`
        : 'cells conduct far more than they store';
    const message = `Rounding makes the pressure uncertain, because ${cause}. ${advice}`;
    return { code: 'rounding', message, ...(remedy && { remedy }) };
  }
  if (contrast > EXTREME_CONTRAST && fluxRounding(last) > 0.03) {
    const message =
      'Rounding makes the flux uncertain where k is highest, because k varies by a factor of ' +
      `${rounded(contrast, 1)}. The pressure is not affected. ${LOWER_MOBILITY}`;
    return { code: 'rounding', message };
  }
  const stiffest = largest(problem.lambda) + 2 * largest(problem.mu);
  const ratio = stiffest / smallest(problem.mu);
  if (ratio < EXTREME_CONTRAST || !(energyRounding(last) > 0.03)) return undefined;
  return {
    code: 'rounding',
    message:
      `Rounding makes the displacement uncertain, because the moduli differ by a factor of ` +
      `${rounded(ratio, 1)}. Lower the highest E, or keep ν below 0.4999999: a million times stiffer ` +
      'than its surroundings is as good as rigid.',
  };
}
