import { lazy, Suspense, type ReactNode } from 'react';
import { presets } from '../../scenario/presets/index.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { PUBLISHED_ROW, showAlert, showNotice, useDisplay } from '../state/display.ts';
import { useScenario } from '../state/scenario.ts';
import { openingScenario } from '../state/work.ts';
import { linkTo } from '../views/gallery/links.ts';
import { findView } from '../views/registry.ts';

const PublishedValue = lazy(() => import('../views/evidence/PublishedValue.tsx'));

const invitation = (
  <>
    A force stirs a clamped, wet sponge. Drag ν towards 0.5 and switch reduced quadrature off: it
    barely moves, and the solver stalls. <a href={linkTo({ id: 'locking' })}>Why does it lock?</a>
  </>
);

function suggestionFor({ preset, mesh }: Scenario): ReactNode {
  if (preset === openingScenario.preset) return invitation;
  if (preset) return presets[preset].description;
  return mesh.type === 'file'
    ? 'Choose what holds, loads and drains your mesh in Set up, then play through time.'
    : 'Change any value, and the solution follows.';
}

/** In a scenario that Evidence has opened, its row takes the place of the advice. */
function Advice({ children }: { children: ReactNode }) {
  const topic = useDisplay((state) => state.topic);
  if (!topic?.startsWith(PUBLISHED_ROW)) return children;
  return (
    <Suspense fallback={children}>
      <PublishedValue id={topic.slice(PUBLISHED_ROW.length)} />
    </Suspense>
  );
}

/** One sentence on what to try, unless something has gone wrong. */
export function Lead() {
  const alert = useDisplay((state) => state.alert);
  const notice = useDisplay((state) => state.notice);
  const suggestion = useScenario((state) => suggestionFor(state.scenario));
  const lead = useDisplay((state) => findView(state.view).lead);
  if (notice && !alert) {
    return (
      <div className="lead alert notice">
        <p role="status">{notice}</p>
        <IconButton icon="close" label="Dismiss" onClick={() => showNotice(undefined)} />
      </div>
    );
  }
  if (!alert)
    return (
      <p className="lead">
        <Advice>{lead ?? suggestion}</Advice>
      </p>
    );
  return (
    <div className="lead alert">
      <p role="alert">{alert}</p>
      <IconButton icon="close" label="Dismiss" onClick={() => showAlert(undefined)} />
    </div>
  );
}
