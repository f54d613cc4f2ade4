import type { Check, Experiment } from '../../studies/experiment.ts';
import { mobilitySlider } from '../../studies/sliders.ts';
import { logRange } from '../../studies/values.ts';

const on = (title: string, tiles: string, scheme = 'virtual-1') => ({
  title,
  changes: { 'mesh.tiles': tiles, 'method.scheme': scheme },
});

const againstTriangles = (variant: string, most: number): Check => ({
  value: 1e-9,
  variant,
  over: { value: 1e-9, variant: 'triangles' },
  is: [0, most],
});

export const polygons: Experiment = {
  id: 'polygons',
  topic: 'Discretisation',
  question: 'Do cells have to be triangles?',
  teaser: 'Virtual elements take any polygon, and more corners calm the pressure.',
  sketch: ['M6 24l9-15h18l9 15-9 15H15zM42 24h18l9-15h18l9 15-9 15H69l-9-15M96 24h18'],
  story: [
    'A virtual element knows its functions only on the edges of a cell. That is enough to compute their projection $\\Pi$ onto polynomials, in any polygon. What the projection misses is held by a sum over the unknowns:',
    {
      equation:
        '2\\mu\\,(\\Pi\\varepsilon(u), \\Pi\\varepsilon(v)) + 2\\mu \\sum_i \\operatorname{dof}_i(u - \\Pi u)\\operatorname{dof}_i(v - \\Pi v)',
    },
    'This sealed bracket takes a sudden load, so each cell must nearly keep its volume. Triangles have one displacement unknown for each such constraint, and their pressure oscillates. Quadrilaterals have two, Voronoi cells four, and the octagons six.',
    'Roughness is the typical jump between cells over the typical pressure, both as root mean squares.',
  ],
  scenario: {
    preset: 'cantilever',
    mesh: { cells: [16, 16] },
    time: { steps: 1 },
    solver: { type: 'direct' },
  },
  slider: mobilitySlider(logRange(1e-11, 1e-3, 5), logRange(1e-11, 1e-3, 5)),
  variants: {
    label: 'Cells',
    options: {
      triangles: on('Triangles', 'triangles'),
      bubbles: on('With bubbles', 'triangles', 'virtual-bubble'),
      squares: on('Squares', 'quadrilaterals'),
      voronoi: on('Voronoi', 'voronoi'),
      octagons: on('Octagons', 'non-convex'),
    },
  },
  start: { value: 1e-7, variant: 'voronoi' },
  fields: { names: ['p1'] },
  curve: { title: 'Roughness of the pressure', measures: ['roughness'] },
  claims: [
    {
      text: 'On triangles at k = 10⁻⁹, the jumps are larger than the pressure itself.',
      checks: [{ value: 1e-9, variant: 'triangles', is: [1, 3] }],
    },
    {
      text: 'The same scheme is over five times smoother on octagons and Voronoi cells, and over twice on squares.',
      checks: [
        againstTriangles('octagons', 1 / 5),
        againstTriangles('voronoi', 1 / 5),
        againstTriangles('squares', 1 / 2),
      ],
    },
    {
      text: 'A bubble on each edge makes the triangles over seven times smoother.',
      checks: [againstTriangles('bubbles', 1 / 7)],
    },
  ],
  furtherViews: ['solution'],
};
