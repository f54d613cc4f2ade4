// What clicks on the picture can place.
import type { Point } from '../../../../worker/sketch.ts';
import { roundDown } from '../../../../io/figures/ticks.ts';
import { change } from '../change.ts';
import { chooseTool, useEditor, type ToolName } from '../editor.ts';
import { circle, setRing } from '../polygon.ts';
import { typicalModulus } from '../../../../scenario/values/typical.ts';

interface Tool {
  hint: string;
  /** The clicks that it takes. Absent for a ring, which ends where it began. */
  clicks?: number;
  /** Whether its points must lie in the mesh. */
  isInside?: boolean;
  /** Returns the reason, if the points are refused. */
  finish(points: number[][]): string | undefined;
}

const RING_HINT = 'Click each corner, then the first again. Backspace takes one back.';

export const tools: Record<ToolName, Tool> = {
  outline: { hint: RING_HINT, finish: (points) => setRing('drawn outline', points) },
  hole: { hint: RING_HINT, finish: (points) => setRing('new hole', points) },
  roundHole: {
    hint: 'Click the centre, then the rim.',
    clicks: 2,
    finish: ([centre, rim]) => setRing('new hole', circle(centre, rim)),
  },
  probe: {
    hint: 'Click where to measure.',
    clicks: 1,
    isInside: true,
    finish: ([point]) => change((draft) => void draft.probes.push(point)),
  },
  source: {
    hint: 'Click where to inject.',
    clicks: 1,
    isInside: true,
    finish: ([at]) =>
      change((draft) => {
        const [k] = [draft.material.networks[0].k].flat(2);
        // Raises the pressure near it by about a thousandth of E.
        const rate = typeof k === 'number' ? roundDown((k * typicalModulus(draft)) / 1000) : 0;
        (draft.pointSources ??= []).push({ at, rate });
      }),
  },
  cut: {
    hint: 'Click both ends.',
    clicks: 2,
    finish: ([from, to]) =>
      change((draft) => void (draft.cuts ??= []).push({ from, to, points: 101 })),
  },
};

/** A refused ring keeps its corners, so that the faulty ones can be taken back. */
export function finishTool(points = useEditor.getState().pending): void {
  const { tool } = useEditor.getState();
  if (!tool) return;
  const refusal = tools[tool].finish(points);
  if (refusal) useEditor.setState({ refusal, pending: tools[tool].clicks ? [] : points });
  else chooseTool(undefined);
}

export const takeBack = () =>
  useEditor.setState(({ pending }) => ({ pending: pending.slice(0, -1), refusal: undefined }));

/** `reach` is the distance within which a click means a point that is already there. */
export function placePoint(point: Point, reach: number, isInMesh: boolean): void {
  const { tool, pending } = useEditor.getState();
  if (!tool) return;
  const { clicks, isInside } = tools[tool];
  const isAt = (other?: Point) =>
    other && Math.hypot(other[0] - point[0], other[1] - point[1]) < reach;
  if (isInside && !isInMesh) return useEditor.setState({ refusal: 'Click inside the body.' });
  if (!clicks && pending.length > 2 && (isAt(pending[0]) || isAt(pending.at(-1))))
    return finishTool();
  if (isAt(pending.at(-1))) return;
  if (pending.length + 1 === clicks) return finishTool([...pending, point]);
  useEditor.setState({ pending: [...pending, point], refusal: undefined });
}
