import { create } from 'zustand';
import { namesModel } from '../../scenario/models/key.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';

export type Theme = 'light' | 'dark';

/** In place of a field's name: the pressures of all networks, side by side. */
export const ALL_PRESSURES = 'pressures';

export const MODELS_VIEW = 'models';

/** The Gallery and Evidence have problems of their own, and leave the user's alone. */
export const showsProblem = (view?: string) => view !== 'gallery' && view !== 'evidence';

/** How results are looked at. Nothing here changes them. */
interface DisplayState {
  view: string;
  /** What a view with several pages has open, such as an experiment of the gallery. */
  topic?: string;
  /** The name of a `FieldView`. */
  field: string;
  /** Absent: the latest step. */
  time?: number;
  showMesh: boolean;
  /** Scales the picture for the step shown, not for all steps. */
  fitsStep: boolean;
  /** Absent: as the system prefers. */
  theme?: Theme;
  /** About something other than a run, such as a link or a file that could not be read. */
  alert?: string;
  /** What the last action did, where that is not plain to see. */
  notice?: string;
}

export const useDisplay = create<DisplayState>(() => ({
  view: 'solution',
  field: 'u',
  showMesh: true,
  fitsStep: false,
}));

/** Goes to one section of the view that sets up problems. */
export const openSetup = (topic: string) => useDisplay.setState({ view: 'setup', topic });

/** The topic of the Equations view while its editor is open. */
export const EDITING = 'edit';

export const openEditor = () => useDisplay.setState({ view: 'equations', topic: EDITING });

export const openChooser = () => useDisplay.setState({ view: 'studies', topic: 'methods' });

export const showAlert = (alert: string | undefined) => useDisplay.setState({ alert });

export const showNotice = (notice: string | undefined) => useDisplay.setState({ notice });

/** Leaves a view that cannot show this problem. */
export function showProblem(input: ScenarioInput): void {
  const { view } = useDisplay.getState();
  if (showsProblem(view) && namesModel(input) === (view === MODELS_VIEW)) return;
  useDisplay.setState({ view: namesModel(input) ? MODELS_VIEW : 'solution', topic: undefined });
}

/** Begins the topic of a view that was opened from a row of a published table. */
export const PUBLISHED_ROW = 'row:';
