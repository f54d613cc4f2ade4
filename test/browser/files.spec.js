import { block, pressed } from './blocks.js';
import { expect, smallCurl, test } from './playground.js';

const dam = JSON.stringify(pressed('meshes/dam.msh'));

/** The width of the block that is drawn, from the x of a point near its middle. */
async function widthShown(playground) {
  await playground.solved();
  return Math.round(2 * Object.values(await playground.valuesAt(0.5, 0.5))[0][0]);
}

test('a revised mesh takes over my problem under its own name', async ({ page, playground }) => {
  const width = (wanted) => expect.poll(() => widthShown(playground)).toBe(wanted);
  await playground.open(smallCurl);
  await playground.drop({ 'dam.json': dam, 'dam.msh': block() });
  await width(2);
  await playground.type('Poisson ratio', '0.125');

  await playground.drop({ 'dam.msh': block() });
  await expect(page.getByText('“dam.msh” is the mesh that this problem')).toBeVisible();
  await playground.drop({ 'dam.msh': block({ width: 4 }) });
  await width(4);
  await playground.button('Export').click();
  const saved = JSON.parse(await playground.save('Scenario JSON'));
  const expected = pressed('dam.msh');
  expected.material.nu = 0.125;
  expect(saved).toEqual({ version: 1, ...expected });

  await playground.button('Undo').click();
  await width(2);
  await page.reload();
  await width(2);
  await playground.drop({ 'dam.json': dam });
  await width(4);

  await playground.drop({ 'dam.msh': block({ width: 6, roof: 'crest' }) });
  await expect(page.getByRole('alert')).toContainText('which lacks “roof”');
  await expect
    .poll(async () => (await playground.linked()).boundary)
    .toEqual([expected.boundary[0]]);
});

test('files that are refused change nothing', async ({ page, playground }) => {
  await playground.open(smallCurl);
  await playground.drop({ 'dam.msh': block(), 'dam.json': dam.slice(0, -1) });
  await expect(page.getByRole('alert')).toContainText('“dam.json” could not be opened.');
  await playground.drop({ 'dam.msh': block().slice(0, 150), 'dam.json': dam });
  await expect(page.getByRole('alert')).toContainText('“dam.msh” could not be opened.');
  expect(await playground.linked()).toEqual(smallCurl);

  await playground.drop({ 'dam.json': dam });
  await expect(playground.status).toContainText('needs the mesh “dam.msh”');
  await playground.drop({ 'dam.msh': block() });
  await playground.solved();
  expect(await playground.linked()).toEqual(pressed('dam.msh'));
});

test('a link asks for its sender’s mesh, and does not take another of that name', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  await playground.drop({ 'dam.json': dam, 'dam.msh': block() });
  await expect(page).toHaveURL(/mesh=/);
  await page.goto(page.url().replace(/mesh=\w+/, `mesh=${'0'.repeat(16)}`));
  await expect(playground.status).toContainText('needs the mesh “dam.msh”');
});
