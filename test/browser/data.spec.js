import { strFromU8, unzipSync } from 'fflate';
import { expect, linkTo, test } from './playground.js';
import { expectWithin, openTab, probe } from './setup.js';

/** Drained at once, so that its top is at −load / 1.2 E. */
const column = (normalLoad, more) => ({
  mesh: { type: 'rectangle', cells: [2, 2] },
  material: { E: '10 MPa', nu: 0.25, networks: [{ k: { conductivity: '1 cm/s' } }] },
  boundary: [
    { on: ['left', 'right', 'bottom'], normalDisplacement: 0 },
    { on: 'top', normalLoad, pressure: 0 },
  ],
  time: { step: '1 d', steps: 2 },
  probes: [[0.5, '100 cm']],
  ...more,
});

test('constants, units and a measured table keep their spelling through edits and a reload', async ({
  playground,
  page,
}) => {
  await playground.open(column('q', { constants: { q: '12 kPa' } }));
  await page.getByRole('slider', { name: 'q', exact: true }).press('ArrowRight');
  await expect(page.getByRole('textbox', { name: 'q', exact: true })).toHaveValue('15 kPa');

  await playground.drop({
    'plate.csv': 'Site 7\r\nDay;Temp;Level [mm]\r\n1;8,5;-2,8\r\n2;9,5;-2,2\r\n',
  });
  await page.getByLabel('Values', { exact: true }).selectOption('Level [mm]');
  await expect(playground.field('Unit of the values')).toHaveValue('mm');
  await playground.button('Use this table').click();
  const name = page.getByRole('group', { name: 'Constant q' }).getByLabel('Name');
  await name.fill('surcharge');
  await name.press('Enter');
  await openTab(playground, 'Materials');
  await playground.type('Young’s modulus', '5 m');
  await expect(page.getByRole('alert')).toContainText('must be a pressure');
  await playground.type('Young’s modulus', '5 MPa');
  await openTab(playground, 'Probes');
  await playground.button('Compare with a table').click();
  await page.getByLabel('Quantity').selectOption('uy');
  await expect
    .poll(() => playground.linked())
    .toMatchObject({
      constants: { surcharge: '15 kPa' },
      material: { E: '5 MPa', networks: [{ k: { conductivity: '1 cm/s' } }] },
      boundary: [{}, { normalLoad: 'surcharge' }],
      probes: [[0.5, '100 cm']],
      measured: [{ quantity: 'uy' }],
    });

  await page.reload();
  expectWithin((await probe(playground)).u[1], -2.5e-3, 1e-3);
  await playground.showView('Solution');
  await page.getByRole('radio', { name: 'Probes' }).check();
  await page
    .getByRole('radiogroup', { name: 'Quantity plotted' })
    .getByRole('radio', { name: 'uy' })
    .check();
  await expect(page.locator('[data-series="Probe 1, measured"] circle')).toHaveCount(2);
  await expect(page.getByTestId('misfits')).toContainText('3 × 10⁻⁴');
});

test('a long table is asked for, kept over a reload, and put into the archive', async ({
  playground,
  page,
}) => {
  await page.goto(
    `${linkTo(column('load(t)', { tables: { load: { file: 'logs/load.csv' } } }))}&view=setup`,
  );
  await expect(playground.status).toContainText('needs the table “load.csv”');
  const csv = `t (min),p (Pa)\n${Array.from({ length: 5000 }, (_, n) => `${n},${2 * n}`).join('\n')}`;
  await playground.drop({ 'load.csv': csv });
  await expect
    .poll(async () => (await playground.linked()).tables.load.file)
    .toMatch(/^\w{16}\/load.csv$/);
  await page.reload();
  expectWithin((await probe(playground)).u[1], -5760 / 1.2e7, 1e-3);
  await openTab(playground, 'Data');
  await expect(page.getByText('5,000 rows.')).toBeVisible();
  expect(JSON.parse(await playground.save('Save')).tables.load.file).toBe('load.csv');

  await playground.showView('Solution');
  await playground.button('Export').click();
  const files = unzipSync(await playground.save(/Fields for ParaView/));
  const { tables } = JSON.parse(strFromU8(files['resolved-scenario.json']));
  expect(strFromU8(files[tables.load.file])).toBe(csv);
});
