import { presets } from '../../scenario/presets/index.ts';
import { FileButton, MESHES_AND_SCENARIOS } from '../controls/FileButton.tsx';
import { Select } from '../controls/Select.tsx';
import { fileName } from '../meshes/paths.ts';
import { useScenario } from '../state/scenario.ts';
import { choosePreset } from './edits.ts';
import { Fold } from './Fold.tsx';
import { presetChoices } from './presetMenu.ts';
import { DurationControl } from './StepControl.tsx';

export function ProblemControls() {
  const { preset = '', mesh } = useScenario((state) => state.scenario);
  const own = { value: '', title: mesh.type === 'file' ? fileName(mesh.path) : 'Your own' };
  return (
    <Fold title="Problem" summary={presets[preset]?.title ?? own.title}>
      <Select
        label="Preset"
        value={preset}
        choices={[...(preset ? [] : [own]), ...presetChoices]}
        onChange={choosePreset}
      />
      <DurationControl />
      <div className="inline">
        <FileButton accept={MESHES_AND_SCENARIOS}>Open a mesh or scenario…</FileButton>
        <span className="note">or drop one</span>
      </div>
    </Fold>
  );
}
