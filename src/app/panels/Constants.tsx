import { useState } from 'react';
import { quantityIn } from '../../expressions/units.ts';
import { NumberField } from '../controls/NumberField.tsx';
import { stopsAround } from '../controls/stops.ts';
import { formatInput } from '../../io/figures/format.ts';
import { editScenario, useScenario } from '../state/scenario.ts';
import { Fold } from './Fold.tsx';

/** So many are shown unfolded. */
const FEW = 2;

/**
 * A slider around a value, in that value's own unit. Its range stays while it is dragged, and moves
 * to a value that is set in any other way. What is defined by an expression has none.
 */
export function SlidingValue(props: {
  path: string;
  label: string;
  symbol?: string;
  given: number | string;
}) {
  const { path, label, symbol, given } = props;
  const quantity = typeof given === 'string' ? quantityIn(given) : undefined;
  const amount = typeof given === 'number' ? given : quantity?.amount;
  const [stops, setStops] = useState(() => stopsAround(amount ?? 0));
  if (amount !== undefined && !stops.includes(amount)) setStops(stopsAround(amount));
  return (
    <NumberField
      {...{ label, symbol }}
      value={amount ?? given}
      written={quantity && String(given)}
      stops={amount === undefined ? undefined : stops}
      onChange={(value, gesture) =>
        editScenario(
          path,
          quantity && gesture ? `${formatInput(value)} ${quantity.symbol}` : value,
          gesture,
        )
      }
      onExpression={(text) => editScenario(path, text)}
    />
  );
}

export function Constants() {
  const constants = Object.entries(useScenario((state) => state.scenario.constants) ?? {});
  if (constants.length === 0) return null;
  return (
    <Fold
      title="Constants"
      summary={constants.map(([name]) => name).join(', ')}
      open={constants.length <= FEW}
    >
      {constants.map(([name, given]) => (
        <SlidingValue key={name} path={`constants.${name}`} label="" symbol={name} given={given} />
      ))}
    </Fold>
  );
}
