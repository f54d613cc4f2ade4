import { useState, type KeyboardEvent } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { saveScenario } from '../export/scenarioFile.ts';
import { fileName } from '../meshes/paths.ts';
import { formatInput } from '../../io/figures/format.ts';
import { keptId, listRecent, rename, unpack, type Recent } from '../state/recent.ts';
import { remove, reopen } from '../state/reopen.ts';
import { useScenario } from '../state/scenario.ts';

const dates = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

function describe({ title, at, input, meshPath, isPin }: Recent, isOpen: boolean): string {
  const [mesh, nu] = [meshPath && fileName(meshPath), input?.material?.nu];
  return [
    isOpen ? 'Open now' : dates.format(at),
    isPin && 'pinned run',
    mesh !== title && mesh,
    typeof nu === 'number' && `ν = ${formatInput(nu)}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

interface RowProps {
  recent: Recent;
  onChosen(): void;
  onChanged(): void;
}

function Row({ recent, onChosen, onChanged }: RowProps) {
  const { id, title } = recent;
  const isOpen = useScenario((work) => [work.id, work.model.id].map(keptId).includes(id));
  const [task, setTask] = useState<'renaming' | 'removing'>();

  function takeName(name: string): void {
    if (name.trim()) rename(id, name.trim());
    setTask(undefined);
    onChanged();
  }
  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
    if (key === 'Escape') currentTarget.value = title;
    if (key === 'Enter') currentTarget.blur();
  }
  async function save(): Promise<void> {
    const problem = await unpack(recent);
    if (problem) saveScenario(problem.input);
  }

  if (task === 'renaming') {
    return (
      <input
        aria-label="Name of the problem"
        defaultValue={title}
        maxLength={80}
        autoFocus
        data-editing
        onBlur={({ target }) => takeName(target.value)}
        onKeyDown={onKeyDown}
      />
    );
  }
  if (task === 'removing') {
    return (
      <>
        <p>Remove “{title}” for good?</p>
        <button type="button" onClick={() => [remove(recent), onChanged()]}>
          Remove
        </button>
        <button type="button" autoFocus onClick={() => setTask(undefined)}>
          Keep
        </button>
      </>
    );
  }
  return (
    <>
      <button
        type="button"
        className="problem"
        aria-current={isOpen}
        onClick={() => void reopen(recent).then(onChosen)}
      >
        <span>{title}</span> <small>{describe(recent, isOpen)}</small>
      </button>
      <IconButton icon="rename" label={`Rename ${title}`} onClick={() => setTask('renaming')} />
      <IconButton icon="save" label={`Save ${title} as a file`} onClick={save} />
      <IconButton
        icon="close"
        label={`Remove ${title}`}
        disabled={isOpen}
        onClick={() => setTask('removing')}
      />
    </>
  );
}

export default function RecentList({ onChosen }: { onChosen(): void }) {
  const [all, setAll] = useState(listRecent);
  return (
    <>
      <ul>
        {all.map((recent) => (
          <li key={recent.id}>
            <Row recent={recent} onChosen={onChosen} onChanged={() => setAll(listRecent())} />
          </li>
        ))}
      </ul>
      <p className="note">
        Each problem that you edit or open stays here, in this browser, until you remove it.
      </p>
    </>
  );
}
