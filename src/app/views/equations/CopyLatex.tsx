import { latexOf } from '../../../language/print/latex.ts';
import type { Sheet } from '../../../language/print/sheet.ts';
import { download } from '../../export/download.ts';
import { showNotice } from '../../state/display.ts';

/** Where the browser keeps its clipboard to itself, the text is saved as a file. */
async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    showNotice('The equations are on the clipboard, as LaTeX that needs the package amsmath.');
  } catch {
    download('equations.tex', new Blob([text], { type: 'text/x-tex' }));
  }
}

export function CopyLatex({ sheet }: { sheet: Sheet }) {
  return (
    <button type="button" onClick={() => copy(latexOf(sheet))}>
      Copy as LaTeX
    </button>
  );
}
