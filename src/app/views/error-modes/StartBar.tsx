import type { ErrorStart } from '../../../analysis/error-modes/start-options.ts';
import { NumberField } from '../../controls/NumberField.tsx';
import { Segments } from '../../controls/Segments.tsx';
import { Select } from '../../controls/Select.tsx';
import { choose, restart, useChoices, type Choices } from './choices.ts';
import { axesOf, chosenOf, targetChoices, type Layout } from './labels.ts';

const MOST_HALF_WAVES = 256;

const starts = [
  { value: 'random', title: 'Random', description: 'Noise in every unknown' },
  { value: 'wave', title: 'Wave', description: 'sin(mπx) sin(nπy) in one field' },
  { value: 'painted', title: 'Painted', description: 'Drag on a picture to paint an error' },
  { value: 'slowest', title: 'Slowest mode', description: 'What is left after many cycles' },
];

const brushes = [
  { value: '1', title: '+1', description: 'Dragging paints +1' },
  { value: '-1', title: '−1', description: 'Dragging paints −1' },
  { value: '0', title: 'Pan', description: 'Dragging pans, and a click picks a vertex' },
];

function HalfWaves({ dimension }: { dimension: number }) {
  const given = useChoices((state) => state.halfWaves);
  const halfWaves = axesOf(dimension).map((_, axis) => given[axis] ?? 1);
  return axesOf(dimension).map((name, axis) => (
    <NumberField
      key={name}
      label={axis === 0 ? 'Half-waves x' : name}
      value={halfWaves[axis]}
      onChange={(count) => {
        if (!Number.isInteger(count) || count < 1 || count > MOST_HALF_WAVES) {
          return `Use a whole number from 1 to ${MOST_HALF_WAVES}.`;
        }
        restart({ halfWaves: halfWaves.with(axis, count) });
      }}
    />
  ));
}

/** Which error the cycles start from. */
export function StartBar({ layout }: { layout: Layout }) {
  const { start, seed, target, brush, dabs } = useChoices();
  const targets = targetChoices(layout);
  const aimAt = (key: string) => ({ target: key, field: chosenOf(targets, key).shownAs });
  const hasTarget = (type: string) => type === 'wave' || type === 'painted';
  return (
    <div className="toolbar">
      <Segments
        label="Starting error"
        value={start}
        choices={starts.filter(
          ({ value }) => value !== 'painted' || layout.dimension === 2 || start === value,
        )}
        onChange={(type) =>
          restart({ start: type as ErrorStart['type'], ...(hasTarget(type) && aimAt(target)) })
        }
      />
      {hasTarget(start) && (
        <Select
          label="Put in"
          value={chosenOf(targets, target).value}
          choices={targets}
          onChange={(key) => restart(aimAt(key))}
        />
      )}
      {start === 'random' && (
        <button type="button" onClick={() => restart({ seed: seed + 1 })}>
          Other noise
        </button>
      )}
      {start === 'wave' && (
        <div className="inline">
          <HalfWaves dimension={layout.dimension} />
        </div>
      )}
      {start === 'painted' && (
        <div className="inline">
          <Segments
            label="Brush"
            value={String(brush)}
            choices={brushes}
            onChange={(sign) => choose({ brush: Number(sign) as Choices['brush'] })}
          />
          <button type="button" disabled={dabs.length === 0} onClick={() => restart({ dabs: [] })}>
            Clear
          </button>
        </div>
      )}
    </div>
  );
}
