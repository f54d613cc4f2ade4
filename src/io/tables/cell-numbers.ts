// Numbers in cells, under either decimal mark.
import { parseUnit, type Unit } from '../../expressions/units.ts';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
const PLAIN_WITH_COMMA = /^[+-]?(\d+,?\d*|,\d+)([eE][+-]?\d+)?$/;
/** By thousands, or by lakhs as in 12,34,567. */
const GROUPED = /^[+-]?[1-9](\d{0,2}([,\s'’_]\d{3})+|\d?(,\d\d)+,\d{3})(\.\d*)?$/;
const WITH_UNIT = /^(.*?\d\.?)\s*((?![eEdD][-+−]?\d)[\p{L}%].*)$/u;

function withPoint(text: string): number {
  const signed = text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^['=]|[\u200b-\u200f]/g, '')
    .replace(/[−–]/g, '-')
    .replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2')
    .replace(/^([+-])\s+/, '$1')
    .replace(/(?<=[\d.])[dD](?=[+-]?\d+$)|\s*[×x*·]\s*10\^/, 'e');
  if (GROUPED.test(signed)) return Number(signed.replace(/[,\s'’_]/g, ''));
  return PLAIN.test(signed) ? Number(signed) : NaN;
}

/** NaN if the cell is no number under this mark. The other mark may group the digits. */
export function numberIn(cell: string, mark: DecimalMark): number {
  if (mark === '.') return PLAIN.test(cell) ? Number(cell) : withPoint(cell);
  if (PLAIN_WITH_COMMA.test(cell)) return Number(cell.replace(',', '.'));
  return withPoint(cell.replace(/[.,]/g, (own) => (own === '.' ? ',' : '.')));
}

/** The digits and the unit of a cell such as `2,5 kPa`. */
export function partsOf(cell: string): { digits: string; unit?: Unit; symbol?: string } {
  const [, digits, symbol] = (cell.length < 100 && WITH_UNIT.exec(cell)) || [];
  const unit = symbol ? parseUnit(symbol) : undefined;
  return unit ? { digits, unit, symbol } : { digits: cell };
}

export function isNumber(cell: string): boolean {
  const { digits } = partsOf(cell);
  return !Number.isNaN(numberIn(digits, '.')) || !Number.isNaN(numberIn(digits, ','));
}

/** The mark of the first cell that can be read under one only. */
export function markShownBy(cells: readonly string[]): DecimalMark | undefined {
  for (const cell of cells) {
    if (!cell.includes('.') && !cell.includes(',')) continue;
    const { digits } = partsOf(cell);
    const [failsPoint, failsComma] = [numberIn(digits, '.'), numberIn(digits, ',')].map(
      Number.isNaN,
    );
    if (failsPoint !== failsComma) return failsPoint ? ',' : '.';
  }
  return undefined;
}

/** What spreadsheets and loggers write where they have no value. */
export const isGap = (cell: string) =>
  /^(|[-–—?.]+|#?n\/?a|nan|null|none|missing|#[\w/]+[!?])$/i.test(cell);
