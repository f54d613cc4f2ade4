import * as z from 'zod';
import type { MeshPreview } from '../../../worker/previewMeshJob.ts';
import type { Point } from '../../../worker/sketch.ts';
import { linkedStore } from '../../state/options.ts';

export type ToolName = 'outline' | 'hole' | 'roundHole' | 'probe' | 'source' | 'cut';

/** What is being worked on. None of it is part of the scenario. */
interface EditorState {
  /** The last mesh that could be built, and the text of the `mesh` that it answers. */
  built?: { preview: MeshPreview; source: string };
  boundary?: string;
  /** Absent: the material of the whole body. */
  region?: string;
  network: number;
  /** Absent: what all stages start from. */
  stage?: number;
  /** What a click on the picture places. */
  tool?: ToolName;
  /** The points that the tool has collected. */
  pending: Point[];
  /** Why the last action on the picture was refused. */
  refusal?: string;
  snaps: boolean;
  /** Absent: the grid follows the zoom. */
  spacing?: number;
  fromBehind: boolean;
}

export const useEditor = linkedStore<EditorState>(
  'setup',
  { network: 0, pending: [], snaps: true, fromBehind: false },
  {
    boundary: z.string(),
    region: z.string(),
    network: z.int().min(0),
    stage: z.int().min(0),
    snaps: z.boolean(),
    fromBehind: z.boolean(),
  },
);

export const chooseTool = (tool: ToolName | undefined) =>
  useEditor.setState({ tool, pending: [], refusal: undefined });

export interface SectionProps {
  mesh: MeshPreview;
}

/** All that a condition can be on. */
export const groupsOf = ({ boundaries, lines, points }: MeshPreview) => [
  ...boundaries,
  ...lines.keys(),
  ...points.keys(),
];

export const beneath = (mesh: MeshPreview, name: string) => mesh.beneath.get(name) ?? [];
/** The names whose conditions meet on a boundary. */
export const namesOn = (mesh: MeshPreview, name: string) => [name, ...beneath(mesh, name)];

export const axesOf = (dimension: number) => [...'xyz'].slice(0, dimension);
export const zeros = (dimension: number) => new Array<number>(dimension).fill(0);
/** Along the last axis, which points up. */
export const downwards = (dimension: number, size: number) => zeros(dimension).with(-1, -size);
export const sizeOf = ({ min, max }: MeshPreview) => Math.max(...max.map((top, a) => top - min[a]));
