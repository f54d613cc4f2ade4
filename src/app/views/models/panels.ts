import { lazy, type ComponentType } from 'react';
import type { PanelProps } from './panelProps.ts';

/** A further tab, whose components load on demand. */
export interface ExtraPanel {
  title: string;
  /** The model opens on it. */
  comesFirst?: boolean;
  /** Takes the place of the field's picture. */
  Panel: ComponentType<PanelProps>;
  /** Gives the panel a toolbar, which can also save it as a picture. */
  Tools?: ComponentType<PanelProps>;
  /** Takes the place of the solver's convergence, under Solution too. */
  Side?: ComponentType<PanelProps>;
}

/** By model. */
export const extraPanels: Record<string, ExtraPanel | undefined> = {
  'high-contrast': {
    title: 'Paint',
    comesFirst: true,
    Panel: lazy(() => import('./painter/Painter.tsx')),
    Tools: lazy(() => import('./painter/Tools.tsx')),
  },
  stability: {
    title: 'Stability',
    comesFirst: true,
    Panel: lazy(() => import('./Stability.tsx')),
  },
  plate: {
    title: 'In 3D',
    comesFirst: true,
    Panel: lazy(() => import('./plate/Plate.tsx')),
    Tools: lazy(() => import('./plate/Tools.tsx')),
    Side: lazy(() => import('./plate/Readings.tsx')),
  },
};
