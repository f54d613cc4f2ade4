import type { Scenario } from '../../../../scenario/schema.ts';
import type { MeshPreview } from '../../../../worker/previewMeshJob.ts';
import { inForce, THE_REST } from '../../../meshes/conditions.ts';
import { formatInput } from '../../../../io/figures/format.ts';
import { axesOf, sizeOf } from '../editor.ts';

/** Linear in time, which backward Euler integrates exactly, so that only the mesh's error shows. */
export function exampleSolution(mesh: MeshPreview): Scenario['exact'] {
  const size = Number(sizeOf(mesh).toPrecision(3));
  const axes = axesOf(mesh.dimension);
  const wave = (name: string, axis: string) =>
    `${name}(pi*${axis}${size === 1 ? '' : `/${formatInput(size)}`})`;
  const product = (sine: string) =>
    axes.map((axis) => wave(axis === sine ? 'sin' : 'cos', axis)).join('*');
  const amplitude = formatInput(Number((size / 1e4).toPrecision(3)));
  return {
    displacement: axes.map((axis) => `${amplitude}*t*${product(axis)}`),
    pressure: `0.001*E*t*${product('')}`,
  };
}

/** Leaves the exact solution alone to supply loads, conditions and start. */
export function adoptExact(draft: Scenario): void {
  draft.preset = draft.bodyForce = draft.gravity = draft.pointSources = undefined;
  draft.regions = {};
  for (const network of draft.material.networks) network.source = network.fluidWeight = undefined;
  draft.boundary = [{ on: THE_REST, displacement: 'exact', pressure: 'exact' }];
  draft.initial = { displacement: 'exact', pressure: 'exact' };
}

/** What was taken from the exact solution becomes zero. */
export function dropExact(draft: Scenario, dimension: number): void {
  const zeroed = (key: string, value: unknown) =>
    value !== 'exact' || key === 'on'
      ? value
      : key === 'displacement'
        ? axesOf(dimension).map(() => 0)
        : 0;
  const { boundary, initial } = draft;
  Object.assign(draft, JSON.parse(JSON.stringify({ boundary, initial }), zeroed));
  draft.preset = draft.exact = undefined;
}

/** The data that do not come from the exact solution, and so may not agree with it. */
export function departures(scenario: Scenario, boundaries: string[]): string[] {
  const { boundary, initial, material, regions } = scenario;
  const isExact = (name: string) => {
    const { solid, flows } = inForce(boundary, name, material.networks.length);
    return solid.displacement === 'exact' && flows.every(({ pressure }) => pressure === 'exact');
  };
  const found = {
    'boundary conditions': !(boundaries.length > 0 ? boundaries : [THE_REST]).every(isExact),
    loads:
      scenario.bodyForce ??
      scenario.gravity ??
      (scenario.pointSources?.length ||
        material.networks.some(({ source }) => source !== undefined)),
    'materials by region': Object.keys(regions).length > 0,
    'initial values':
      initial.displacement !== 'exact' ||
      initial.pressure !== 'exact' ||
      initial.stress ||
      initial.state,
  };
  return Object.entries(found).flatMap(([name, departs]) => (departs ? name : []));
}
