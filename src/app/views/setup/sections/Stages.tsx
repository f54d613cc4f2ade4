import type { Scenario } from '../../../../scenario/schema.ts';
import { stageName, stagesOf, type StageInput } from '../../../../scenario/stages.ts';
import { spansOf } from '../../../../time/time-steps.ts';
import { Select } from '../../../controls/Select.tsx';
import { formatTime, timeUnits, useTimeUnit } from '../../../numbers/timeUnits.ts';
import { openSetup } from '../../../state/display.ts';
import { useRuns } from '../../../state/runs.ts';
import { useScenario } from '../../../state/scenario.ts';
import { change, changeAt } from '../change.ts';
import { useEditor, type SectionProps } from '../editor.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { PartList } from '../fields/PartList.tsx';
import { TextField } from '../fields/TextField.tsx';
import { ValueField } from '../fields/ValueField.tsx';
import { TimeFields } from './TimeFields.tsx';

const chooseStage = (stage: number | undefined) => useEditor.setState({ stage });

/** The first, until another is chosen. */
export function useChosenStage(): number {
  const count = useScenario((state) => state.scenario.stages?.length ?? 1);
  return useEditor((state) => Math.min(state.stage ?? 0, count - 1));
}

function setStages(stages: StageInput[], chosen?: number): string | undefined {
  const refusal = change((draft) => {
    // The last stage to go leaves its time to the scenario.
    if (stages.length === 0) draft.time = spansOf(draft).at(-1)!.control;
    draft.stages = stages.length > 0 ? stages : undefined;
  });
  useEditor.setState({ refusal, ...(!refusal && { stage: chosen }) });
  return refusal;
}

/** A new stage goes on as the one before it, and lasts as long. */
function addStage(scenario: Scenario, after: number): void {
  const { stages = [{}] } = scenario;
  const time = stages[after].time?.end === 0 ? stages[after + 1].time : stages[after].time;
  const next = { ...stages[after], time, name: undefined, resetDisplacement: undefined };
  setStages(stages.toSpliced(after + 1, 0, next), after + 1);
}

function setActive({ regions, stages }: Scenario, n: number, name: string, isOn: boolean) {
  const active = isOn === (regions[name]?.active ?? true) ? undefined : isOn;
  const layers = { ...stages![n].regions, [name]: { ...stages![n].regions?.[name], active } };
  const used = Object.entries(layers).filter(([, layer]) => JSON.stringify(layer) !== '{}');
  const refusal = changeAt(['stages', n, 'regions'], used[0] && Object.fromEntries(used));
  useEditor.setState({ refusal });
}

/** Above the sections whose values a stage can change. */
export function StageChooser() {
  const stages = useScenario((state) => state.scenario.stages);
  const stage = useEditor((state) => state.stage);
  if (!stages) return null;
  const own = stages.map((each, n) => ({ value: `${n}`, title: stageName(each, n) }));
  return (
    <div className="rows setup-group">
      <Select
        label="Changes apply to"
        value={stages[stage ?? -1] ? `${stage}` : ''}
        choices={[{ value: '', title: 'All stages' }, ...own]}
        onChange={(value) => chooseStage(value ? Number(value) : undefined)}
      />
    </div>
  );
}

function StageChanges({ stage, n }: { stage: StageInput; n: number }) {
  const layers = Object.values(stage.regions ?? {});
  const hasMaterials = layers.some((layer) => Object.keys(layer).some((key) => key !== 'active'));
  const sections = [
    ['materials', stage.material || hasMaterials],
    ['boundaries', stage.boundary],
    ['loads', stage.bodyForce ?? stage.gravity ?? stage.pointSources],
  ] as const;
  const own = sections.flatMap(([id, isOwn]) => (isOwn ? id : []));
  const note = own[0]
    ? `It has its own ${new Intl.ListFormat('en-GB').format(own)}. All else is as for the whole run.`
    : 'Materials, boundaries and loads are those of the whole run, until you change them here.';
  const edit = (id: string) => {
    chooseStage(n);
    openSetup(id);
  };
  return (
    <Group title="Changes" note={note}>
      <div className="toolbar">
        {sections.map(([id]) => (
          <button key={id} type="button" onClick={() => edit(id)}>
            Its {id}…
          </button>
        ))}
      </div>
    </Group>
  );
}

export function Stages({ mesh }: SectionProps) {
  const scenario = useScenario((state) => state.scenario);
  const { unit } = useTimeUnit(useRuns((state) => state.shown));
  const n = useChosenStage();
  const { stages } = scenario;
  if (!stages) {
    return (
      <Group
        title="Stages"
        note="A stage can place or excavate regions, and change materials, conditions and loads. Each goes on from the state that the one before has left."
      >
        <button type="button" onClick={() => addStage(scenario, 0)}>
          Add a second stage
        </button>
      </Group>
    );
  }
  const brief = (time: number) =>
    formatTime(time, unit === timeUnits.yr && time < 2 * unit.seconds ? timeUnits.d : unit, 3);
  const specs = stagesOf(scenario);
  const [stage, { name = '', ramp, scenario: own }] = [stages[n], specs[n]];
  const swapped = (other: number) =>
    setStages(stages.with(n, stages[other]).with(other, stage), other);
  return (
    <>
      <PartList
        label="Stage"
        chosen={`${n}`}
        onChoose={(value) => chooseStage(Number(value))}
        parts={specs.map(({ name = '', start, end }, k) => ({
          name: `${k}`,
          title: name,
          summary: end > start ? `${brief(start)} to ${brief(end)}` : 'the start',
          colour: 'var(--edge)',
        }))}
      />
      <div className="toolbar setup-group">
        <button type="button" onClick={() => addStage(scenario, n)}>
          Add a stage
        </button>
        <button type="button" disabled={n === 0} onClick={() => swapped(n - 1)}>
          Earlier
        </button>
        <button type="button" disabled={n === stages.length - 1} onClick={() => swapped(n + 1)}>
          Later
        </button>
      </div>
      <Group
        key={n}
        title={name}
        onRemove={() => setStages(stages.toSpliced(n, 1), n ? n - 1 : undefined)}
      >
        <Issue under={[`stages.${n}`]} />
        <TextField
          id={`stages.${n}.name`}
          label="Name"
          value={stage.name ?? ''}
          placeholder={name}
          onChange={(text) => changeAt(['stages', n, 'name'], text || undefined)}
        />
        <TimeFields at={['stages', n, 'time']} time={own.time} />
        <ValueField
          id={`stages.${n}.ramp`}
          label="Apply its forces over"
          blank="no time"
          value={ramp}
          onChange={(value) => changeAt(['stages', n, 'ramp'], value || undefined)}
        />
        <Switch
          label="Count displacement from here"
          isOn={stage.resetDisplacement ?? false}
          onChange={(isOn) => changeAt(['stages', n, 'resetDisplacement'], isOn || undefined)}
        />
      </Group>
      <Group
        title="Regions in place"
        note={
          mesh.regions.length > 0
            ? 'Switch a region off to excavate it, or to leave it for a later stage to place.'
            : 'To place or excavate a part of the body, first name that region under Materials.'
        }
      >
        {mesh.regions.map((region) => (
          <Switch
            key={region}
            label={region}
            isOn={own.regions[region]?.active ?? true}
            onChange={(isOn) => setActive(scenario, n, region, isOn)}
          />
        ))}
      </Group>
      <StageChanges stage={stage} n={n} />
    </>
  );
}
