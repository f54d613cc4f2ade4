import { smoothers } from '../../scenario/registry.ts';
import { methodOptions } from '../../physics/poroelasticity/schemes/options.ts';
import type { Option } from '../../solvers/option.ts';
import { solverOptions } from '../../solvers/options.ts';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { choicesOf, named, Select } from '../controls/Select.tsx';
import { editScenario, useScenario } from '../state/scenario.ts';
import { chooseSmoother, editSolver } from './edits.ts';

const sections: Record<'method' | 'solver', Record<string, Option>> = {
  method: methodOptions,
  solver: solverOptions,
};

const AUTOMATIC = { value: '', title: 'Automatic' };
const SWITCHED: Record<string, boolean> = { true: true, false: false };

interface OptionControlProps {
  section: keyof typeof sections;
  option: string;
  /** Titles by value, in place of the option's own. */
  values?: Record<string, string>;
}

/** The control for one key of a scenario's `method` or `solver`: a menu, or else a number. */
export function OptionControl({ section, option, values }: OptionControlProps) {
  const value = useScenario(({ scenario }) => Reflect.get(scenario[section], option) as unknown);
  const { label, symbol, choices: own } = sections[section][option];
  const path = `${section}.${option}`;
  const choices = values ?? own;
  const edit = (value: unknown, gesture?: string) =>
    section === 'solver' ? editSolver(option, value, gesture) : editScenario(path, value, gesture);
  const shown = { label, value: String(value ?? '') };
  if (path === 'solver.smoother') {
    return (
      <Select {...shown} choices={[AUTOMATIC, ...choicesOf(smoothers)]} onChange={chooseSmoother} />
    );
  }
  if (!choices) {
    const placeholder = option === 'passes' || option === 'innerCycles' ? 'as needed' : undefined;
    return <ScenarioNumber {...{ path, label, symbol, placeholder }} onChange={edit} optional />;
  }
  // Of the names that a scheme offers, the first is the default.
  if (!own) {
    const name = shown.value || Object.keys(choices)[0];
    return <Select label={label} value={name} choices={named(choices)} onChange={edit} />;
  }
  return (
    <Select
      {...shown}
      choices={[AUTOMATIC, ...named(choices)]}
      onChange={(choice) => edit(SWITCHED[choice] ?? (choice || undefined))}
    />
  );
}
