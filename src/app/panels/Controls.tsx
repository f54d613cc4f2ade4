import * as z from 'zod';
import { schemeOf } from '../../scenario/registry.ts';
import { MAX_NETWORKS } from '../../scenario/schema.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { Select } from '../controls/Select.tsx';
import { poissonStops } from '../controls/stops.ts';
import { subscript } from '../../io/figures/format.ts';
import { SHARED, useOption } from '../state/options.ts';
import { editScenario, useScenario } from '../state/scenario.ts';
import { AdaptControls } from './AdaptControls.tsx';
import { ConditionSummary } from './ConditionSummary.tsx';
import { MaterialControls } from './MaterialControls.tsx';
import { MeshSize } from './MeshSize.tsx';
import { MethodControls } from './MethodControls.tsx';
import { Mobility } from './Mobility.tsx';
import { networkTitle, setNetworkCount } from './networks.ts';
import { ProblemControls } from './ProblemControls.tsx';
import { Constants } from './Constants.tsx';
import { StepControl } from './StepControl.tsx';

const networkCheck = z.int().min(0);
const networkStops = Array.from({ length: MAX_NETWORKS }, (_, i) => i + 1);

function ReducedQuadrature() {
  const method = useScenario((state) => state.scenario.method);
  const { reducedQuadrature = true } = method;
  if (!schemeOf({ method }).options.reducedQuadrature) return null;
  return (
    <label className="switch">
      <span>
        Reduced quadrature
        <small>Averages div u over each cell</small>
      </span>
      <input
        type="checkbox"
        role="switch"
        checked={reducedQuadrature}
        onChange={(event) => editScenario('method.reducedQuadrature', event.target.checked)}
      />
    </label>
  );
}

export function Controls() {
  const networks = useScenario((state) => state.scenario.material.networks);
  const count = networks.length;
  const [chosen, choose] = useOption('network', 0, networkCheck, SHARED);
  const network = Math.min(chosen, count - 1);
  return (
    <aside className="controls" aria-label="Controls">
      <div className="rows leading">
        <ScenarioNumber path="material.nu" label="Poisson ratio" symbol="ν" stops={poissonStops} />
        <ReducedQuadrature />
      </div>
      <div className="rows">
        <Mobility network={network} symbol={count > 1 ? `k${subscript(network + 1)}` : 'k'} />
        <StepControl />
        <MeshSize />
        <AdaptControls />
        <NumberField
          label="Fluid networks"
          value={count}
          onChange={setNetworkCount}
          stops={networkStops}
        />
        {count > 1 && (
          <Select
            label="Editing"
            value={String(network)}
            choices={networks.map((each, i) => ({ value: `${i}`, title: networkTitle(each, i) }))}
            onChange={(value) => choose(Number(value))}
          />
        )}
      </div>
      <Constants />
      <ProblemControls />
      <ConditionSummary />
      <MaterialControls network={network} />
      <MethodControls />
    </aside>
  );
}
