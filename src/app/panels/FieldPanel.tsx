import { lazy, Suspense, useMemo, useRef, type ReactNode } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { savePng } from '../export/figures.ts';
import { extentOf, type Extent } from '../field/locate.ts';
import { showAlert, useDisplay } from '../state/display.ts';
import { useIsStale, useRuns } from '../state/runs.ts';
import { ExportMenu } from './ExportMenu.tsx';
import { FieldChooser, useFieldName } from './FieldChooser.tsx';
import { Status } from './Status.tsx';
import { Timeline } from './Timeline.tsx';

const SectionControls = lazy(() => import('../field/solid/SectionControls.tsx'));

interface FieldPanelProps {
  /** Buttons at the end of the toolbar. */
  tools?: ReactNode;
  /** A second toolbar. */
  bar?: ReactNode;
  /** The box that a plane moves through, if not that of the shown mesh. */
  extent?: Extent;
  /** The children can show all pressures side by side. */
  offersAll?: boolean;
  children: ReactNode;
}

/** The middle of the page: choice of field, the pictures given as children, time and status. */
export function FieldPanel({ tools, bar, extent, offersAll, children }: FieldPanelProps) {
  const pictures = useRef<HTMLDivElement>(null);
  const name = useFieldName();
  const showMesh = useDisplay((state) => state.showMesh);
  const isStale = useIsStale();
  const solid = useRuns(({ shown }) => (shown?.mesh?.dimension === 3 ? shown.mesh : undefined));
  const firstProbe = useRuns(({ shown }) => shown?.scenario.probes[0]);
  const box = useMemo(() => solid && (extent ?? extentOf(solid)), [solid, extent]);
  const save = () =>
    pictures.current &&
    savePng(`${name}.png`, pictures.current).catch((error: Error) =>
      showAlert(`The figure could not be saved. ${error.message}`),
    );
  return (
    <section className="field-panel" aria-label="Field">
      <div className="toolbar">
        <FieldChooser offersAll={offersAll} />
        <div className="inline push">
          {tools}
          <IconButton
            icon="grid"
            label="Show the mesh"
            aria-pressed={showMesh}
            onClick={() => useDisplay.setState({ showMesh: !showMesh })}
          />
          <button type="button" aria-label="Save the figure as PNG" onClick={save}>
            PNG
          </button>
          <ExportMenu />
        </div>
      </div>
      {bar}
      <Suspense>
        {box && <SectionControls extent={box} focus={firstProbe} isStale={isStale} />}
      </Suspense>
      <div className="pictures" ref={pictures} data-stale={isStale}>
        {children}
      </div>
      <Timeline />
      <Status />
    </section>
  );
}
