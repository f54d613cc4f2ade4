import { fault } from '../support/faults.js';
import { fieldMesh, fieldText } from '../support/field.js';
import { expectAccessible } from './accessibility.js';
import { expect, smallCurl, test } from './playground.js';

test('a locked scheme is warned of, the estimate sees it, and the remedy cures it', async ({
  page,
  playground,
}) => {
  await playground.open({ ...fault('wide-cells'), method: { scheme: 'bubble-rt0-p0' } });
  await expect(playground.status).toContainText(/Solved, with \d warning/);
  await expect(playground.status).toHaveAttribute('data-warned', 'true');
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('stretched up to 100:1');

  await playground.button('Check accuracy').click();
  await expect(page.getByTestId('advice')).toContainText('because it locks');
  expect(await playground.number('estimated-displacement')).toBeGreaterThan(50);
  await expectAccessible(page);

  await playground.button('Use BDM1 fluxes').click();
  await expect(playground.status).toHaveAttribute('data-warned', 'false');
  await expect.poll(() => playground.number('estimated-displacement')).toBeLessThan(3);
});

test('a dropped aquifer gets the robust scheme, and keeps the quadrature switch', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  await playground.drop({
    'aquifer.json': String(fieldText('aquifer')),
    'aquifer.msh': String(fieldMesh('aquifer.msh')),
  });
  await expect(playground.status).toContainText(/Solved.*BDM1.*stretched up to 540:1/);
  await expect(playground.status).toHaveAttribute('data-warned', 'false');
  await expect(playground.reducedQuadrature).toBeChecked();
  await playground.choose('uy');
  await expect(page.getByRole('row', { name: /\(1000, 0\)/ })).toContainText('−0.27');
});
