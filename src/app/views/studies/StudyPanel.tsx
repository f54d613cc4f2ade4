import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { CsvCell } from '../../../io/csv.ts';
import type { Reading } from '../../../studies/survey.ts';
import { Segments } from '../../controls/Segments.tsx';
import { saveCsv } from '../../export/csv.ts';
import { savePng, saveSvg } from '../../export/figures.ts';
import { showAlert, useDisplay } from '../../state/display.ts';
import { StudyStatus } from './StudyStatus.tsx';
import type { Study } from './useStudy.ts';

const kinds = [
  { value: 'refinement', title: 'Refinement' },
  { value: 'locking', title: 'Locking' },
  { value: 'map', title: 'Map' },
  { value: 'methods', title: 'Methods', description: 'Which method for my problem?' },
];

/** Each study brings its own panel, so the focus has to be carried over. */
function chooseKind(topic: string): void {
  flushSync(() => useDisplay.setState({ topic }));
  document.querySelector<HTMLElement>('.study :checked')?.focus();
}

interface StudyPanelProps {
  kind: string;
  study: Study<Reading<string>>;
  table(): CsvCell[][];
  /** Shown in place of the figure. */
  obstacle?: ReactNode;
  /** Beside the choice of study. */
  tools?: ReactNode;
  /** Takes the place of the side panel too. */
  isWide?: boolean;
  /** There is no other kind of study to choose. */
  isAlone?: boolean;
  children: ReactNode;
}

/** The middle of the page: the choice of study, its figure, exports and progress. */
export function StudyPanel({
  kind,
  study,
  table,
  obstacle,
  tools,
  isWide,
  isAlone,
  children,
}: StudyPanelProps) {
  const figure = useRef<HTMLDivElement>(null);
  const savers: Record<string, (name: string, frame: HTMLElement) => unknown> = {
    SVG: (name, frame) => saveSvg(name, frame.querySelector('svg')!),
    PNG: (name, frame) =>
      savePng(name, frame).catch((error: Error) => showAlert(`No PNG was saved. ${error.message}`)),
    CSV: (name) => saveCsv(name, table()),
  };
  return (
    <section className={`${isWide ? 'wide-panel' : 'field-panel'} study`} aria-label="Study">
      <div className="toolbar">
        {!isAlone && (
          <Segments label="Kind of study" value={kind} choices={kinds} onChange={chooseKind} />
        )}
        {tools}
        <div className="inline push">
          {Object.entries(savers).map(([format, save]) => (
            <button
              key={format}
              type="button"
              aria-label={`Save the study as ${format}`}
              disabled={Boolean(obstacle) || study.readings.length === 0}
              onClick={() => save(`${kind}.${format.toLowerCase()}`, figure.current!)}
            >
              {format}
            </button>
          ))}
        </div>
      </div>
      <div className="pictures" ref={figure}>
        {obstacle ? <div className="placeholder">{obstacle}</div> : children}
      </div>
      {!obstacle && <StudyStatus study={study} />}
    </section>
  );
}
