// A method as a piece of a LaTeX document.
import type { Sheet, SheetTerm } from './sheet.ts';

/** Terms to a line of an aligned equation. */
const PER_LINE = 3;

/** For a document that loads amsmath. */
export function latexOf({ title, strong, weak, definitions, spaces }: Sheet): string {
  const side = (terms: SheetTerm[]) =>
    terms
      .filter((term) => !term.vanishes)
      .map(({ tex }, n) =>
        n === 0 ? tex.replace(/^\+/, '') : n % PER_LINE === 0 ? `\\\\\n  &\\quad ${tex}` : tex,
      )
      .join(' ') || '0';
  const aligned = (rows: string[]) =>
    `\\begin{align*}\n${rows.map((row) => `  &${row}`).join(', \\\\\n')}.\n\\end{align*}`;
  const unknowns = spaces.map(({ tex, held }) => [tex, ...held].join(',\\quad '));
  return [
    `% ${title.replace(/\s+/g, ' ')}`,
    `The equations are\n${aligned(strong)}`,
    `The unknowns and their test functions are\n${aligned(unknowns)}`,
    `For all test functions,\n${aligned(weak.map(({ left, right }) => `${side(left)}${left.length > 2 && right.length > 1 ? ' \\\\\n  &\\quad' : ''} = ${side(right)}`))}`,
    ...(definitions.length > 0
      ? [`Here ${definitions.map((each) => `$${each}$`).join(', ')}.`]
      : []),
    '',
  ].join('\n');
}
