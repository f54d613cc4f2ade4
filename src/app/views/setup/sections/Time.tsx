import { endTime, kindOf, timeSteps } from '../../../../time/time-steps.ts';
import { choicesOf, Select } from '../../../controls/Select.tsx';
import { formatNumber } from '../../../../io/figures/format.ts';
import { useScenario } from '../../../state/scenario.ts';
import { changeAt } from '../change.ts';
import type { SectionProps } from '../editor.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { asMatrix, TensorFields } from '../fields/TensorFields.tsx';
import { NetworkFields, OptionalVector } from '../fields/VectorFields.tsx';
import { TimeFields } from './TimeFields.tsx';

const states = {
  given: { title: 'The values below', description: 'The loads act from the first step on.' },
  undrained: {
    title: 'The undrained response',
    description: 'The loads of t = 0 act on the values below, before any fluid has moved.',
  },
  equilibrium: {
    title: 'Equilibrium',
    description: 'The body has settled under the loads of t = 0.',
  },
};

function Steps() {
  const scenario = useScenario((state) => state.scenario);
  const { time, stages } = scenario;
  const isUsed = stages?.some((stage) => !stage.time) ?? true;
  const last = !stages && kindOf(time) !== 'adaptive' && timeSteps(time).at(-1)!;
  const note = isUsed ? 'A stage without times of its own has these.' : 'Each stage has its own.';
  return (
    <Group title="Steps" note={stages && note}>
      {isUsed && <TimeFields at={['time']} time={time} />}
      <p className="note" data-testid="final-time">
        Ends at t = {formatNumber(endTime(scenario), 4)}
        {last && `, with a step of ${formatNumber(last.length)}`}.
      </p>
    </Group>
  );
}

export function Time({ mesh: { dimension } }: SectionProps) {
  const { initial, exact } = useScenario((state) => state.scenario);
  const { state = 'given' } = initial;
  const isComputed = state !== 'given';
  const isExact = initial.displacement === 'exact';
  return (
    <>
      <Steps />
      <Group title="Start">
        <Select
          label="Start from"
          value={state}
          choices={choicesOf(states)}
          onChange={(chosen) =>
            changeAt(['initial', 'state'], chosen === 'given' ? undefined : chosen)
          }
        />
        <p className="note">{states[state].description}</p>
        <Issue under={['initial.state']} />
        <Switch
          label="Show the state at t = 0"
          isOn={initial.output ?? isComputed}
          onChange={(isOn) =>
            changeAt(['initial', 'output'], isOn === isComputed ? undefined : isOn)
          }
        />
        <Switch
          label="Count displacement from it"
          isOn={initial.resetDisplacement ?? false}
          onChange={(isOn) => changeAt(['initial', 'resetDisplacement'], isOn || undefined)}
        />
        <NetworkFields at={['initial', 'pressure']} label="Initial pressure" />
        {exact && (
          <Switch
            label="Displacement from the exact solution"
            isOn={isExact}
            onChange={(isOn) => changeAt(['initial', 'displacement'], isOn ? 'exact' : undefined)}
          />
        )}
        {!isExact && (
          <OptionalVector
            at={['initial', 'displacement']}
            label="Displacement in"
            dimension={dimension}
          />
        )}
      </Group>
      <Group
        title="Initial stress"
        note="The effective stress at zero strain. Tension is positive."
      >
        <TensorFields
          id="initial.stress"
          label="Stress"
          rows={asMatrix(initial.stress ?? 0, dimension)}
          onChange={(rows) =>
            changeAt(['initial', 'stress'], rows.flat().some(Boolean) ? rows : undefined)
          }
        />
        <Issue under={['initial.stress']} />
      </Group>
    </>
  );
}
