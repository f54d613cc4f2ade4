import { useEffect, useRef } from 'react';
import { NumberField } from '../../../controls/NumberField.tsx';
import { formatCount } from '../../../../io/figures/format.ts';
import { solidColours } from '../colours.ts';
import { chooseTool, useEditor, type SectionProps, type ToolName } from '../editor.ts';
import { Refusal } from '../fields/Issue.tsx';
import { finishTool, takeBack, tools } from './tools.ts';

function ToolBar({ tool }: { tool: ToolName }) {
  const { pending, refusal } = useEditor();
  const { hint, clicks } = tools[tool];
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent) => event.key === 'Escape' && chooseTool(undefined);
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <>
      {refusal ? <Refusal reason={refusal} /> : <p role="status">{hint}</p>}
      {!clicks && (
        <>
          <button type="button" disabled={pending.length === 0} onClick={takeBack}>
            Back
          </button>
          <button type="button" disabled={pending.length < 3} onClick={() => finishTool()}>
            Finish
          </button>
        </>
      )}
      <button type="button" onClick={() => chooseTool(undefined)}>
        Cancel
      </button>
    </>
  );
}

/** Above the picture: what to do, or what the tool in hand expects. */
export function Guidance({ lead }: { lead: string }) {
  const { tool, refusal } = useEditor();
  const line = useRef<HTMLDivElement>(null);
  // On a narrow screen the tool's button is far below the picture.
  useEffect(() => {
    if (tool) line.current?.scrollIntoView({ block: 'nearest' });
  }, [tool]);
  return (
    <div className="inline guidance" ref={line}>
      {tool ? <ToolBar tool={tool} /> : refusal ? <Refusal reason={refusal} /> : <p>{lead}</p>}
    </div>
  );
}

function setSpacing(spacing: number): string | void {
  if (spacing < 1e-50 || spacing > 1e50) return 'Give a spacing above 0.';
  useEditor.setState({ spacing });
}

/** Below the picture: what its colours mean, and how it is looked at. */
export function PictureBar({ mesh }: SectionProps) {
  const { snaps, spacing, fromBehind } = useEditor();
  const { dimension, cells, drawnCells } = mesh;
  return (
    <div className="toolbar note picture-bar">
      <span data-testid="cell-count">
        {formatCount(cells)}{' '}
        {mesh.hasPolygons ? 'polygons' : ['cells', 'triangles', 'tetrahedra'][dimension - 1]}
        {drawnCells < cells && `, drawn as ${formatCount(drawnCells)}`}
      </span>
      {Object.entries(solidColours).map(([name, background]) => (
        <span key={name}>
          <i style={{ background }} /> {name}
        </span>
      ))}
      {dimension < 3 && (
        <span>
          <i className="drains" /> open to flow
        </span>
      )}
      {dimension === 2 && (
        <div className="inline push">
          <label className="inline">
            <input
              type="checkbox"
              checked={snaps}
              onChange={() => useEditor.setState({ snaps: !snaps })}
            />
            Snap
          </label>
          <NumberField
            label="to a grid of"
            value={spacing}
            onChange={setSpacing}
            onClear={() => useEditor.setState({ spacing: undefined })}
          />
        </div>
      )}
      {dimension === 3 && (
        <button
          type="button"
          className="push"
          aria-pressed={fromBehind}
          onClick={() => useEditor.setState({ fromBehind: !fromBehind })}
        >
          Look from the opposite corner
        </button>
      )}
    </div>
  );
}
