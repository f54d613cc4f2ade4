import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  type Ref,
} from 'react';
import type { Finding, Span } from '../../../../language/syntax.ts';
import type { Vocabulary } from '../../../../language/vocabulary.ts';
import { colouring, completions, explanations } from './assistance.ts';

export interface EditorHandle {
  select(span: Span): void;
}

interface CodeEditorProps {
  ref: Ref<EditorHandle>;
  text: string;
  vocabulary: Vocabulary;
  error?: Finding;
  doubts: Finding[];
  onChange(text: string): void;
  onMove(cursor: number): void;
}

/** Marks a change that the user did not type. */
const fromOutside = Annotation.define<boolean>();

/** The least change that turns one text into the other, so that the cursor stays where it is. */
function changeBetween(before: string, after: string) {
  const most = Math.min(before.length, after.length);
  let [from, kept] = [0, 0];
  while (from < most && before[from] === after[from]) from++;
  while (from + kept < most && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

export function CodeEditor({
  ref,
  text,
  vocabulary,
  error,
  doubts,
  onChange,
  onMove,
}: CodeEditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const changed = useEffectEvent(onChange);
  const moved = useEffectEvent(onMove);
  const firstText = useEffectEvent(() => text);

  useLayoutEffect(() => {
    const extensions = [
      [
        lineNumbers(),
        highlightActiveLineGutter(),
        history(),
        closeBrackets(),
        EditorView.lineWrapping,
      ],
      // Offsets in the text are then those of the editor.
      EditorState.lineSeparator.of('\n'),
      EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      autocompletion({ override: [completions(vocabulary)], icons: false }),
      [colouring(vocabulary), explanations(vocabulary)],
      // The page leaves undo to an element that is being edited.
      EditorView.contentAttributes.of({ 'aria-label': 'The method', 'data-editing': '' }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state, transactions }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromOutside)))
          changed(state.doc.toString());
        if (docChanged || selectionSet) moved(state.selection.main.head);
      }),
    ];
    const made = new EditorView({ doc: firstText(), extensions, parent: parent.current! });
    view.current = made;
    return () => made.destroy();
  }, [vocabulary]);

  useLayoutEffect(() => {
    const shown = view.current!.state.doc.toString();
    if (shown !== text)
      view.current!.dispatch({
        changes: changeBetween(shown, text),
        annotations: fromOutside.of(true),
      });
  }, [text]);

  useEffect(() => {
    const { state } = view.current!;
    if (state.doc.length !== text.length) return;
    const marked = (severity: Diagnostic['severity']) => (finding: Finding) => ({
      ...finding,
      severity,
    });
    view.current!.dispatch(
      setDiagnostics(state, [
        ...(error ? [error] : []).map(marked('error')),
        ...doubts.map(marked('warning')),
      ]),
    );
  }, [text, error, doubts]);

  useImperativeHandle(ref, () => ({
    select({ from, to }) {
      view.current!.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      view.current!.focus();
    },
  }));
  return <div className="code-editor" ref={parent} />;
}
