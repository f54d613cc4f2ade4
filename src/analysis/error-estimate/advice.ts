import { centroidOf } from '../../physics/poroelasticity/soundness/zigzag.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { ErrorEstimate, Warning } from '../../run/events.ts';
import { percent, pointText } from '../../run/warnings/wording.ts';

/** Below this error nothing is worth refining. */
const NEGLIGIBLE = 1e-6;
/** The error is local if half of its square lies in this share of the cells. */
const LOCAL = 0.05;

function whereToRefine(mesh: Mesh, squares: Float64Array): string {
  const sorted = squares.toSorted().reverse();
  const total = sorted.reduce((sum, square) => sum + square, 0);
  let count = 0;
  for (let sum = 0; sum < total / 2;) sum += sorted[count++];
  if (count > LOCAL * mesh.cellCount) return 'It is spread out, so refine the whole mesh.';
  const worst = squares.indexOf(sorted[0]);
  const region = [...mesh.regions].findLast(([, cells]) => cells.includes(worst));
  return (
    `Half of that lies in ${percent(count / mesh.cellCount)} of the cells. Refine the mesh first ` +
    `near ${pointText(centroidOf(mesh, worst))}${region ? `, in "${region[0]}"` : ''}.`
  );
}

/** What to refine. `squares` are the cells' shares of the squared error in space. */
export function adviceFor(
  { displacement, pressure, shares }: Pick<ErrorEstimate, 'displacement' | 'pressure' | 'shares'>,
  mesh: Mesh,
  squares: Float64Array,
  warnings: Warning[],
): string {
  if (Math.max(displacement, pressure) < NEGLIGIBLE) return 'Nothing needs refining.';
  const { space, time, solver = 0 } = shares;
  if (solver > Math.max(space, time))
    return 'Most of the error is left by the solver. Use the scaled norm at its default tolerance.';
  const steps = `The steps cause ${percent(time)} of the error. Take shorter steps, or the integrator BDF2.`;
  const cells = warnings.some(({ code }) => code.endsWith('locking'))
    ? `The scheme causes ${percent(space)} of the error, because it locks. Change it as the warning says; refining may not help.`
    : `The mesh causes ${percent(space)} of the error. ${whereToRefine(mesh, squares)}`;
  const parts = time > space ? [steps, cells] : [cells, steps];
  return parts.slice(0, Math.min(space, time) > 1 / 3 ? 2 : 1).join(' ');
}
