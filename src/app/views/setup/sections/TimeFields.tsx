import {
  DEFAULT_TIME_TOLERANCE,
  durationOf,
  kindOf,
  timeSteps,
} from '../../../../time/time-steps.ts';
import type { TimeControl, TimeKind } from '../../../../time/time-steps.ts';
import { choicesOf, Select } from '../../../controls/Select.tsx';
import { formatInput } from '../../../../io/figures/format.ts';
import { changeAt, valueAt, type Place } from '../change.ts';
import { TextField } from '../fields/TextField.tsx';
import { Field } from '../fields/ValueField.tsx';
import type { Value } from '../../../meshes/conditions.ts';
import { useScenario } from '../../../state/scenario.ts';
import { spelledScenario } from '../../../state/spelling.ts';

const kinds = {
  fixed: { title: 'By their length', description: 'Equal steps, or steps that grow by a factor.' },
  listed: { title: 'By a list of times', description: 'Each time ends a step.' },
  adaptive: {
    title: 'For an accuracy',
    description: 'The run chooses them, short after each change of load.',
  },
};

/** Steps of another kind that last as long. */
function converted(time: TimeControl, kind: TimeKind): TimeControl {
  const end = Number((durationOf(time) || 1).toPrecision(12));
  if (kind === 'adaptive') return { end };
  if (kind === 'fixed') return { step: end / 20, steps: 20 };
  const own = kindOf(time) === 'fixed' ? timeSteps(time).map((step) => step.time) : time.outputs;
  const earlier = own && own.length <= 20 ? own : [end / 100, end / 10];
  const times = [...earlier.map((each) => Number(each.toPrecision(12))), end];
  return { times: [...new Set(times)] };
}

/** Semicolons part the times if there are any, so that a decimal comma can be used. */
function parseTimes(text: string): string[] | undefined {
  const parts = text.split(text.includes(';') ? /[;\n]/ : /[,\n]|(?<=\d)\s+(?=[\d.])/);
  const times = parts.map((part) => part.trim()).filter(Boolean);
  return times.length > 0 ? times : undefined;
}

function TimeList(props: { at: Place; times?: number[]; label: string; blank?: string }) {
  const { at, times, label, blank } = props;
  const id = at.join('.');
  const written = useScenario(
    (state) => valueAt(spelledScenario(state), at) as Value[] | undefined,
  );
  const texts = (written ?? times ?? []).map((time) =>
    typeof time === 'number' ? formatInput(time) : time,
  );
  return (
    <TextField
      key={id}
      {...{ id, label }}
      placeholder={blank}
      value={texts.join(texts.some((text) => text.includes(',')) ? '; ' : ', ')}
      onChange={(text) => changeAt(at, parseTimes(text) ?? (blank ? undefined : []))}
    />
  );
}

/** The controls of a `time` at this place. `time` is what is in force there, with what it inherits. */
export function TimeFields({ at, time }: { at: Place; time: TimeControl }) {
  const kind = kindOf(time);
  const isStage = at[0] === 'stages';
  const field = (key: keyof TimeControl, absent?: string) => {
    const inherited = isStage && typeof time[key] === 'number' && formatInput(time[key]);
    return { at: [...at, key], blank: inherited || absent };
  };
  return (
    <>
      <Select
        label="Choose steps"
        value={kind}
        choices={choicesOf(kinds)}
        onChange={(chosen) => changeAt(at, converted(time, chosen as TimeKind))}
      />
      {kind === 'fixed' && (
        <>
          <Field {...field('step')} label="First step" symbol="τ" />
          <Field {...field('steps')} label="Number of steps" />
          <Field {...field('growth', '1')} label="Growth per step" />
        </>
      )}
      {kind === 'listed' && <TimeList at={[...at, 'times']} times={time.times} label="Times" />}
      {kind === 'adaptive' && (
        <>
          <Field {...field('end')} label={isStage ? 'Duration' : 'End time'} />
          <Field {...field('tolerance', formatInput(DEFAULT_TIME_TOLERANCE))} label="Tolerance" />
          <TimeList
            at={[...at, 'outputs']}
            times={time.outputs}
            label="Output times"
            blank="every step"
          />
          <Field {...field('step', 'automatic')} label="First step" symbol="τ" />
        </>
      )}
      {kind !== 'listed' && <Field {...field('maxStep', 'no limit')} label="Longest step" />}
    </>
  );
}
