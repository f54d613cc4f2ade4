// What the page says of a run, a study or a claim must be true of it.
import { expect, linkTo, smallCurl, test } from './playground.js';

const stiffCurl = { ...smallCurl, material: { nu: 0.49999 } };

test('the note says "locked" when the displacement is, and only then', async ({
  page,
  playground,
}) => {
  const note = page.getByTestId('scale-note');
  await playground.open({ ...stiffCurl, method: { scheme: 'p1-rt0-p0' } });
  await expect(note).toContainText('Locked');
  expect(await playground.number('held-share')).toBeLessThan(1);

  // A confined column settles less as ν grows, by (1 + ν)(1 − 2ν)/(1 − ν), under any method.
  await playground.open({
    mesh: { type: 'rectangle', size: [1, 1], cells: [4, 4] },
    material: { E: 1, nu: 0, networks: [{ k: 1 }] },
    boundary: [
      { on: ['left', 'right', 'bottom'], normalDisplacement: 0 },
      { on: 'top', normalLoad: 0.01, pressure: 0 },
    ],
    time: { step: 1e9 },
    method: { reducedQuadrature: false },
  });
  await playground.type('Poisson ratio', '0.45');
  await expect(note.and(page.locator('[aria-busy="false"]'))).toContainText('Scale held');
  expect(await playground.number('held-share')).toBe(26);
});

test('after a refusal the old results are dimmed, and marked when saved', async ({
  page,
  playground,
}) => {
  const column = { preset: 'terzaghi', time: { steps: 3 }, probes: [[0.01, 0.5]] };
  await playground.open(column);
  await playground.choose('Probes');
  await page.evaluate((link) => (location.href = link), linkTo({ ...column, probes: [[9, 9]] }));
  const savedName = async (button) => {
    const download = page.waitForEvent('download');
    await playground.button(button).click();
    return (await download).suggestedFilename();
  };
  await expect(page.locator('.line-plot')).toHaveCSS('opacity', '0.45');
  expect(await savedName('Save the values as CSV')).toBe('probes-earlier-settings.csv');
  expect(String(await playground.save('Save the plot as SVG'))).toContain('Earlier settings');
  expect(await savedName('Save the figure as PNG')).toMatch(/-earlier-settings\.png$/);
  await playground.choose('Solver');
  await expect(page.locator('.line-plot')).toHaveCSS('opacity', '0.45');
  expect(await savedName('Save the curves as CSV')).toBe('residuals-earlier-settings.csv');
});

test('the locking study declines loads that grow with λ, and a map suits any scheme', async ({
  page,
  playground,
}) => {
  await page.goto(
    `${linkTo({ preset: 'pay-zone', time: { steps: 1 } })}&view=studies&topic=locking`,
  );
  await expect(page.getByText('its loads grow with λ')).toBeVisible();

  const tiny = { ...smallCurl, mesh: { cells: [2, 2] }, method: { scheme: 'mini' } };
  await page.goto(`${linkTo(tiny)}&view=studies&topic=map`);
  const values = page.getByRole('group', { name: 'Axis across' }).getByLabel('Values');
  await values.fill('1/4');
  await values.press('Enter');
  await expect(page.getByTestId('study')).toHaveText('Done 6 of 6 runs.');
  await expect(page.getByRole('button', { name: /ν = 0\.25,/ })).toHaveCount(6);

  await playground.showView('Spectrum');
  await expect(page.getByTestId('preconditioner')).toContainText(/block-diagonal.*MINI/);
});

test('a claim shows the numbers that its curve does not', async ({ page, playground }) => {
  await page.goto('./#view=gallery&topic=over-stabilisation');
  await page.getByRole('button', { name: 'the displacement’s error stays' }).click();
  const table = page.locator('.claim-numbers[aria-busy="false"]');
  await expect(table).toContainText('Relative H¹ error of u');
  await expect(table.locator('td:last-child')).toHaveText([/^0\.(09|10)/, /^0\.(09|10)/]);
  await playground.drawn();
});

test('a group inside the body is not called sealed', async ({ page, playground }) => {
  const mesh = [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
    '$PhysicalNames\n3\n1 1 "floor"\n1 2 "seam"\n2 3 "soil"\n$EndPhysicalNames',
    '$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes',
    '$Elements\n4\n1 1 2 1 1 1 2\n2 1 2 2 2 1 3\n3 2 2 3 3 1 2 3\n4 2 2 3 3 1 3 4\n$EndElements\n',
  ];
  await playground.open(smallCurl);
  await playground.drop({ 'seam.msh': mesh.join('\n') });
  await playground.showView('Set up');
  await playground.choose('Boundaries');
  await expect(page.locator('text[data-boundary="seam"]')).toHaveText('seaminside the body');
});
