import { box } from '../../mesh/box.ts';
import type { Motion } from './integrators.ts';
import type { PlateSpace } from './space.ts';
import type { FieldView } from '../../run/events.ts';
import { meshView } from '../mesh-view.ts';

/** Cells are subdivided until about this many lie along the longer side. */
const SMOOTH_ENOUGH = 64;

/** Triangles on which the bicubics look smooth, and a motion's values at their vertices. */
export function drawingOf(space: PlateSpace) {
  const { grid } = space;
  const parts = Math.max(1, Math.floor(SMOOTH_ENOUGH / Math.max(...grid.counts)));
  const divisions = grid.counts.map((count) => count * parts);
  const mesh = meshView(box(divisions, divisions));
  const sites = Array.from({ length: mesh.coordinates.length / 2 }, (_, n) => {
    const at = [0, 1].map((a) => Math.round(mesh.coordinates[2 * n + a]) / parts);
    const [column, row] = at.map((index, a) => Math.min(Math.floor(index), grid.counts[a] - 1));
    mesh.coordinates.set(grid.point(at), 2 * n);
    const sample = grid.sampleAt([at[0] - column, at[1] - row]);
    return { cell: column + row * grid.counts[0], sample };
  });
  const view = (name: string, quantity: string, x: Float64Array): FieldView => {
    const values = new Float64Array(sites.length);
    sites.forEach(({ cell, sample }, n) => (values[n] = space.valueAt(x, cell, sample)));
    return { name, quantity, location: 'vertex', components: 1, values };
  };
  return {
    mesh,
    bytesPerFrame: 16 * sites.length,
    fields: ({ u, v }: Motion) => [view('u', 'deflection', u), view('v', 'velocity', v)],
  };
}
