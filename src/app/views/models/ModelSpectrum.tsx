import * as z from 'zod';
import type { Parameter } from '../../../physics/model.ts';
import { Select } from '../../controls/Select.tsx';
import { useOption } from '../../state/options.ts';
import { SpectrumPanels } from '../spectrum/SpectrumPanels.tsx';
import { parametersOf, type OpenModel } from './useModel.ts';

const MOST_VALUES = 9;

export const titleOf = ({ label, symbol }: Parameter) => [label, symbol].join(' ').trim();

/** Every choice of a menu, or evenly spaced stops of a slider that include both its ends. */
export function valuesOf({ stops = [], choices }: Parameter): (string | number)[] {
  if (choices) return Object.keys(choices);
  const stride = Math.ceil((stops.length - 1) / (MOST_VALUES - 1));
  return stops.filter((_, n) => n % stride === 0 || n === stops.length - 1);
}

const axesCheck = z.object({ across: z.string(), up: z.string() });

export default function ModelSpectrum({ open }: { open: OpenModel }) {
  const { model, input, scenario, change } = open;
  const [wanted, setKeys] = useOption('axes', model.spectrum!, axesCheck);
  const choices = parametersOf(open)
    .filter(([, { stops, choices, resets }]) => !resets && (stops ?? choices))
    .map(([value, parameter]) => ({ value, title: titleOf(parameter) }));
  // The chosen problem may lack a wanted parameter.
  const offered = choices.map(({ value }) => value);
  const across = offered.includes(wanted.across) ? wanted.across : offered[offered.length - 1];
  const up = offered.includes(wanted.up) ? wanted.up : offered[0];
  const keys = { across, up };
  const axes = [keys.across, keys.up].map((key) => ({
    path: `parameters.${key}`,
    title: titleOf(model.parameters[key]),
    values: valuesOf(model.parameters[key]).join(', '),
  }));
  return (
    <SpectrumPanels
      input={input}
      mesh={scenario.mesh}
      shortcuts={model.solvers?.includes('direct') ? { solver: { type: 'direct' } } : {}}
      axes={axes}
      valueAt={(path) => scenario.parameters[path.replace('parameters.', '')]}
      onChoose={change}
    >
      <Select
        label="Across"
        value={keys.across}
        choices={choices}
        onChange={(across) => setKeys({ ...keys, across })}
      />
      <Select
        label="Up"
        value={keys.up}
        choices={choices}
        onChange={(up) => setKeys({ ...keys, up })}
      />
    </SpectrumPanels>
  );
}
