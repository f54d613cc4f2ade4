import { useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { CsvCell } from '../../../io/csv.ts';
import { latexTable } from '../../../io/latex.ts';
import { Segments } from '../../controls/Segments.tsx';
import { saveCsv } from '../../export/csv.ts';
import { savePng, saveSvg } from '../../export/figures.ts';
import { saveBibtex, saveText, type Cited } from '../../export/paper.ts';
import { showAlert, useDisplay } from '../../state/display.ts';
import { StudyStatus } from './StudyStatus.tsx';
import type { Study } from './useStudy.ts';

const kinds = [
  { value: 'refinement', title: 'Refinement' },
  { value: 'locking', title: 'Locking' },
  { value: 'map', title: 'Map' },
  { value: 'methods', title: 'Methods', description: 'Which method for my problem?' },
  {
    value: 'assessment',
    title: 'Assessment',
    description: 'What would a paper report about my scheme?',
  },
];

/** Each study brings its own panel, so the focus has to be carried over. */
function chooseKind(topic: string): void {
  flushSync(() => useDisplay.setState({ topic }));
  document.querySelector<HTMLElement>('.study :checked')?.focus();
}

interface StudyPanelProps {
  kind: string;
  study: Study<{ status: string }>;
  table(): CsvCell[][];
  /** By default that table as it is. */
  latex?(): string;
  /** The methods to cite, if they are not the scenario's own. */
  cited?: Cited[];
  /** What its readings are. */
  unit?: string;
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
  latex = () => latexTable(table(), `The ${kind} study.`),
  cited,
  unit,
  obstacle,
  tools,
  isWide,
  isAlone,
  children,
}: StudyPanelProps) {
  const figure = useRef<HTMLDivElement>(null);
  const savers: Record<string, (name: string, frame: HTMLElement) => unknown> = {
    SVG: (name, frame) =>
      frame
        .querySelectorAll<SVGSVGElement>('[data-figure] > svg')
        .forEach((svg, n) => saveSvg(n ? name.replace('.', `-${n + 1}.`) : name, svg)),
    PNG: (name, frame) =>
      savePng(name, frame).catch((error: Error) => showAlert(`No PNG was saved. ${error.message}`)),
    CSV: (name) => saveCsv(name, table()),
    LaTeX: () => saveText(`${kind}.tex`, latex()),
    BibTeX: () => saveBibtex(cited),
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
      {!obstacle && <StudyStatus study={study} unit={unit} />}
    </section>
  );
}
