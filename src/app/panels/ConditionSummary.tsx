import {
  describeBoundary,
  namedBy,
  namesInUse,
  THE_REST,
  titleOfBoundary,
} from '../meshes/conditions.ts';
import { openSetup } from '../state/display.ts';
import { useScenario } from '../state/scenario.ts';
import { Fold } from './Fold.tsx';

/** Open for a problem of the user's own, which has no description but this. */
export function ConditionSummary() {
  const scenario = useScenario((state) => state.scenario);
  const names = namesInUse(scenario.boundary).filter((name) => name !== THE_REST);
  // A named part also bears the conditions of what it lies on, which only the mesh can tell.
  const parts = Object.keys(namedBy(scenario.mesh));
  return (
    <Fold title="Conditions" open={!scenario.preset}>
      <ul className="note">
        {[...names, THE_REST].map((name) => (
          <li key={name}>
            <b>{names.length > 0 ? titleOfBoundary(name) : 'Whole boundary'}</b>:{' '}
            {describeBoundary(scenario, name, parts.includes(name) ? ['free', 'sealed'] : [])}
          </li>
        ))}
        {scenario.axisymmetric && (
          <li>
            <b>Axisymmetric</b> about x = 0
          </li>
        )}
      </ul>
      <button type="button" onClick={() => openSetup('boundaries')}>
        Edit the conditions
      </button>
    </Fold>
  );
}
