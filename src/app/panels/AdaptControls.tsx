import { DEFAULT_FRACTION } from '../../scenario/adapt-checks.ts';
import { schemeOf } from '../../scenario/registry.ts';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { editScenario, useScenario } from '../state/scenario.ts';

const cycleStops = Array.from({ length: 17 }, (_, n) => n);
const fractionStops = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1];

/** For schemes that estimate their error. */
export function AdaptControls() {
  const { adapt, method } = useScenario((state) => state.scenario);
  if (!schemeOf({ method }).estimates) return null;
  const { cycles = 0, fraction = DEFAULT_FRACTION, smooth = false } = adapt ?? {};
  return (
    <>
      <ScenarioNumber
        path="adapt.cycles"
        label="Adaptive cycles"
        value={cycles}
        stops={cycleStops}
      />
      {cycles > 0 && (
        <>
          <ScenarioNumber
            path="adapt.fraction"
            label="Share marked"
            symbol="ζ"
            value={fraction}
            stops={fractionStops}
          />
          <label className="switch">
            <span>Smooth the mesh</span>
            <input
              type="checkbox"
              role="switch"
              checked={smooth}
              onChange={(event) => editScenario('adapt.smooth', event.target.checked)}
            />
          </label>
        </>
      )}
    </>
  );
}
