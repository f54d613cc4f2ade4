// Renaming and removing constants and tables.
import { renamed, usesOf } from '../../../../scenario/values/renaming.ts';
import { nameFault } from '../../../../scenario/values/scope.ts';
import { showAlert } from '../../../state/display.ts';
import { editScenario, setScenario, useScenario } from '../../../state/scenario.ts';
import { TextField } from './TextField.tsx';

type Kind = 'constants' | 'tables';

function rename(kind: Kind, name: string, wanted: string): string | undefined {
  const { input } = useScenario.getState();
  if (wanted === name) return undefined;
  const isTaken = Object.hasOwn({ ...input.constants, ...input.tables }, wanted);
  return isTaken
    ? 'This name is taken. Choose another.'
    : (nameFault(wanted) ?? setScenario(renamed(input, kind, name, wanted)));
}

export function removeNamed(kind: Kind, name: string): void {
  const [use] = usesOf(useScenario.getState().input, name);
  showAlert(
    use
      ? `“${name}” is still used in a field that reads “${use}”. Change that first.`
      : editScenario(`${kind}.${name}`, undefined),
  );
}

export function NameField({ kind, name }: { kind: Kind; name: string }) {
  const id = `name of ${kind}.${name}`;
  return (
    <TextField
      key={id}
      id={id}
      label="Name"
      value={name}
      onChange={(wanted) => rename(kind, name, wanted)}
    />
  );
}
