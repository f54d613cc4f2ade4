import type { MeshSpec } from '../../../scenario/meshes/schema.ts';
import { planMesh } from '../../../scenario/meshes/types.ts';
import type { Scenario, ScenarioInput } from '../../../scenario/schema.ts';
import { forgetKept } from '../../controls/useKept.ts';
import { THE_REST } from '../../meshes/conditions.ts';
import { openSetup } from '../../state/display.ts';
import { openProblem, setScenario, useScenario } from '../../state/scenario.ts';
import { useEditor } from './editor.ts';
import { asMatrix } from './fields/TensorFields.tsx';
import { respelled } from '../../../scenario/values/spelling.ts';

export type ShapeName = Exclude<MeshSpec['type'], 'file'>;

export const firstShapes: Record<ShapeName, MeshSpec> = {
  rectangle: { type: 'rectangle', size: [1, 1], cells: [16, 16] },
  polygon: {
    type: 'polygon',
    points: [
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
    ],
    cellSize: 0.1,
    refine: 0,
  },
  annulus: { type: 'annulus', radii: [0.5, 1], cells: [6, 48], angle: 360, refine: 0 },
  box: { type: 'box', size: [1, 1, 1], cells: [4, 4, 4] },
  sphere: { type: 'sphere', radius: 1, cells: 4, refine: 0 },
  shell: { type: 'shell', radii: [0.5, 1], cells: [3, 3], refine: 0 },
  interval: { type: 'interval', size: [1], cells: [32] },
};

/** A metre of silt in SI units, with nothing holding or loading it yet. */
export function startAfresh(): void {
  forgetKept();
  openProblem({
    mesh: firstShapes.rectangle,
    material: { E: 1e7, nu: 0.3, networks: [{ k: 1e-9, alpha: 1, storage: 1e-10 }] },
    time: { step: 1, steps: 10 },
  });
  openSetup('shape');
}

/** Without what is written per direction, and without sources, which belong to the old loads. */
function portable(material: Scenario['material']): Scenario['material'] {
  const networks = material.networks.map((network) => ({
    ...network,
    k: asMatrix(network.k, 1)[0][0],
    source: undefined,
    fluidWeight: undefined,
  }));
  return { ...material, networks };
}

/** Keeps all that does not refer to places on the old shape. A preset's loads go with its shape. */
export function chooseShape(name: ShapeName): string | undefined {
  const { input, scenario } = useScenario.getState();
  const { material, time, bodyForce, gravity, initial, exact, boundary } = scenario;
  const mesh = firstShapes[name];
  const dimensionOf = (spec: MeshSpec) =>
    planMesh(spec).generator?.dimension ?? useEditor.getState().built?.preview.dimension;
  const keepsLoads = !scenario.preset && dimensionOf(scenario.mesh) === dimensionOf(mesh);
  const problem: ScenarioInput = keepsLoads
    ? {
        material,
        bodyForce,
        gravity,
        initial,
        exact,
        boundary: boundary.filter(({ on }) => on === THE_REST),
      }
    : { material: portable(material) };
  const { units, constants, tables } = input;
  const kept = respelled({ ...problem, time }, input, scenario);
  const reshaped = JSON.parse(JSON.stringify({ units, constants, tables, mesh, ...kept }));
  // The chosen method may not suit the new mesh, for lack of levels or in its dimension.
  const refusal = setScenario({ ...reshaped, method: input.method, solver: input.solver });
  return (
    refusal &&
    setScenario({ ...reshaped, ...(name === 'interval' && { method: { scheme: 'p1-p1' } }) })
  );
}
