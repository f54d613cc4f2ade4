import { evaluateAtPoints } from '../../fem/point-function.ts';
import { boundingBox } from '../../mesh/geometry.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import type { FieldView } from '../events.ts';

/** About one for each pixel of a plot, so that layers thinner than a cell show. */
export const PROFILE_POINTS = 513;

/** On an interval, adds the exact displacement and pressures to their views. */
export function withExactProfiles(views: FieldView[], problem: Problem, time: number): FieldView[] {
  const { mesh, exact } = problem;
  if (mesh.dimension > 1 || !exact) return views;
  const { min, max } = boundingBox(mesh);
  const points = Array.from({ length: PROFILE_POINTS }, (_, k) => [
    min[0] + ((max[0] - min[0]) * k) / (PROFILE_POINTS - 1),
  ]);
  return views.map((view) => {
    const { quantity, network = 0 } = view;
    if (quantity !== 'displacement' && quantity !== 'pressure') return view;
    const f = quantity === 'pressure' ? exact.pressures[network] : exact.displacement;
    return { ...view, exact: Float64Array.from(evaluateAtPoints(f, points, time).flat()) };
  });
}
