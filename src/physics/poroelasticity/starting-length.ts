// The problem and the length of step whose matrix finds the undrained or the equilibrium state.
import { largest, smallest } from '../../fem/cell-values.ts';
import { boxSides } from '../../mesh/geometry.ts';
import { refuse } from '../../refusals/errors.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Problem } from './problem.ts';
import { cellSizes, confinedCapacity, fastestDiffusion } from './scales.ts';
import { sealedParts, withoutNetSupply } from './sealed.ts';
import { firstStep } from '../../time/time-steps.ts';

/** The undrained state is that after this share of the time of the fastest process. */
const INSTANT = 1e-10;
/** A sealed part's sources count as balanced if they cancel to this share, the error of quadrature. */
const BALANCED = 1e-3;

const leastOf = (values: number[]) => Math.min(...values.filter((value) => value > 0));

/** Far shorter than diffusion, transfer, leakage and the first step. */
function undrainedLength(problem: Problem, first: number): number {
  const { mesh, mu, lambda, networks } = problem;
  const stores = networks.flatMap((n) => [n.storage, confinedCapacity(problem, n)].map(smallest));
  const capacity = leastOf([...stores, 1 / (Math.abs(largest(lambda)) + 2 * largest(mu))]);
  const height = smallest(cellSizes(mesh).heights);
  const rates = networks.flatMap(({ transfer, leakage }) => [
    ...transfer.map(largest),
    ...leakage.map(({ coefficient }) => coefficient / height),
  ]);
  const times = [first, fastestDiffusion(problem), ...rates.map((rate) => capacity / rate)];
  return INSTANT * Math.min(...times);
}

/** A bound on the time that the fluid takes to cross the body, change network and leak out. */
function slowestTime(problem: Problem): number {
  const { mesh, mu, lambda, networks, reservoirs = [] } = problem;
  const volume = cellSizes(mesh).measures.reduce((a, b) => a + b);
  const size = Math.hypot(...boxSides(mesh));
  const compliance = 1 / (2 * smallest(mu) + smallest(lambda));
  const capacity = networks.reduce((sum, { storage }) => sum + largest(storage), compliance);
  const rates = networks.flatMap(({ k, transfer, leakage }) => [
    smallest(k) / size ** 2,
    ...transfer.map(largest),
    ...leakage.map(({ coefficient }) => coefficient / size),
  ]);
  const chambers = reservoirs.reduce((sum, { compliance }) => sum + compliance / volume, 0);
  return (
    (capacity + chambers) /
    leastOf([...rates, ...reservoirs.map(({ conductance }) => conductance / volume)])
  );
}

/** The length of step whose matrix serves to find the starting state, unless that is given. */
export function startingLength({ initial, time }: Scenario, problem: Problem): number | undefined {
  if (initial.state === 'undrained') return undrainedLength(problem, firstStep({ time }));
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
