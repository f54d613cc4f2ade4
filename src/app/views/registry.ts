import { lazy, type ComponentType } from 'react';
import SolutionView from './solution/SolutionView.tsx';

export interface View {
  id: string;
  title: string;
  /** Renders a `.field-panel` and a `.side-panel`, or one `.wide-panel` in place of both. */
  Component: ComponentType;
  /** One sentence on what to try, in place of the problem's own. */
  lead?: string;
  /** What it looks into. With this it is listed under Analysis, and has no tab of its own. */
  analyses?: string;
  /** Gives the view the whole width, without the scenario's controls. */
  hidesControls?: boolean;
  /** Renders a `.controls` in place of the scenario's. */
  OwnControls?: ComponentType;
}

export const views: View[] = [
  { id: 'solution', title: 'Solution', Component: SolutionView },
  {
    id: 'setup',
    title: 'Set up',
    hidesControls: true,
    Component: lazy(() => import('./setup/SetupView.tsx')),
  },
  {
    id: 'equations',
    title: 'Equations',
    lead: 'These are the equations that are being solved. Switch reduced quadrature and watch one term change, or edit the method yourself.',
    Component: lazy(() => import('./equations/EquationsView.tsx')),
  },
  {
    id: 'gallery',
    title: 'Gallery',
    hidesControls: true,
    Component: lazy(() => import('./gallery/GalleryView.tsx')),
  },
  {
    id: 'errors',
    title: 'Errors',
    analyses: 'A multigrid cycle, stage by stage',
    lead: 'Step through a multigrid cycle and watch what each stage does to an error. Meshes shows the levels that it works on.',
    Component: lazy(() => import('./error-modes/ErrorModesView.tsx')),
  },
  {
    id: 'fourier',
    title: 'Fourier',
    analyses: 'How fast each wave of error is damped',
    lead: 'Fourier analysis predicts how fast multigrid damps each wave of error. Click a frequency to see its wave, then change ν.',
    Component: lazy(() => import('./fourier/FourierView.tsx')),
  },
  { id: 'compare', title: 'Compare', Component: lazy(() => import('./compare/CompareView.tsx')) },
  {
    id: 'studies',
    title: 'Studies',
    lead: 'A study solves your scenario many times over, and fills in as it goes. Change anything, and it starts again.',
    Component: lazy(() => import('./studies/StudiesView.tsx')),
  },
  {
    id: 'spectrum',
    title: 'Spectrum',
    analyses: 'The eigenvalues under a preconditioner',
    lead: 'A good preconditioner keeps the eigenvalues in tight clusters, away from zero. Move ν and k, and see whether they stay.',
    Component: lazy(() => import('./spectrum/SpectrumView.tsx')),
  },
  {
    id: 'models',
    title: 'Models',
    analyses: 'Flow, elasticity and plates, each on its own',
    lead: 'The parts and relatives of poroelasticity, each on its own. Choose one, and change any value.',
    OwnControls: lazy(() => import('./models/ModelControls.tsx')),
    Component: lazy(() => import('./models/ModelsView.tsx')),
  },
  {
    id: 'evidence',
    title: 'Evidence',
    hidesControls: true,
    Component: lazy(() => import('./evidence/EvidenceView.tsx')),
  },
];

export const findView = (id: string) => views.find((view) => view.id === id) ?? views[0];

/** Begins the topic of a view that was opened from a row of a published table. */
export const PUBLISHED_ROW = 'row:';
