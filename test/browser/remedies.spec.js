import { expect, smallCurl, test } from './playground.js';

test('a refused run, a refused edit and a failed solve each offer a remedy that works', async ({
  page,
  playground,
}) => {
  await playground.open(smallCurl);
  const tight = { preset: 'cantilever', mesh: { cells: [16, 16] }, time: { steps: 1 } };
  const drop = (scenario) => playground.drop({ 'problem.json': JSON.stringify(scenario) });
  await drop({ ...tight, method: { scheme: 'p1-rt0-p0' }, solver: { type: 'multigrid' } });
  await expect(playground.status).toContainText('This scheme has spurious pressures.');
  await playground.button('Use the direct solver').click();
  await expect(playground.status).toHaveAttribute('data-status', 'converged');

  await drop({ ...tight, method: { scheme: 'mini' }, solver: { type: 'split', maxIterations: 1 } });
  await expect(playground.status).toHaveAttribute('data-status', 'stalled');
  await playground.button('Use the direct solver').click();
  await expect(playground.status).toHaveAttribute('data-status', 'converged');

  await drop({ preset: 'terzaghi-1d', time: { steps: 1 } });
  await page.getByText('Discretisation').click();
  await page.getByLabel('Scheme', { exact: true }).selectOption('hdg');
  await expect(page.getByRole('alert')).toContainText('This scheme does not work in 1D.');
  await playground.button('Let the run choose the scheme').click();
  await expect(page.getByLabel('Scheme', { exact: true })).toHaveValue('auto');
  await expect(playground.status).toHaveAttribute('data-status', 'converged');
});
