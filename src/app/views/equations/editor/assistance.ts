// Colours, completion and explanations in the editor, all from the language's own glossary.
import type { CompletionSource } from '@codemirror/autocomplete';
import { Decoration, EditorView, hoverTooltip } from '@codemirror/view';
import { glossary, wordsAfter } from '../../../../language/glossary.ts';
import type { Vocabulary } from '../../../../language/vocabulary.ts';

const PIECE = /#.*|"[^"\n]*"|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[\p{L}_][\p{L}\w]*/gu;

export const colouring = (vocabulary: Vocabulary) =>
  EditorView.decorations.compute(['doc'], (state) => {
    const text = state.doc.toString();
    const kinds = new Map(glossary(vocabulary, text).map(({ word, kind }) => [word, kind]));
    const marks = [...text.matchAll(PIECE)].flatMap(({ 0: piece, index }) => {
      const kind = piece[0] === '#' ? 'comment' : kinds.get(piece);
      return kind
        ? Decoration.mark({ class: `word-${kind}` }).range(index, index + piece.length)
        : [];
    });
    return Decoration.set(marks);
  });

export const completions =
  (vocabulary: Vocabulary): CompletionSource =>
  (context) => {
    const from = context.matchBefore(/[\p{L}_][\p{L}\w]*/u)?.from ?? context.pos;
    const line = context.state.doc.lineAt(from);
    const before = line.text.slice(0, from - line.from);
    const typed = context.state.sliceDoc(from, context.pos);
    const words = wordsAfter(before, vocabulary, context.state.doc.toString());
    // A word that is complete leaves Enter to begin a line.
    if (!context.explicit && (typed === '' || words.some(({ word }) => word === typed)))
      return null;
    return { from, options: words.map(({ word, about }) => ({ label: word, detail: about })) };
  };

export const explanations = (vocabulary: Vocabulary) =>
  hoverTooltip(
    ({ state }, position) => {
      const range = state.wordAt(position);
      const pointed = range && state.sliceDoc(range.from, range.to);
      const entry = glossary(vocabulary, state.doc.toString()).find(({ word }) => word === pointed);
      if (!range || !entry) return null;
      const dom = Object.assign(document.createElement('div'), {
        className: 'explanation',
        textContent: entry.about,
      });
      return { pos: range.from, end: range.to, above: true, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );
