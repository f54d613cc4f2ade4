// Matrix Market text. Numbers take the shortest form that reads back to the same double.
import type { SparseMatrix } from '../linalg/sparse.ts';

const PIECE_LENGTH = 1 << 16;

const header = (format: string, comment?: string) =>
  `%%MatrixMarket matrix ${format} real general\n${comment ? `% ${comment}\n` : ''}`;

export function* writeMatrix(matrix: SparseMatrix, comment?: string): Generator<string> {
  const { rows, columns, rowStart, columnIndex, values } = matrix;
  let piece = `${header('coordinate', comment)}${rows} ${columns} ${rowStart[rows]}\n`;
  for (let row = 0; row < rows; row++) {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      piece += `${row + 1} ${columnIndex[k] + 1} ${values[k]}\n`;
    }
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}

export function* writeColumns(columns: Float64Array[], comment?: string): Generator<string> {
  yield `${header('array', comment)}${columns[0].length} ${columns.length}\n`;
  for (const values of columns) {
    for (let at = 0; at < values.length; at += PIECE_LENGTH) {
      yield `${values.subarray(at, at + PIECE_LENGTH).join('\n')}\n`;
    }
  }
}

export const writeVector = (values: Float64Array) => writeColumns([values]);
