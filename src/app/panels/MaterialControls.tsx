import { NumberField } from '../controls/NumberField.tsx';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { formatNumber, subscript } from '../../io/figures/format.ts';
import { useScenario } from '../state/scenario.ts';
import { setTransfer } from './edits.ts';
import { Fold } from './Fold.tsx';
import { networkTitle } from './networks.ts';
import { mayBeValue, spelledScenario } from '../state/spelling.ts';

export function MaterialControls({ network }: { network: number }) {
  const { E, networks } = useScenario((state) => state.scenario.material);
  const transfer = useScenario((state) => spelledScenario(state).material?.transfer);
  const index = networks.length > 1 ? subscript(network + 1) : '';
  const others = [...networks.keys()].filter((other) => other !== network);
  const path = `material.networks.${network}`;
  return (
    <Fold title="Material" summary={typeof E === 'number' ? `E = ${formatNumber(E)}` : 'E varies'}>
      <ScenarioNumber path="material.E" label="Young’s modulus" symbol="E" />
      <ScenarioNumber path={`${path}.alpha`} label="Biot coefficient" symbol={`α${index}`} />
      <ScenarioNumber path={`${path}.storage`} label="Storage" symbol={`s${index}`} />
      {others.map((other) => (
        <NumberField
          key={`${network} ${other}`}
          label={`Transfer with ${networkTitle(networks[other], other)}`}
          value={transfer?.[network]?.[other] ?? 0}
          onChange={(value) => setTransfer(network, other, value)}
          quantities={{
            accepts: mayBeValue,
            onChange: (text) => setTransfer(network, other, text),
          }}
        />
      ))}
    </Fold>
  );
}
