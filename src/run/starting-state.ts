// The undrained and the equilibrium state, each under the data of t = 0.
import { largest, smallest } from '../fem/cell-values.ts';
import { boxSides } from '../mesh/geometry.ts';
import type { Problem } from '../physics/poroelasticity/problem.ts';
import { cellSizes, confinedCapacity, fastestDiffusion } from '../physics/poroelasticity/scales.ts';
import { sealedParts, withoutNetSupply } from '../physics/poroelasticity/sealed.ts';
import { hasConverged, type Outcome } from '../solvers/solver.ts';
import { refuse } from '../refusals/errors.ts';
import type { RunEvent } from './events.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { StepSystem } from './step-system.ts';

/** The undrained state is that after this share of the time of the fastest process. */
const INSTANT = 1e-10;
/** A sealed part's sources count as balanced if they cancel to this share, the error of quadrature. */
const BALANCED = 1e-3;
/** Of the fluid that the pores hold: the change that is left at equilibrium, or at worst its rounding. */
const [SETTLED, ROUNDING] = [1e-12, 1e-6];
const MOST_ITERATIONS = 40;

const leastOf = (values: number[]) => Math.min(...values.filter((value) => value > 0));

/** Far shorter than diffusion, transfer, leakage and the first step. */
function undrainedLength(problem: Problem, firstStep: number): number {
  const { mesh, mu, lambda, networks } = problem;
  const stores = networks.flatMap((n) => [n.storage, confinedCapacity(problem, n)].map(smallest));
  const capacity = leastOf([...stores, 1 / (Math.abs(largest(lambda)) + 2 * largest(mu))]);
  const height = smallest(cellSizes(mesh).heights);
  const rates = networks.flatMap(({ transfer, leakage }) => [
    ...transfer.map(largest),
    ...leakage.map(({ coefficient }) => coefficient / height),
  ]);
  const times = [firstStep, fastestDiffusion(problem), ...rates.map((rate) => capacity / rate)];
  return INSTANT * Math.min(...times);
}

/** A bound on the time that the fluid takes to cross the body, change network and leak out. */
function slowestTime(problem: Problem): number {
  const { mesh, mu, lambda, networks } = problem;
  const size = Math.hypot(...boxSides(mesh));
  const compliance = 1 / (2 * smallest(mu) + smallest(lambda));
  const capacity = networks.reduce((sum, { storage }) => sum + largest(storage), compliance);
  const rates = networks.flatMap(({ k, transfer, leakage }) => [
    smallest(k) / size ** 2,
    ...transfer.map(largest),
    ...leakage.map(({ coefficient }) => coefficient / size),
  ]);
  return capacity / leastOf(rates);
}

/** The length of step whose matrix serves to find the starting state, unless that is given. */
export function startingLength({ initial, time }: Scenario, problem: Problem): number | undefined {
  if (initial.state === 'undrained') return undrainedLength(problem, time.step);
  if (initial.state !== 'equilibrium') return undefined;
  // Only its storage holds the level of a sealed part, and a far longer step would round that away.
  return (sealedParts(problem).length > 0 ? 1e2 : 1e4) * slowestTime(problem);
}

/** The problem whose steady state is wanted. It refuses one that has none. */
export function steadyProblem(problem: Problem): Problem {
  const parts = sealedParts(problem);
  const filling = parts.find(({ supply, turnover }) => Math.abs(supply) > BALANCED * turnover);
  if (!filling) return withoutNetSupply(problem, parts);
  const names = new Intl.ListFormat('en-GB').format(filling.networks.map((i) => `${i + 1}`));
  const subject =
    problem.networks.length > 1 ? `A sealed part of network ${names}` : 'A sealed body';
  const volume = Math.abs(filling.supply).toPrecision(3);
  return refuse(
    'initial.state',
    `${subject} ${filling.supply > 0 ? 'gains' : 'loses'} fluid at a rate of ${volume} from its ` +
      'sources and boundary fluxes, so it has no steady state. Give it a pressure or leakage on ' +
      'some boundary, start the sources after t = 0 with a factor (t > 0), or start from the ' +
      '"given" or "undrained" state.',
  );
}

/** The solid responds to the loads, while every mass balance keeps exactly the fluid that it had. */
export function* reachUndrained(stepSystem: StepSystem): Generator<RunEvent, Outcome[]> {
  const content = stepSystem.stepper.content.slice();
  const { outcome } = yield* stepSystem.advance(0, 0, 0);
  stepSystem.stepper.content.set(content);
  return [outcome];
}

/**
 * Solves the steady equations, with a long step as their preconditioner: each iteration corrects
 * the state for the flow that is still unbalanced. Sealed parts keep their fluid, as they must.
 */
export function* reachEquilibrium(stepSystem: StepSystem): Generator<RunEvent, Outcome[]> {
  const { stepper } = stepSystem;
  const outcomes: Outcome[] = [];
  for (let last = 0, held = 0; outcomes.length < MOST_ITERATIONS;) {
    const before = stepper.content.slice();
    const { outcome } = yield* stepSystem.advance(0, 0, 0);
    outcomes.push(outcome);
    if (!hasConverged(outcome)) return outcomes;
    const change = stepper.content.reduce((sum, now, i) => sum + Math.abs(now - before[i]), 0);
    held = Math.max(held, change, stepper.grossContent());
    // A first iteration says nothing of the rate. It can change p and leave the content as it was.
    if (outcomes.length > 1) {
      const rate = Math.min(1, change / last) || 0;
      if (change * rate <= SETTLED * held || (rate > 0.5 && change <= ROUNDING * held))
        return outcomes;
    }
    last = change;
  }
  return [...outcomes, { status: 'stalled', iterations: MOST_ITERATIONS, residual: 1 }];
}
