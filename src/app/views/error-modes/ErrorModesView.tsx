import { useRef } from 'react';
import { savePng } from '../../export/figures.ts';
import { applyRemedy } from '../../panels/applyRemedy.ts';
import { showAlert } from '../../state/display.ts';
import { restart, useChoices } from './choices.ts';
import { CycleDiagram } from './CycleDiagram.tsx';
import { ErrorPictures } from './ErrorPictures.tsx';
import { PictureBar } from './PictureBar.tsx';
import { SidePanel } from './SidePanel.tsx';
import { StartBar } from './StartBar.tsx';
import { Stepper } from './Stepper.tsx';
import { usePatch, useTrace } from './useTrace.ts';
import './error-modes.css';

export default function ErrorModesView() {
  const pictures = useRef<HTMLDivElement>(null);
  const { answered, isStale, failure, hindrance, shown } = useTrace();
  const { patch, fitsMesh, failure: patchFailure } = usePatch(answered, shown);
  const { start, dabs } = useChoices();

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
  const isBlank = answered?.start.type === 'painted' && shown.trace.history[0][0].total === 0;
  const save = () =>
    savePng('error.png', pictures.current!).catch(({ message }: Error) =>
      showAlert(`The figure could not be saved. ${message}`),
    );
  return (
    <>
      <section className="field-panel error-modes" aria-label="Error modes" aria-busy={isStale}>
        <StartBar />
        <PictureBar stage={shown.trace.stages[shown.position]} onSave={save} />
        <div className="pictures" ref={pictures} data-stale={isStale && start !== 'painted'}>
          <ErrorPictures
            {...shown}
            patch={fitsMesh ? patch : undefined}
            wetPaint={start === 'painted' ? dabs.slice(dryDabs) : []}
          />
          {isBlank && <p className="chip">Drag on a picture to paint an error.</p>}
        </div>
        <CycleDiagram {...shown} />
        <Stepper {...shown} />
      </section>
      <SidePanel {...shown} patch={patch} failure={patchFailure} />
    </>
  );
}
