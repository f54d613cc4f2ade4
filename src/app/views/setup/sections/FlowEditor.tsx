import {
  conditionOn,
  flowOf,
  isFlowGiven,
  packFlows,
  type Flow,
} from '../../../meshes/conditions.ts';
import { useEdited } from '../stageLens.ts';
import { useNetworkTitles } from '../fields/NetworkChooser.tsx';
import { ValueField } from '../fields/ValueField.tsx';
import { flowKindOf, flowKinds } from './boundaryKinds.ts';
import {
  Given,
  INHERIT,
  inheriting,
  Menu,
  setCondition,
  surroundings,
  type EditorProps,
} from './conditionControls.tsx';

/** Inside the body, no condition does not mean no flow. */
const passing = { sealed: { title: 'Passes through', sets: {} } };

export function FlowEditor({ name, mesh, network }: EditorProps & { network: number }) {
  const scenario = useEdited((state) => state.scenario);
  const titles = useNetworkTitles();
  const condition = conditionOn(scenario.boundary, name);
  const flows = titles.map((_, i) => flowOf(condition, i));
  const flow = flows[network];
  const owner = `boundary ${name} ${network}`;
  const label = titles.length > 1 ? `Fluid, ${titles[network]}` : 'Fluid';
  const canInherit = isFlowGiven(surroundings(scenario, { mesh, name }).flows[network]);
  const kind = canInherit && !isFlowGiven(flow) ? INHERIT : flowKindOf(flow);
  const kinds = flowKinds(scenario, mesh, network);
  const set = (changed: Flow) =>
    setCondition(name, { ...condition, ...packFlows(flows.with(network, changed)) });

  return (
    <div className="rows" role="group" aria-label={label}>
      <Menu
        label={label}
        kinds={{
          ...(canInherit && inheriting),
          ...(mesh.interior.includes(name) ? { ...passing, pressure: kinds.pressure } : kinds),
        }}
        kind={kind}
        onChange={(part, chosen) => set(canInherit && chosen === 'sealed' ? { flux: 0 } : part)}
      />
      {kind === 'pressure' && (
        <Given
          owner={owner}
          label="Pressure"
          value={flow.pressure}
          onChange={(pressure) => set({ pressure })}
        />
      )}
      {kind === 'flux' && (
        <Given
          owner={owner}
          label="Outward flux"
          value={flow.flux}
          onChange={(flux) => set({ flux })}
        />
      )}
      {kind === 'leakage' && (
        <>
          <ValueField
            id={`${owner} coefficient`}
            label="Coefficient"
            expression
            value={flow.coefficient}
            onChange={(value) => set({ ...flow, coefficient: value })}
          />
          <Given
            owner={owner}
            label="Outside pressure"
            value={flow.outside ?? 0}
            onChange={(outside) => set({ ...flow, outside })}
          />
        </>
      )}
    </div>
  );
}
