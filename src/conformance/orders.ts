// Each field's error must fall at the order that the scheme states for it.
import { grad, minus, power, size, tangentialPart, times } from '../fem/algebra/index.ts';
import type { Expression } from '../fem/algebra/index.ts';
import { pointFunction } from '../fem/javascript-function.ts';
import type { Solution } from '../fem/solution/index.ts';
import type { Field, Role } from '../fem/space.ts';
import { interiorFacets } from '../mesh/interior-facets.ts';
import { brief, ConformanceError } from './check.ts';
import { divisionsWithin, solveOnCube, type Subject } from './cube.ts';
import { smooth } from './problems.ts';

const { sin, cos, exp } = Math;

/** The error of a field of `smooth` at t = 1. Those on facets have the weight √h, to match L² norms in cells. */
export function errorOf(solution: Solution, field: Field): number {
  const { mesh } = solution;
  const d = mesh.dimension;
  const cut = <T>(list: T[]) => list.slice(0, d);
  const p = (x: number, y: number) => exp(x) * cos(y);
  const from = (f: Parameters<typeof pointFunction>[0], of: Expression = field) =>
    minus(of, pointFunction(f));
  const onFacets = (error: Expression) =>
    solution.norm(times(power(size('h'), 0.5), error), { facets: interiorFacets(mesh) });
  const slopes = (x: number) =>
    Array.from({ length: d * d }, (_, k) => (k === 0 ? cos(x) : Number(k === d)));
  const errors: Record<Role, () => number> = {
    displacement: () => solution.norm(from(slopes, grad(field))),
    facetDisplacement: () => onFacets(tangentialPart(from((x) => cut([sin(x), x, 0])))),
    flux: () => solution.norm(from((x, y) => cut([-p(x, y), exp(x) * sin(y), 0]))),
    totalPressure: () => solution.norm(from((x, y) => p(x, y) - cos(x))),
    content: () => solution.norm(from((x, y) => p(x, y) + cos(x))),
    pressure: () => solution.norm(from(p)),
    facetPressure: () => onFacets(from(p)),
  };
  return errors[field.role!]();
}

const MOST_UNKNOWNS = 4000;
/** By how much a rate may fall short of its order. The solids that a test can afford are coarse. */
export const shortfall = (dimension: number) => (dimension === 3 ? 0.2 : 0.1);
/** A displacement that gains nearly a whole order more than stated shows the statement to be wrong. */
const EXCESS = 0.8;
/** A rate that falls short may be too early to tell, so it gets so many finer meshes. */
const RETRIES = 2;

export async function checkOrders(subject: Subject): Promise<void> {
  const { scheme, method, dimension, options } = subject;
  const scenario = { ...smooth(dimension), method, solver: { type: 'direct' } };
  const orders = scheme.orders(dimension, method);
  const isSolid = dimension === 3;
  const first = isSolid
    ? divisionsWithin(subject, MOST_UNKNOWNS, [3, 4]) - 1
    : divisionsWithin(subject, MOST_UNKNOWNS, [4, 8, 12]) / 2;

  // Among irregular meshes only refinement gives a sharp rate, and a solid cannot afford that.
  const divisionsAt = (level: number) => (isSolid ? first + level : first * 2 ** level);
  async function errorsAt(level: number) {
    const cube = isSolid
      ? { dimension, divisions: divisionsAt(level), isRegular: true }
      : { dimension, divisions: first, refine: level };
    const { solution } = await solveOnCube(scenario, cube, { ...options, solution: true });
    return solution!.space.fields.map((field) => ({ ...field, error: errorOf(solution!, field) }));
  }

  let faults: string[] = [];
  let coarse = await errorsAt(0);
  for (let level = 1; level <= 1 + RETRIES; level++) {
    const fine = await errorsAt(level);
    const ratio = divisionsAt(level) / divisionsAt(level - 1);
    faults = fine.flatMap(({ name, role, error }, n) => {
      const [rate, order] = [Math.log(coarse[n].error / error) / Math.log(ratio), orders[role!]!];
      const isTooFast = role === 'displacement' && dimension === 2 && rate > order + EXCESS;
      if (rate >= order - shortfall(dimension) && !isTooFast) return [];
      return `The error of ${name} falls at the rate ${brief(rate)}, not ${order}.`;
    });
    if (faults.length === 0) return;
    coarse = fine;
  }
  throw new ConformanceError(`${faults.join(' ')} If theory agrees, state that in \`orders\`.`);
}
