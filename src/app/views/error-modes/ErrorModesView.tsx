import { lazy, Suspense, useMemo, useRef } from 'react';
import type { ErrorStart } from '../../../analysis/error-modes/start-options.ts';
import type { MeshView } from '../../../run/events.ts';
import { savePng } from '../../export/figures.ts';
import { extentOf } from '../../field/locate.ts';
import { applyRemedy } from '../../panels/applyRemedy.ts';
import { showAlert } from '../../state/display.ts';
import { restart, useChoices } from './choices.ts';
import { CycleDiagram } from './CycleDiagram.tsx';
import { ErrorPictures } from './ErrorPictures.tsx';
import { layoutOf } from './labels.ts';
import { MeshPictures } from './MeshPanel.tsx';
import { PictureBar } from './PictureBar.tsx';
import { SidePanel } from './SidePanel.tsx';
import { peakOf } from './scales.ts';
import { StartBar } from './StartBar.tsx';
import { Stepper } from './Stepper.tsx';
import { usePatch, useTrace, type Shown } from './useTrace.ts';
import './error-modes.css';

const SectionControls = lazy(() => import('../../field/solid/SectionControls.tsx'));

/** Pictures of a long, low section are larger one above the other. */
function isLong(mesh: MeshView): boolean {
  const { min, max } = extentOf(mesh);
  return mesh.dimension === 2 && max[0] - min[0] > 3 * (max[1] - min[1]);
}

/** Why the starting error leaves a picture blank. */
function hintFor(start: ErrorStart, { trace, position }: Shown): string | undefined {
  const { history, stages, cycle, meshes } = trace;
  if (start.type === 'painted' && history[0][0].total === 0) {
    return meshes[0].dimension === 2
      ? 'Drag on a picture to paint an error.'
      : 'Solids cannot be painted. Choose another start.';
  }
  const isAtStart = cycle === 0 && position === 0;
  if (start.type !== 'wave' || !isAtStart || stages[0].fields.some(peakOf)) return undefined;
  return 'This wave is zero at every vertex, so at most its bubbles are left.';
}

export default function ErrorModesView() {
  const pictures = useRef<HTMLDivElement>(null);
  const { answered, isStale, failure, hindrance, shown } = useTrace();
  const { patch, fitsMesh, failure: patchFailure } = usePatch(answered, shown);
  const { start, dabs, side } = useChoices();
  const finest = shown?.trace.meshes[0];
  const solid = useMemo(() => (finest?.dimension === 3 ? extentOf(finest) : undefined), [finest]);

  if (!shown) {
    return (
      <section className="wide-panel error-modes" aria-label="Error modes">
        <div className="placeholder belated" role="status">
          {hindrance && <h2>There is no cycle to show here</h2>}
          <p>{hindrance?.message ?? failure ?? 'Running a cycle…'}</p>
          {hindrance && (
            <button
              type="button"
              disabled={isStale}
              onClick={() => {
                applyRemedy(hindrance.remedied);
                restart({ dabs: [], picked: undefined });
              }}
            >
              {hindrance.remedy}
            </button>
          )}
        </div>
      </section>
    );
  }

  const dryDabs = answered?.start.type === 'painted' ? answered.start.dabs.length : 0;
  const hint = answered && side !== 'meshes' && hintFor(answered.start, shown);
  const layout = layoutOf(shown.trace);
  const save = () =>
    savePng('error.png', pictures.current!).catch(({ message }: Error) =>
      showAlert(`The figure could not be saved. ${message}`),
    );
  return (
    <>
      <section className="field-panel error-modes" aria-label="Error modes" aria-busy={isStale}>
        <StartBar layout={layout} />
        <PictureBar stage={shown.trace.stages[shown.position]} layout={layout} onSave={save} />
        <Suspense>{solid && <SectionControls extent={solid} />}</Suspense>
        <div
          className={isLong(shown.trace.meshes[0]) ? 'pictures stacked' : 'pictures'}
          ref={pictures}
          data-stale={isStale && start !== 'painted'}
        >
          {side === 'meshes' ? (
            <MeshPictures {...shown} />
          ) : (
            <ErrorPictures
              {...shown}
              patch={fitsMesh ? patch : undefined}
              wetPaint={start === 'painted' ? dabs.slice(dryDabs) : []}
            />
          )}
          {hint && <p className="chip">{hint}</p>}
        </div>
        <CycleDiagram {...shown} />
        <Stepper {...shown} />
      </section>
      <SidePanel {...shown} patch={patch} failure={patchFailure} />
    </>
  );
}
