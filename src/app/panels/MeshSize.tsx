import { schemeOf } from '../../scenario/registry.ts';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { useScenario } from '../state/scenario.ts';
import { setResolution } from './edits.ts';
import { Tiles } from './Tiles.tsx';

const cellStops = {
  interval: [4, 8, 16, 32, 64, 128, 256, 512],
  rectangle: [2, 4, 8, 16, 32, 64, 128, 256, 512],
  box: [2, 4, 8, 12, 16, 24, 32],
};
const refinementStops = [0, 1, 2, 3, 4, 5];

export function MeshSize() {
  const mesh = useScenario((state) => state.scenario.mesh);
  const takesPolygons = useScenario((state) => schemeOf(state.scenario).polygons);
  if ('refine' in mesh) {
    return <ScenarioNumber path="mesh.refine" label="Mesh refinements" stops={refinementStops} />;
  }
  return (
    <>
      <ScenarioNumber
        path="mesh.cells"
        label={mesh.type === 'interval' ? 'Mesh, cells' : 'Mesh, cells per side'}
        value={Math.max(...mesh.cells)}
        onChange={setResolution}
        stops={cellStops[mesh.type]}
      />
      {(takesPolygons || 'tiles' in mesh) && <Tiles />}
    </>
  );
}
