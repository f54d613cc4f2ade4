import { changeAt, type Place } from '../change.ts';
import { chooseTool, useEditor, type ToolName } from '../editor.ts';
import { VectorFields } from './VectorFields.tsx';

export function PointFields({ at, label, point }: { at: Place; label: string; point: number[] }) {
  return (
    <div className="side-by-side">
      <VectorFields
        id={at.join('.')}
        label={label}
        values={point}
        onChange={(moved) => changeAt(at, moved)}
      />
    </div>
  );
}

/** Takes up a tool for the picture, or puts it down again. */
export function ToolButton({ tool, children }: { tool: ToolName; children: string }) {
  const isHeld = useEditor((state) => state.tool === tool);
  return (
    <button
      type="button"
      aria-pressed={isHeld}
      onClick={() => chooseTool(isHeld ? undefined : tool)}
    >
      {children}
    </button>
  );
}
