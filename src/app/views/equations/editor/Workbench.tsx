// A method's text, with its mistakes, its typeset form and its result around it.
import { useMemo, useRef, useState, type ReactNode } from 'react';
import type { Sheet } from '../../../../language/print/sheet.ts';
import { findingIn, located, type Finding } from '../../../../language/syntax.ts';
import type { Vocabulary } from '../../../../language/vocabulary.ts';
import { download } from '../../../export/download.ts';
import { CopyLatex } from '../CopyLatex.tsx';
import { Legend, StrongForm, WeakForm } from '../WeakForm.tsx';
import { CodeEditor, type EditorHandle } from './CodeEditor.tsx';
import { useDraft, type Drafting } from './useDraft.ts';
import './editor.css';

interface WorkbenchProps extends Drafting {
  vocabulary: Vocabulary;
  sheet: Sheet;
  /** Why the run of the scenario's method was refused. */
  refusal?: string;
  tools?: ReactNode;
  sliders: ReactNode;
  result(isOutdated: boolean): ReactNode;
}

export function Workbench({
  vocabulary,
  sheet,
  refusal,
  tools,
  sliders,
  result,
  ...drafting
}: WorkbenchProps) {
  const { text, setText, mistake, doubts, reason } = useDraft(drafting);
  const editor = useRef<EditorHandle>(null);
  const [cursor, setCursor] = useState<number>();
  const isApplied = text === drafting.text;
  const error = useMemo(
    () => mistake ?? (isApplied && refusal ? findingIn(text, refusal) : undefined),
    [mistake, isApplied, refusal, text],
  );
  const isOutdated = Boolean(mistake ?? reason);
  const remark = (finding: Finding, kind: string) => (
    <li key={finding.message} data-kind={kind} data-code={finding.code}>
      <button type="button" onClick={() => editor.current?.select(finding)}>
        {located(text, finding)}
      </button>
    </li>
  );
  return (
    <div className="wide-panel workbench">
      <section className="workbench-text" aria-label="Editor">
        <div className="toolbar">
          <h2>Your method</h2>
          <button
            type="button"
            onClick={() => download('method.form', new Blob([text], { type: 'text/plain' }))}
          >
            Save
          </button>
          {tools}
        </div>
        <CodeEditor
          ref={editor}
          {...{ text, vocabulary, error, doubts }}
          onChange={setText}
          onMove={setCursor}
        />
        <ul className="findings" aria-label="Mistakes and doubts" aria-live="polite">
          {error && remark(error, 'mistake')}
          {reason && <li data-kind="mistake">{reason}</li>}
          {doubts.map((doubt) => remark(doubt, 'doubt'))}
          {!error && !reason && doubts.length === 0 && (
            <li className="note">
              It runs as you type. Ctrl+Space lists the words, and pointing at one explains it.
            </li>
          )}
        </ul>
        <div className="rows" inert={isOutdated}>
          {sliders}
        </div>
      </section>
      <section
        className="workbench-sheet sheet-body"
        aria-label="Typeset form"
        tabIndex={0}
        data-stale={isOutdated}
      >
        <div className="toolbar">
          <h2>Weak form</h2>
          <CopyLatex sheet={sheet} />
        </div>
        <WeakForm
          sheet={sheet}
          cursor={isApplied ? cursor : undefined}
          onChoose={(at) => isApplied && editor.current?.select(at)}
        />
        <Legend sheet={sheet} />
        <h3>Strong form</h3>
        <StrongForm sheet={sheet} />
      </section>
      <section className="workbench-result" aria-label="Result">
        {result(isOutdated)}
      </section>
    </div>
  );
}
