import { timeSteps } from '../../../../time/time-steps.ts';
import { choicesOf, Select } from '../../../controls/Select.tsx';
import { formatNumber } from '../../../numbers/format.ts';
import { useScenario } from '../../../state/scenario.ts';
import { changeAt } from '../change.ts';
import type { SectionProps } from '../editor.ts';
import { Group, Switch } from '../fields/Group.tsx';
import { Issue } from '../fields/Issue.tsx';
import { asMatrix, TensorFields } from '../fields/TensorFields.tsx';
import { Field } from '../fields/ValueField.tsx';
import { NetworkFields, OptionalVector } from '../fields/VectorFields.tsx';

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

export function Time({ mesh: { dimension } }: SectionProps) {
  const { time, initial, exact } = useScenario((state) => state.scenario);
  const last = timeSteps(time).at(-1)!;
  const { state = 'given' } = initial;
  const isExact = initial.displacement === 'exact';
  return (
    <>
      <Group title="Steps">
        <Field at={['time', 'step']} label="First step" symbol="τ" />
        <Field at={['time', 'steps']} label="Number of steps" />
        <Field at={['time', 'growth']} label="Growth per step" blank="1" />
        <Field at={['time', 'maxStep']} label="Longest step" blank="no limit" />
        <p className="note" data-testid="final-time">
          Ends at t = {formatNumber(last.time, 4)}, with a step of {formatNumber(last.length)}.
        </p>
      </Group>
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
