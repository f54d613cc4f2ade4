import { useMemo, type CSSProperties, type KeyboardEvent } from 'react';
import type { Row } from '../../../studies/reproduction/table.ts';
import type { RowVerdict } from '../../../studies/reproduction/verdict.ts';
import { formatLike, remarkOn } from '../../../studies/reproduction/wording.ts';
import { MISSING } from '../../../io/figures/format.ts';
import { repeats, spansOf, type Block } from './layout.ts';
import { typeset, typesetLabel } from './typeset.ts';
import './grid.css';

interface GridProps {
  name: string;
  block: Block;
  rows: Row[];
  verdicts: (RowVerdict | undefined)[];
  /** The footnotes that cells refer to. */
  remarks: string[];
  selected?: number;
  onSelect(position: number): void;
}

/** In a wider grid than this many characters, computed values go under the published ones. */
const WIDEST = 136;

const longest = (texts: string[]) => Math.max(...texts.map((text) => text.length));

/** The characters that each column's published values take. */
function measure({ down, across, cells }: Block, rows: Row[]) {
  const printed = (position?: number) =>
    position === undefined ? '' : typeset(rows[position].published);
  const digits = across.labels.map((_, j) =>
    longest(['000', ...cells.map((line) => printed(line[j]))]),
  );
  const stubs = down.names.map((name, k) =>
    longest([name, ...down.labels.map((line) => typesetLabel(line[k]))]),
  );
  const width = [...stubs.map((n) => n + 2), ...digits.map((n) => 2 * n + 7)].reduce(
    (a, b) => a + b,
  );
  return { digits, isStacked: width > WIDEST };
}

const sized = (digits: number) => ({ '--digits': digits }) as CSSProperties;

const STEPS: Record<string, [down: number, across: number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The next filled cell in a direction. */
function neighbour({ cells }: Block, position: number, [down, across]: [number, number]) {
  let line = cells.findIndex((candidate) => candidate.includes(position));
  let column = cells[line].indexOf(position);
  while (cells[(line += down)] && (column += across) in cells[line]) {
    if (cells[line][column] !== undefined) return cells[line][column];
  }
  return undefined;
}

function Head({ block: { down, across }, digits }: { block: Block; digits: number[] }) {
  return (
    <thead>
      {across.names.map((name, level) => (
        <tr key={name} className="spanners">
          <th colSpan={Math.max(1, down.names.length)} scope="row">
            {name === 'quantity' ? '' : name}
          </th>
          {spansOf(across, level).map(({ label, span }, n) => (
            <th key={n} colSpan={span} scope="col">
              <span>{typesetLabel(label)}</span>
            </th>
          ))}
        </tr>
      ))}
      <tr>
        {down.names.map((name) => (
          <th key={name} scope="col" className="stub">
            {name}
          </th>
        ))}
        {down.names.length === 0 && <td />}
        {across.labels.map((_, n) => (
          <th key={n} scope="col" style={sized(digits[n])}>
            <span className="pair">
              <span>paper</span>
              <span>here</span>
            </span>
          </th>
        ))}
      </tr>
    </thead>
  );
}

/** One stop for the Tab key; the arrow keys move between its cells. */
export function Grid({ name, block, rows, verdicts, remarks, selected, onSelect }: GridProps) {
  const { down, cells, quantity } = block;
  const positions = cells.flat().filter((position) => position !== undefined);
  const tabStop = selected !== undefined && positions.includes(selected) ? selected : positions[0];
  const { digits, isStacked } = useMemo(() => measure(block, rows), [block, rows]);

  function move(event: KeyboardEvent<HTMLTableElement>): void {
    const step = STEPS[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const target = neighbour(block, tabStop, step);
    event.currentTarget.querySelector<HTMLElement>(`[data-position="${target}"]`)?.focus();
  }

  function cell(position: number) {
    const [{ published }, verdict] = [rows[position], verdicts[position]];
    const value = verdict?.computed ?? undefined;
    const [printed, computed] = [
      published,
      value === undefined ? MISSING : formatLike(published, value),
    ].map(typeset);
    const footnote = verdict ? remarks.indexOf(remarkOn(verdict)) + 1 : 0;
    return (
      <button
        type="button"
        className="pair"
        data-position={position}
        tabIndex={position === tabStop ? 0 : -1}
        aria-current={position === selected}
        aria-label={`Published ${printed}, ${verdict ? `computed ${computed}, ${verdict.status}` : 'not computed'}`}
        onFocus={() => onSelect(position)}
        onClick={() => onSelect(position)}
      >
        <span>{printed}</span>
        <span data-status={verdict?.status}>
          {verdict ? computed : '·'}
          {footnote > 0 && <sup>{footnote}</sup>}
        </span>
      </button>
    );
  }

  return (
    <div className="grid" data-stacked={isStacked}>
      <table aria-label={name} onKeyDown={move}>
        {quantity && <caption>{quantity}</caption>}
        <Head block={block} digits={digits} />
        <tbody>
          {cells.map((line, i) => (
            <tr key={i} data-group={i > 0 && down.names.length > 1 && !repeats(down, i, 0)}>
              {down.labels[i].map((label, level) => (
                <th
                  key={level}
                  scope="row"
                  className="stub"
                  data-repeated={repeats(down, i, level)}
                >
                  <span>{typesetLabel(label)}</span>
                </th>
              ))}
              {down.names.length === 0 && <td />}
              {line.map((position, j) => (
                <td key={j} style={sized(digits[j])}>
                  {position !== undefined && cell(position)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
