import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startStage } from './field/panes.ts';
import { App } from './shell/App.tsx';
import { ErrorBoundary } from './shell/ErrorBoundary.tsx';
import { listenForShortcuts } from './shell/shortcuts.ts';
import { restoreAndKeepWork } from './state/persistence.ts';
import { solveOnChange } from './state/solving.ts';
import './styles/base.css';
import './styles/layout.css';
import './styles/controls.css';
import './styles/figures.css';
import './styles/results.css';

await restoreAndKeepWork();
solveOnChange();
startStage();
listenForShortcuts();

createRoot(document.getElementById('page') as HTMLElement).render(
  <StrictMode>
    <ErrorBoundary>
      <App />
    </ErrorBoundary>
  </StrictMode>,
);

// Without it the page still works, though only online and perhaps on one thread.
if (import.meta.env.PROD)
  navigator.serviceWorker?.register('./service-worker.js').catch(() => undefined);
