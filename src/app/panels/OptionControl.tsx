import type { Option } from '../../solvers/option.ts';
import { ScenarioNumber } from '../controls/ScenarioNumber.tsx';
import { named, Select } from '../controls/Select.tsx';
import { editScenario, useScenario } from '../state/scenario.ts';
import { chooseSmoother, editSolver } from './edits.ts';

const AUTOMATIC = { value: '', title: 'Automatic' };
const SWITCHED: Record<string, boolean> = { true: true, false: false };

interface OptionControlProps {
  section: 'method' | 'solver';
  /** Its key in the section. */
  name: string;
  option: Option;
  /** Titles by value, in place of the option's own. */
  values?: Record<string, string>;
}

/** The control for one key of a scenario's `method` or `solver`: a menu, or else a number. */
export function OptionControl({ section, name, option, values }: OptionControlProps) {
  const value = useScenario(({ scenario }) => Reflect.get(scenario[section], name) as unknown);
  const { label, symbol, placeholder, choices: own } = option;
  const path = `${section}.${name}`;
  const choices = values ?? own;
  const edit = (value: unknown, gesture?: string) =>
    section === 'solver' ? editSolver(name, value, gesture) : editScenario(path, value, gesture);
  const shown = { label, value: String(value ?? '') };
  if (!choices) {
    return <ScenarioNumber {...{ path, label, symbol, placeholder }} onChange={edit} optional />;
  }
  if (path === 'solver.smoother') {
    return <Select {...shown} choices={[AUTOMATIC, ...named(choices)]} onChange={chooseSmoother} />;
  }
  // Of the names that depend on the system, the first is the default.
  if (!own) {
    const chosen = shown.value || Object.keys(choices)[0];
    return <Select label={label} value={chosen} choices={named(choices)} onChange={edit} />;
  }
  return (
    <Select
      {...shown}
      choices={[AUTOMATIC, ...named(choices)]}
      onChange={(choice) => edit(SWITCHED[choice] ?? (choice || undefined))}
    />
  );
}
