import type { StageView } from '../../../analysis/error-modes/trace.ts';
import { Segments } from '../../controls/Segments.tsx';
import { Select } from '../../controls/Select.tsx';
import { choose, useChoices, type Choices } from './choices.ts';
import { chosenOf, fieldChoices, type Layout } from './labels.ts';
import { peaksOf } from './scales.ts';

const divergenceChoices = [
  { value: 'whole', title: 'div u', description: 'Its cell means, bubbles included' },
  { value: 'linear', title: 'Without bubbles', description: 'div u of the vertex values alone' },
];

/** What the pictures show, and on which scale. */
export function PictureBar(props: { stage: StageView; layout: Layout; onSave(): void }) {
  const { stage, layout, onSave } = props;
  const { field, divergence, heldPeaks } = useChoices();
  const fields = fieldChoices(layout);
  return (
    <div className="toolbar">
      <Select
        label="Error in"
        value={chosenOf(fields, field).value}
        choices={fields}
        onChange={(name) => choose({ field: name })}
      />
      <Segments
        label="Divergence"
        value={divergence}
        choices={divergenceChoices}
        onChange={(key) => choose({ divergence: key as Choices['divergence'] })}
      />
      <div className="inline push">
        <button
          type="button"
          aria-pressed={Boolean(heldPeaks)}
          title="Keep the colour scales of this stage, and watch the error shrink"
          onClick={() => choose({ heldPeaks: heldPeaks ? undefined : peaksOf(stage) })}
        >
          Hold scale
        </button>
        <button type="button" aria-label="Save the figure as PNG" onClick={onSave}>
          PNG
        </button>
      </div>
    </div>
  );
}
