import { useLayoutEffect } from 'react';
import { Segments } from '../../controls/Segments.tsx';
import type { Extent } from '../locate.ts';
import { AXES, describeSection, useSolidView, type Section } from './section.ts';

const kinds = [
  { value: 'whole', title: 'Whole' },
  { value: 'clip', title: 'Clip', description: 'Take away the part in front of a plane' },
  { value: 'slice', title: 'Slice', description: 'Show one plane' },
  { value: 'slices', title: 'Slices', description: 'Show three parallel planes' },
];

const change = (part: Partial<Section>) =>
  useSolidView.setState(({ section }) => ({ section: { ...section, ...part } }));

interface SectionControlsProps {
  extent: Extent;
  focus?: number[];
  /** Of an earlier problem, whose focus must not move a plane that a link has just placed. */
  isStale?: boolean;
}

/** How the solids on the page are opened. The plane starts at `focus`, or else in the middle. */
export default function SectionControls({ extent, focus, isStale }: SectionControlsProps) {
  const { section, anchor: taken } = useSolidView();
  const { kind, axis, position } = section;
  const [low, high] = [extent.min[axis], extent.max[axis]];
  const anchor = focus ? (focus[axis] - low) / (high - low) : 0.5;
  useLayoutEffect(() => {
    if (isStale || anchor === taken) return;
    useSolidView.setState({ anchor });
    change({ position: anchor });
  }, [anchor, taken, isStale]);
  return (
    <div className="toolbar section-controls">
      <Segments
        label="Section"
        value={kind}
        choices={kinds}
        onChange={(value) => change({ kind: value as Section['kind'] })}
      />
      {kind !== 'whole' && (
        <>
          <Segments
            label="Axis across the plane"
            value={AXES[axis]}
            choices={AXES.map((name) => ({ value: name, title: name }))}
            onChange={(name) => change({ axis: AXES.indexOf(name) })}
          />
          <input
            type="range"
            min={0}
            max={1}
            step={0.005}
            value={position}
            aria-label="Position of the plane"
            aria-valuetext={describeSection(section, extent)}
            onChange={(event) => change({ position: event.target.valueAsNumber })}
          />
        </>
      )}
    </div>
  );
}
