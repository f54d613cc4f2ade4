import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../src/io/tables/read.ts';
import { decodeTable, TableError } from '../../src/io/tables/rows.ts';

const pairsOf = ({ series: [a, b] }) => [...a.numbers].map((point, n) => [point, b.numbers[n]]);
const read = (text, options, name) => pairsOf(readTable(text, options, name));
const unitsOf = (text) => readTable(text).series.map(({ unit }) => unit);

const hundredths = (limit) => fc.integer({ min: -limit, max: limit }).map((n) => n / 100);
const tables = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 1e8 }), hundredths(1e9)), {
    minLength: 2,
    maxLength: 30,
  })
  .map((rows) => {
    let time = 0;
    return rows.map(([step, value]) => [(time += step) / 100, value]);
  });
const dialects = fc.record({
  // The separator, the decimal mark, and what groups the digits.
  marks: fc.constantFrom(
    ',.',
    ',.,',
    ',,',
    ';.',
    ";.'",
    ';,',
    ';,.',
    ';,\u00a0',
    '\t.',
    '\t,',
    '\t.,',
    ' .',
    ' ,',
    '|.',
  ),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le'),
  start: fc.constantFrom('', '\ufeff'),
  titles: fc.subarray([['Site 7 east'], ['Serial', '20417'], [], ['# exported by the logger']]),
  footer: fc.constantFrom([], [[]], [[], ['Mean', '3']], [['End of record']]),
  ...Object.fromEntries(
    ['isQuoted', 'isCounted', 'isSwapped', 'hasNotes', 'isNewestFirst'].map((key) => [
      key,
      fc.boolean(),
    ]),
  ),
});

function written(rows, dialect) {
  const [separator, mark, group = ''] = dialect.marks;
  const spelt = (value) =>
    value
      .toFixed(2)
      .replace('.', mark)
      .replace(/\B(?=(\d{3})+[.,])/g, group);
  const quoted = (cell) => (dialect.isQuoted || cell.includes(separator) ? `"${cell}"` : cell);
  const line = (cells) => cells.map(quoted).join(separator);
  const arranged = (count, pair, note) => [
    ...(dialect.isCounted ? [count] : []),
    ...(dialect.isSwapped ? pair.toReversed() : pair),
    ...(dialect.hasNotes ? [note] : []),
  ];
  const body = (dialect.isNewestFirst ? rows.toReversed() : rows).map((row, n) =>
    arranged(`${n + 1}`, row.map(spelt), 'checked, fine'),
  );
  const footer = dialect.footer.map((row) => (row.length === 2 ? arranged('all', row, '') : row));
  const lines = [...dialect.titles, arranged('No', ['time', 'load'], 'note'), ...body, ...footer];
  return Buffer.from(dialect.start + lines.map(line).join(dialect.newline), dialect.encoding);
}

test('a table survives every dialect', () => {
  const survives = (rows, dialect) => {
    expect(read(decodeTable(written(rows, dialect)))).toEqual(rows);
  };
  fc.assert(fc.property(tables, dialects, survives), { seed: 17, numRuns: 300 });
});

test('a spoilt cell is refused with its row', () => {
  const isRefused = (rows, at, column, junk) => {
    const cells = [...rows, [2e7 * rows.length, 1]].map((row) => row.map(String));
    cells[at % rows.length][column] = junk;
    const text = ['Trial 4', 't,p', ...cells].join('\n');
    expect(() => readTable(text)).toThrow(`Row ${(at % rows.length) + 3}, column ${column + 1}`);
  };
  const junk = fc.constantFrom('', 'NaN', 'n/a', '1O0', 'high', '1..2', '#DIV/0!', '1e999', '0x10');
  fc.assert(fc.property(tables, fc.nat(), fc.nat(1), junk, isRefused), { seed: 17, numRuns: 200 });
});

test('any text gives ascending finite points or a refusal', () => {
  const pieces = fc.constantFrom(
    ...'0 1 25 . , ; " - e : / ( ) t kPa # 2024-01-02'.split(' '),
    ' ',
    '\t',
    '\n',
    '\n',
  );
  const isHandled = (parts) => {
    let pairs = [];
    try {
      pairs = read(parts.join(''));
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
    }
    expect(pairs.flat().every(Number.isFinite)).toBe(true);
    expect(pairs.every(([point], n) => n === 0 || point >= pairs[n - 1][0])).toBe(true);
  };
  fc.assert(fc.property(fc.array(pieces, { size: 'medium', maxLength: 40 }), isHandled), {
    seed: 17,
    numRuns: 500,
  });
});

test.each([
  ['Time (d),Load [kPa]', ['d', 'kPa']],
  ['t / h,p / mmHg', ['h', 'mmHg']],
  ['time_min,flow_m3_per_s', ['min', 'm3/s']],
  ['TIME (S),P (KPA)', ['s', 'kPa']],
  ['Days,Level in m', ['days', 'm']],
  ['time,pressure\ns,bar', ['s', 'bar']],
  ['# t (s),k (m2/(Pa s))', ['s', 'm2/(Pa s)']],
  ['t,p (-)', [undefined, undefined]],
  ['time (sec.),ICP (mm Hg)', ['sec.', 'mm Hg']],
  ['t,p(t)', [undefined, undefined]],
  ['t,s', [undefined, undefined]],
  ['Project,Dam\nt,h', [undefined, undefined]],
  ['time,p_in', [undefined, undefined]],
])('finds the units of %j', (header, units) => {
  expect(unitsOf(`${header}\n0,1\n1,2\n`)).toEqual(units);
});

test('reads units from aligned headings, from cells, and from a Windows code page', () => {
  expect(unitsOf('elapsed time (h)  pore pressure (kPa)\n  0   1.5\n 12   2.5')).toEqual([
    'h',
    'kPa',
  ]);
  expect(read('0 d;1 kPa\n12 h;2,5 bar')).toEqual([
    [0, 1],
    [0.5, 250],
  ]);
  expect(unitsOf('t,p,unit\n0,1,kPa\n1,2,kPa')[1]).toBe('kPa');
  expect(unitsOf(decodeTable(Buffer.from('Zeit;Weg (µm)\n0;1\n1;2', 'latin1')))[1]).toBe('µm');
});

describe('timestamps count seconds from the first row', () => {
  const [HOUR, DAY] = [3600, 86400];
  test.each([
    ['2024-02-28T23:00:00Z', '2024-03-01T01:00:00+01:00', DAY + HOUR],
    ['28.02.2023 23:00', '01.03.2023 00:30', 1.5 * HOUR],
    ['12/31/24 11:00 PM', '1/1/25 12:15 AM', 1.25 * HOUR],
    ['13/01/2024', '02/02/2024', 20 * DAY],
    ['05/03/2024 08:00', '05/03/2024 09:00', HOUR],
    ['30 Dec 2024', 'Jan 2, 2025', 3 * DAY],
    ['23:59:59.75', '00:00:00.25', 0.5],
    ['10:00;2024-01-13', '09:00;2024-01-15', 47 * HOUR],
    ['2024-03-01;08:00:00', '2024-03-02;09:00:00', DAY + HOUR],
  ])('%s to %s', (from, to, seconds) => {
    expect(read(`${from};1\n${to};2`)).toEqual([
      [0, 1],
      [seconds, 2],
    ]);
  });

  test('or from a given start, also where they are numbers', () => {
    const start = { start: '2024-01-01' };
    expect(read('date,p\n2024-01-03,1\n2024-01-04,2', start)[0][0]).toBe(2 * DAY);
    expect(read('date,p\n45294,1\n45295.5,2', start)).toEqual([
      [2, 1],
      [3.5, 2],
    ]);
    expect(read('timestamp,p\n1704067260,1\n1704067320,2')).toEqual([
      [0, 1],
      [60, 2],
    ]);
  });
});

test('reads a data logger’s file by the name of a column', () => {
  const text = `"TOA5","CR1000","4711","CPU:dam.CR1"
"TIMESTAMP","RECORD","PZ1","PZ2","Temp"
"TS","RN","kPa","bar","Deg C"
"","","Smp","Avg","Smp"
"2024-03-01 08:00:00",0,101.5,1.2,"NAN"
"2024-03-01 08:10:00",1,"NAN",1.3,8.5
"2024-03-01 08:20:00",2,103.5,1.4,8.25`;
  expect(read(text, {}, 'pz2')).toEqual([
    [0, 1.2],
    [600, 1.3],
    [1200, 1.4],
  ]);
  const skipped = readTable(text, { column: 'PZ1', skipGaps: true });
  expect(pairsOf(skipped)).toEqual([
    [0, 101.5],
    [1200, 103.5],
  ]);
  expect(skipped.series[1].unit).toBe('kPa');
  expect(skipped.notices).toEqual(['One row has no value, and is left out.']);
  expect(() => readTable(text)).toThrow('Choose one of "PZ1", "PZ2", "Temp".');
});

test('says what it leaves out, and where a value jumps', () => {
  const { notices } = readTable('t,p\n0,1\n1,1\n1,5\nTotal,7');
  expect(notices).toEqual([
    expect.stringContaining('row 5, "Total,7"'),
    expect.stringContaining('Row 4'),
  ]);
});

test.each([
  ['t,p\n0,1\n2,2\n1,3', 'Row 4: "1" is less than in the row before'],
  ['t,p\n0,1\n0,2\n0,3', 'Row 4: "0" has three different values'],
  ['t,p\n0,1\n1,2\n2,', 'Row 4, column 2: the value is missing'],
  ['t,p\n0,1\n1,2\n3x,4', 'Row 4, column 1: "3x" is not a number'],
  ['t,p\n0,1\nbroken\n2,3', 'Row 3, column 1: "broken" is not a number'],
  ['t,p\n0,00,667,4\n0,01,668,4', 'Row 2 has 4 cells, but the table has 2 columns'],
  ['t,p\n0,5\n1,7\n2,1,000', 'Row 4 has 3 cells'],
  ['t;p\n0;1,250\n1;2,500', 'Row 2, column 2: "1,250" may mean 1250 or 1.25'],
  ['t;p\n0;1,5\n1;2.5', 'Row 3, column 2: "2.5" does not have the decimal comma'],
  ['01/02/2024,1\n01/03/2024,2', 'Row 2, column 1: in "01/03/2024" either the day or the month'],
  ['2024-02-28,1\n2024-02-30,2\n2024-03-01,2', 'Row 2, column 1: "2024-02-30" is not a date'],
  ['t,p (mpa)\n0,1\n1,2', 'Capitals matter: write MPa or mPa'],
  ['t,p (furlong)\n0,1\n1,2', 'The heading of column 2: "furlong" is not a known unit'],
  ['0,1 kPa\n1,2 m', 'Row 2, column 2: "2 m" is not a pressure'],
  ['0,1 kPa\n1,2', 'Row 2, column 2: "2" has no unit, though others have'],
  ['t,0,1,2\np,5,6,7', 'Transpose the table'],
  ['t,p\n', 'No two columns hold numbers'],
  ['PK\x03\x04\x14\0\0\0\x08 sheet', 'Save the sheet as CSV'],
])('refuses %j', (text, message) => {
  expect(() => readTable(decodeTable(Buffer.from(text)))).toThrow(message);
});
