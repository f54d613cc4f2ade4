import { lazy, type ComponentType } from 'react';
import SolutionView from './solution/SolutionView.tsx';
import { viewTitles } from './titles.ts';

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
  { id: 'solution', title: viewTitles.solution, Component: SolutionView },
  {
    id: 'setup',
    title: viewTitles.setup,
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
    id: 'inside',
    title: 'Inside',
    analyses: 'The elements and the matrix of the method',
    lead: 'Choose an unknown to see its basis function, or a block of the matrix to see its terms. Then change the scheme.',
    Component: lazy(() => import('./inside/InsideView.tsx')),
  },
  {
    id: 'errors',
    title: viewTitles.errors,
    analyses: 'A multigrid cycle, stage by stage',
    lead: 'Step through a multigrid cycle and watch what each stage does to an error. Meshes shows the levels that it works on.',
    Component: lazy(() => import('./error-modes/ErrorModesView.tsx')),
  },
  {
    id: 'fourier',
    title: viewTitles.fourier,
    analyses: 'How fast each wave of error is damped',
    lead: 'Fourier analysis predicts how fast multigrid damps each wave of error. Click a frequency to see its wave, then change ν.',
    Component: lazy(() => import('./fourier/FourierView.tsx')),
  },
  {
    id: 'compare',
    title: viewTitles.compare,
    Component: lazy(() => import('./compare/CompareView.tsx')),
  },
  {
    id: 'studies',
    title: viewTitles.studies,
    lead: 'A study solves your scenario many times over, and fills in as it goes. Change anything, and it starts again.',
    Component: lazy(() => import('./studies/StudiesView.tsx')),
  },
  {
    id: 'spectrum',
    title: viewTitles.spectrum,
    analyses: 'The eigenvalues under a preconditioner',
    lead: 'A good preconditioner keeps the eigenvalues in tight clusters, away from zero. Move ν and k, and see whether they stay.',
    Component: lazy(() => import('./spectrum/SpectrumView.tsx')),
  },
  {
    id: 'models',
    title: viewTitles.models,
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
