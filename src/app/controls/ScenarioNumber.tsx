import { useRuns } from '../state/runs.ts';
import { editScenario, useScenario } from '../state/scenario.ts';
import { NumberField, type NumberFieldProps } from './NumberField.tsx';
import { quantityIn } from '../../expressions/units.ts';
import { formatInput } from '../../io/figures/format.ts';
import { mayBeValue, useWritten } from '../state/spelling.ts';

interface ScenarioNumberProps extends Partial<NumberFieldProps> {
  label: string;
  /** Such as `material.networks.0.k`. */
  path: string;
  /** Whether an empty field removes the key. */
  optional?: boolean;
}

function valueAt(data: unknown, path: string): number | string | undefined {
  const value = path.split('.').reduce((node, key) => Object(node)[key], data);
  if (Array.isArray(value)) return value.join(', ');
  return typeof value === 'number' || typeof value === 'string' ? value : undefined;
}

/** A number field bound to one value of the scenario. */
export function ScenarioNumber({ path, optional, ...field }: ScenarioNumberProps) {
  const value = useScenario((state) => valueAt(state.scenario, path));
  const message = useRuns(
    ({ latest }) => latest?.issues.find((issue) => issue.path === path)?.message,
  );
  const written = useWritten(path);
  const quantity = written === undefined ? undefined : quantityIn(written);
  // A slider keeps the value's unit. It would cut the tie to a constant, so an expression has none.
  const slides =
    'value' in field ||
    (written === undefined ? typeof value !== 'string' : quantity && quantity.symbol !== '%');
  const set = (typed: number | string, gesture?: string) => editScenario(path, typed, gesture);
  return (
    <NumberField
      value={quantity?.amount ?? value}
      written={written}
      quantities={{ accepts: mayBeValue, onChange: set }}
      message={message}
      onChange={(number, gesture) =>
        set(quantity && gesture ? `${formatInput(number)} ${quantity.symbol}` : number, gesture)
      }
      onClear={optional ? () => editScenario(path, undefined) : undefined}
      {...field}
      stops={slides ? field.stops : undefined}
    />
  );
}
