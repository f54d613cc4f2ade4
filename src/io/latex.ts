// Tables for papers. They need the package booktabs, and longtable if they exceed a page.
import type { CsvCell } from './csv.ts';

const SPECIALS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After a line's end these two would be read as its arguments.
  '[': '{[}',
  '*': '{*}',
  '"': "''",
  '–': '--',
  '—': '---',
  '’': "'",
  '‘': '`',
  '“': '``',
  '”': "''",
  '…': '\\dots{}',
  ø: '{\\o}',
  ...Object.fromEntries([...'&%$#_{}'].map((sign) => [sign, `\\${sign}`])),
};

const paired = (signs: string, commands: string) =>
  commands.split(' ').map((command, n) => [signs[n], `\\${command}`]);

const SYMBOLS: Record<string, string> = Object.fromEntries([
  ...paired(
    'αβγδεζηθικλμ',
    'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu',
  ),
  ...paired('νξπρστυφχψω', 'nu xi pi rho sigma tau upsilon varphi chi psi omega'),
  ...paired('ΓΔΘΛΞΠΣΦΨΩ', 'Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'),
  ...paired(
    '×·∇∂√∞≤≥≈≠±→∝‖ℓ',
    'times cdot nabla partial surd infty leq geq approx neq pm to propto | ell',
  ),
  ['−', '-'],
  ['½', '\\frac{1}{2}'],
]);

const ACCENTS: Record<string, string> = {
  '\u0300': '`',
  '\u0301': "'",
  '\u0302': '^',
  '\u0303': '~',
  '\u0308': '"',
};

/** Compatibility decomposition turns raised and lowered signs into plain ones. */
const plain = (signs: string) => signs.normalize('NFKD').replaceAll('−', '-');

function escapeSign(sign: string): string {
  if (sign in SPECIALS) return SPECIALS[sign];
  if (sign in SYMBOLS) return `$${SYMBOLS[sign]}$`;
  const [letter, accent, more] = sign.normalize('NFD');
  return accent in ACCENTS && !more && /[a-z]/i.test(letter)
    ? `{\\${ACCENTS[accent]}${letter}}`
    : sign;
}

/** Text that LaTeX prints as it stands, whatever it holds. */
export function escapeLatex(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/([⁰¹²³⁴-⁹⁺⁻ᵀ]+)|([₀-₉₊₋ᵢⱼₜₕ]+)|./gu, (sign, raised, lowered) => {
      if (raised) return `\${}^{${plain(raised)}}$`;
      return lowered ? `\${}_{${plain(lowered)}}$` : escapeSign(sign);
    });
}

/** A measurement gets four digits. Whole numbers, and short ones such as ν = 0.499999, stay exact. */
function latexNumber(value: number): string {
  if (!Number.isFinite(value)) return '--';
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return `$${value}$`;
  const short = Number(value.toPrecision(8));
  const isShort = Math.abs(short - value) <= 1e-14 * Math.abs(value);
  const [mantissa, exponent] = (isShort ? short.toExponential() : value.toExponential(3)).split(
    'e',
  );
  if (Number(exponent) >= -2 && Number(exponent) < 4)
    return `$${isShort ? short : value.toPrecision(4)}$`;
  return `$${mantissa === '1' ? '' : `${mantissa} \\times `}10^{${Number(exponent)}}$`;
}

const latexCell = (cell: CsvCell) =>
  typeof cell === 'number'
    ? latexNumber(cell)
    : cell === undefined
      ? '--'
      : escapeLatex(String(cell));

const ROWS_PER_PAGE = 40;

/** The first row is the head. Columns of numbers are set to the right. */
export function latexTable([head, ...body]: CsvCell[][], caption: string): string {
  const isText = (cell: CsvCell) => typeof cell === 'string' && /\p{L}{2}/u.test(cell);
  const columns = head.map((_, n) => (body.some((row) => isText(row[n])) ? 'l' : 'r')).join('');
  const line = (row: CsvCell[]) => `  ${row.map(latexCell).join(' & ')} \\\\`;
  const top = ['  \\toprule', line(head), '  \\midrule'];
  const rest = [...body.map(line), '  \\bottomrule'];
  const title = `\\caption{${escapeLatex(caption)}}`;
  const lines =
    body.length > ROWS_PER_PAGE
      ? [
          '% \\usepackage{booktabs, longtable}',
          `\\begin{longtable}{${columns}}`,
          `${title} \\\\`,
          ...top,
          '  \\endhead',
          ...rest,
          '\\end{longtable}',
        ]
      : [
          '% \\usepackage{booktabs}',
          '\\begin{table}',
          '\\centering',
          title,
          `\\begin{tabular}{${columns}}`,
          ...top,
          ...rest,
          '\\end{tabular}',
          '\\end{table}',
        ];
  return `${lines.join('\n')}\n`;
}
