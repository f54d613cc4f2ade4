import { Segments } from '../../controls/Segments.tsx';
import { formatNumber } from '../../../io/figures/format.ts';
import { useBrushSettings, type Brush } from './useBrush.ts';

const tools = [
  { value: 'paint', title: 'Paint' },
  { value: 'erase', title: 'Erase' },
  { value: 'look', title: 'Look' },
];

export default function BrushBar({ brush, isSolid }: { brush: Brush; isSolid: boolean }) {
  const { names, name, tool, size, radius, discs } = brush;
  const set = useBrushSettings.setState;
  return (
    <div className="toolbar brush-bar" role="group" aria-label="Brush">
      {names.length > 1 ? (
        <select
          aria-label="Region to paint"
          value={name}
          onChange={(event) => set({ region: event.target.value })}
        >
          {names.map((each) => (
            <option key={each}>{each}</option>
          ))}
        </select>
      ) : (
        <b>{name}</b>
      )}
      <Segments label="Tool" value={tool} choices={tools} onChange={(tool) => set({ tool })} />
      <label className="inline">
        Radius
        <input
          type="range"
          min={0.02}
          max={0.15}
          step={0.01}
          value={size}
          aria-valuetext={formatNumber(radius)}
          onChange={(event) => set({ size: event.target.valueAsNumber })}
        />
        <span aria-hidden>{formatNumber(radius)}</span>
      </label>
      <button type="button" disabled={discs.length === 0} onClick={brush.clear}>
        Clear
      </button>
      {tool !== 'look' && (
        <span className="note push">
          {isSolid ? 'Click the body or a cut' : 'Drag on the picture'}, or use arrows and Enter
        </span>
      )}
    </div>
  );
}
