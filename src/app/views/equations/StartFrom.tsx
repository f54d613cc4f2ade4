import jumps from '../../../../examples/methods/p1-rt0-p0-jumps.form?raw';
import projection from '../../../../examples/methods/p1-p1-projection.form?raw';
import totalPressure from '../../../../examples/methods/p3-p2-total-pressure.form?raw';
import { schemes } from '../../../scenario/registry.ts';
import { chooseForm, chooseScheme } from '../../panels/edits.ts';
import { showAlert } from '../../state/display.ts';
import { setOption } from '../../state/options.ts';

const examples = Object.fromEntries(
  [projection, totalPressure, jumps].map((text) => [/title "(.*)"/.exec(text)![1], text]),
);

/** Replaces the text by an example or by a built-in scheme. Undo brings it back. */
export function StartFrom() {
  function choose(name: string): void {
    setOption('equations', 'draft', undefined);
    showAlert(name in examples ? chooseForm(examples[name]) : chooseScheme(name));
  }
  return (
    <select aria-label="Start from" value="" onChange={(event) => choose(event.target.value)}>
      <option value="">Start from…</option>
      <optgroup label="Examples">
        {Object.keys(examples).map((title) => (
          <option key={title}>{title}</option>
        ))}
      </optgroup>
      <optgroup label="Built-in schemes">
        {Object.entries(schemes).map(([name, { title }]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </optgroup>
    </select>
  );
}
