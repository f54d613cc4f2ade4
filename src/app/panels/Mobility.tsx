import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { decades } from '../controls/stops.ts';
import { openSetup } from '../state/display.ts';
import { editScenario, useScenario } from '../state/scenario.ts';
import { SlidingValue } from './Constants.tsx';

const stops = decades(-14, 0);
const QUOTIENTS: Record<string, string[]> = {
  permeability: ['Permeability', 'κ'],
  conductivity: ['Conductivity', 'K'],
};

/** k in any of its forms. A constant tensor is scaled as a whole, which keeps its anisotropy. */
export function Mobility({ network, symbol }: { network: number; symbol: string }) {
  const k = useScenario((state) => state.scenario.material.networks[network].k);
  const path = `material.networks.${network}.k`;
  const written = useScenario((state) => state.input.material?.networks?.[network]?.k);
  const [kind, given] = Object.entries(Object(written)).find(([key]) => key in QUOTIENTS) ?? [];
  if (kind && (typeof given === 'number' || typeof given === 'string')) {
    const [label, letter] = QUOTIENTS[kind];
    return (
      <SlidingValue
        key={path}
        path={`${path}.${kind}`}
        label={label}
        symbol={symbol.replace('k', letter)}
        given={given}
      />
    );
  }
  if (!Array.isArray(k)) {
    return (
      <ScenarioNumber
        path={path}
        label="Mobility"
        symbol={symbol}
        stops={typeof k === 'number' ? stops : undefined}
        onExpression={(text) => editScenario(path, text)}
      />
    );
  }
  const entries = k.flat();
  const isSpelled = kind || [written].flat(2).some((entry) => typeof entry === 'string');
  if (isSpelled || !entries.every((entry) => typeof entry === 'number')) {
    return (
      <button type="button" onClick={() => openSetup('materials')}>
        Edit the {entries.every((entry) => typeof entry === 'number') ? '' : 'varying '}tensor{' '}
        <var>{symbol}</var>
      </button>
    );
  }
  const largest = Math.max(...entries);
  const scaleTo = (value: number, gesture?: string) => {
    if (value <= 0) return 'k must be a number greater than 0.';
    const scale = (entry: unknown) => Number(((Number(entry) / largest) * value).toPrecision(12));
    const scaled = k.map((row) => (Array.isArray(row) ? row.map(scale) : scale(row)));
    return editScenario(path, scaled, gesture);
  };
  return (
    <ScenarioNumber
      path={path}
      label="Mobility, largest"
      symbol={symbol}
      value={largest}
      stops={stops}
      onChange={scaleTo}
    />
  );
}
