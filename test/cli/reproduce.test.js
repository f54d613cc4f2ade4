import { expect, onTestFinished, test } from 'vitest';
import { runCommandLine } from '../../src/cli/program.ts';
import { papers } from '../../src/content/papers/index.ts';
import { digits } from '../../src/studies/reproduction/table.ts';

async function reproduce(...args) {
  const [out, err] = [[], []];
  const terminal = { print: (text) => out.push(text), tell: (text) => err.push(text) };
  const status = await runCommandLine(['reproduce', '--jobs', '1', ...args], terminal);
  return { status, stdout: out.join('\n'), stderr: err.join('\n') };
}

/** A paper with one quick row that agrees, and one other that does not. */
function addPaper(cause) {
  const row = (n) => ({
    setting: { n },
    quantity: 'Third',
    published: '0.33',
    agreement: digits,
    compute: async () => n / 3,
    quick: n === 1,
    cause,
  });
  const tables = [{ id: '1', caption: 'Thirds', rows: [row(1), row(2)] }];
  papers.push({ ...papers[0], id: 'sample', load: async () => ({ tables }) });
  onTestFinished(() => void papers.pop());
}

test('the quick set is the default, and a difference without a cause fails', async () => {
  addPaper();
  const quick = await reproduce('sample', 'sample/1', '--json');
  expect(quick).toMatchObject({ status: 0, stderr: expect.stringContaining('1 of 1 rows') });
  expect(JSON.parse(quick.stdout)).toMatchObject([
    {
      id: 'sample/1',
      paper: 'sample',
      status: 'matches',
      rows: [{ published: 0.33, computed: 1 / 3 }],
    },
  ]);
  const full = await reproduce('sample', '--full');
  expect(full).toMatchObject({ status: 1, stderr: expect.stringContaining('recorded: sample/1') });
  expect(full.stdout).toMatch(/n = 2 +Third +0\.33 +0\.667 .* differs \[1]\n +\[1] cause unknown/);
});

test('a difference with a cause is shown, and does not fail', async () => {
  addPaper('A misprint.');
  const { status, stdout } = await reproduce('sample/1', '--full', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject([{ status: 'differs', cause: 'A misprint.' }]);
});

test('the list names every paper', async () => {
  const listed = JSON.parse((await reproduce('--list', '--json')).stdout).map(({ paper }) => paper);
  expect([...new Set(listed)]).toEqual(papers.map(({ id }) => id));
});

test.each([
  ['adler', 'adler2023'],
  ['adler2023/9', 'adler2023/4.1'],
])('%s is bad input', async (id, choice) => {
  expect(await reproduce(id)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(choice),
  });
});
