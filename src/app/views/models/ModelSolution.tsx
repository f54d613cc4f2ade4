import { lazy, Suspense, useMemo, useRef } from 'react';
import * as z from 'zod';
import { models } from '../../../scenario/models/registry.ts';
import { RemedyButton } from '../../controls/RemedyButton.tsx';
import { Segments } from '../../controls/Segments.tsx';
import { savePng } from '../../export/figures.ts';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import { extentOf } from '../../field/locate.ts';
import { modelPicture } from '../../field/modelPicture.ts';
import { rangeOver, titleOf } from '../../field/values.ts';
import { showAlert, useDisplay } from '../../state/display.ts';
import { useOption } from '../../state/options.ts';
import { ModelTimeline } from './ModelTimeline.tsx';
import { Convergence } from './Numbers.tsx';
import { extraPanels, type ExtraPanel } from './panels.ts';
import type { PanelProps } from './panelProps.ts';
import type { OpenModel } from './useModel.ts';
import { useModelRun } from './useModelRun.ts';

const SectionControls = lazy(() => import('../../field/solid/SectionControls.tsx'));

const frameCheck = z.int().min(0);

export function ModelStatus({ open, run: { shown, isStale, failure } }: PanelProps) {
  const status = failure ? 'refused' : isStale || !shown ? 'running' : shown.status;
  const title = { refused: 'Refused', converged: 'Solved', stalled: 'Not converged' }[
    status as string
  ];
  const remarks = isStale
    ? []
    : [...(shown?.issues ?? []).map(({ message }) => message), ...(shown?.notices ?? [])];
  const remedies =
    isStale || !shown
      ? []
      : (shown.result?.remedies ?? shown.issues.flatMap(({ remedy }) => remedy ?? []));
  return (
    <div className="status" data-testid="model-status" data-status={status}>
      <p role="status">
        <b>{title ?? 'Solving'}</b>{' '}
        {failure ?? (remarks.join(' ') || models[open.scenario.model].description)}
      </p>
      {remedies.map((remedy) => (
        <RemedyButton key={remedy.title} remedy={remedy} input={open.input} />
      ))}
    </div>
  );
}

export function ModelSolution({ open, extra }: { open: OpenModel; extra?: ExtraPanel }) {
  const { Panel, Tools } = extra ?? {};
  const Side = extraPanels[open.scenario.model]?.Side ?? Convergence;
  const run = useModelRun(open.input);
  const { mesh, frames = [] } = run.shown ?? {};
  const [chosenFrame, chooseFrame] = useOption('frame', Infinity, frameCheck);
  const position = Math.min(chosenFrame, frames.length - 1);
  const shared = { open, run, frame: frames.at(position) };
  const fields = shared.frame?.fields ?? [];
  const wanted = useDisplay((state) => state.field);
  const field = fields.find(({ name }) => name === wanted) ?? fields.at(0);
  const picture = useMemo(
    () => mesh && field && modelPicture(mesh, field, rangeOver(run.shown!.frames, field.name)),
    [mesh, field, run.shown],
  );
  const extent = useMemo(() => mesh?.dimension === 3 && extentOf(mesh), [mesh]);
  const pictures = useRef<HTMLDivElement>(null);
  const save = () =>
    savePng(`${field!.name}.png`, pictures.current!).catch((error: Error) =>
      showAlert(`The figure could not be saved. ${error.message}`),
    );
  const choices = fields.map((each) => ({
    value: each.name,
    title: titleOf(each, 1).replace(/ \S+$/, ''),
  }));

  return (
    <>
      <section className="field-panel" aria-label="Field">
        <div className="toolbar" hidden={Panel && !Tools}>
          <Suspense>{Tools && <Tools {...shared} />}</Suspense>
          {field && (
            <>
              {!Panel && (
                <Segments
                  label="Field shown"
                  value={field.name}
                  choices={choices}
                  onChange={(field) => useDisplay.setState({ field })}
                />
              )}
              <button
                type="button"
                className="push"
                aria-label="Save the figure as PNG"
                onClick={save}
              >
                PNG
              </button>
            </>
          )}
        </div>
        <Suspense>{extent && !Panel && <SectionControls extent={extent} />}</Suspense>
        <div className="pictures" ref={pictures} data-stale={run.isStale}>
          <Suspense>
            {Panel ? (
              <Panel {...shared} />
            ) : picture ? (
              <FieldCanvas key={picture.mesh.dimension} picture={picture} readout={fields} />
            ) : (
              <p className="placeholder">
                {run.shown || run.failure ? 'There is no solution to show.' : 'Solving…'}
              </p>
            )}
          </Suspense>
        </div>
        {frames.length > 1 && (
          <ModelTimeline frames={frames} position={position} onChoose={chooseFrame} />
        )}
        <ModelStatus open={open} run={run} />
      </section>
      <Suspense>
        <Side {...shared} />
      </Suspense>
    </>
  );
}
