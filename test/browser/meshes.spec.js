import { block } from './blocks.js';
import { expect, linkTo, smallCurl, test } from './playground.js';
import { openTab } from './setup.js';

const ROOF = '<b>roof</b>';

test('a dropped mesh is solved at once, can be edited, and survives a reload', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  await playground.drop({ 'block.msh': block({ roof: ROOF }) });
  await expect(page.getByText(`${ROOF}: traction (0, −1000), p = 0`)).toBeVisible();
  await playground.solved();
  const settlement = async () => (await playground.valuesAt(0.5, 0.5)).u[1];
  expect(await settlement()).toBeLessThan(0);
  await playground.button('Edit the conditions').click();
  await playground.choose(ROOF);
  await playground.type('Traction in y', '500');
  await playground.showView('Solution');
  await playground.solved();
  const lift = await settlement();
  expect(lift).toBeGreaterThan(0);

  await page.reload();
  await playground.solved();
  expect(await settlement()).toBe(lift);

  await playground.button('Edit the conditions').click();
  await playground.choose('floor');
  await playground.menu('Support').selectOption('None');
  await expect(playground.status).toContainText('Not solved');
  await expect(playground.status).toContainText('The picture is of the last result.');
});

test('a mesh without names is clamped, a broken one refused, a missing one asked for', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  await playground.drop({ 'cut.msh': block().slice(0, 150) });
  await expect(page.getByRole('alert')).toContainText('“cut.msh” could not be opened.');
  await playground.solved();

  const buffer = Buffer.from(block({ named: false }));
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'plain.msh', mimeType: 'text/plain', buffer });
  await expect(page.getByText('Whole boundary: clamped, p = 0')).toBeVisible();
  await playground.solved();
  expect((await playground.valuesAt(0.5, 0.5)).u[1]).toBeLessThan(0);

  await page.evaluate(() => {
    const link = new URLSearchParams(location.hash.slice(1)).get('scenario');
    const scenario = JSON.parse(atob(link.replaceAll('-', '+').replaceAll('_', '/')));
    scenario.mesh.path = 'sent.msh';
    scenario.material.nu = 0.25;
    location.hash = `scenario=${encodeURIComponent(btoa(JSON.stringify(scenario)))}`;
  });
  await expect(playground.status).toContainText('needs the mesh “sent.msh”');
  await playground.drop({ 'sent.msh': block({ named: false }) });
  await playground.solved();
  await expect(page.getByTestId('caption')).toContainText('ν = 0.25');
});

test('an injury is painted and erased, by pointer or keys, on a mesh of one’s own', async ({
  page,
  playground,
}) => {
  const edema = { preset: 'edema', mesh: { cellSize: 12 }, time: { steps: 1 } };
  await page.goto(`${linkTo(edema)}&field=p1`);
  const discs = page.getByTestId('painted').locator('circle');
  await expect(discs).not.toHaveCount(0);
  await playground.drop({ 'brain.msh': block({ floor: 'skull', roof: 'ventricles' }) });
  await expect(discs).toHaveCount(0);
  await playground.type('Mesh refinements', '4');
  await playground.solved();
  const pressureAt = async (across) => {
    await playground.solved();
    return (await playground.valuesAt(across, 0.5)).p[0];
  };
  // A healthy brain lies between the pressures of the skull and of the ventricles.
  const healthy = await pressureAt(0.25);
  expect(Math.abs(healthy - 1085)).toBeLessThan(15);

  await page.mouse.down();
  await playground.valuesAt(0.3, 0.5);
  await page.mouse.up();
  const painted = await pressureAt(0.25);
  expect(painted).toBeGreaterThan(healthy + 0.1);
  await playground.button('Undo').click();
  await expect(discs).toHaveCount(0);

  await playground.pictures.press('Enter');
  expect(await pressureAt(0.5)).toBeGreaterThan(healthy + 0.1);
  await playground.choose('Erase');
  await playground.pictures.press('Enter');
  expect(await pressureAt(0.25)).toBe(healthy);
});

test('Set up reports the quality of the cells and the size of each group', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  await playground.drop({ 'block.msh': block({ roof: ROOF }) });
  await playground.button('Edit the conditions').click();
  await openTab(playground, 'Shape');
  // The triangles have sides of 1, 2 and √5.
  await expect(page.getByTestId('cell-quality')).toContainText('Angles26.6° to 90°');
  await expect(page.getByTestId('cell-quality')).toContainText('Largest aspect ratio2.5');
  await expect(page.getByTestId('region-sizes')).toContainText('Whole body2');
  await expect(page.getByTestId('boundary-sizes')).toContainText(`floor2${ROOF}2`);
});
