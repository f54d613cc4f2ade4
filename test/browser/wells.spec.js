import { expect, linkTo, test } from './playground.js';
import { meshed, openTab } from './setup.js';

test('a cylinder with a well and a pin is set up, and survives a reload', async ({
  page,
  playground,
}) => {
  const scenario = {
    mesh: { type: 'rectangle', cells: [8, 8] },
    material: {
      E: 1,
      nu: 0.3,
      networks: [
        { k: 1, alpha: 0 },
        { k: 3, alpha: 0 },
      ],
    },
    boundary: [{ on: 'top', pressure: 5 }],
    time: { step: 1, steps: 2 },
  };
  await page.goto(`${linkTo(scenario)}&view=setup`);
  await meshed(playground);
  await openTab(playground, 'Shape');
  await page.getByRole('switch', { name: 'Axisymmetric' }).check();
  await expect(page.getByTestId('axis-of-revolution')).toBeVisible();

  await openTab(playground, 'Boundaries');
  await page.getByText('Name a point').click();
  await playground.type('New point', 'pin');
  await playground.type('Displacement in y', '0');
  await playground.choose('bottom');
  await playground.menu('Opens into').selectOption('well');
  await playground.type('Outward rate', '2 * pi');

  // The rate is (k₁ + k₂) π r² Δp over the height.
  await page.reload();
  await playground.showView('Solution');
  await playground.choose('Balance');
  await page.getByLabel('Total plotted').selectOption('reservoirs');
  await expect(page.getByTestId('totals')).toContainText(/bottom\s*4\.(5|49)/);
  await expect(page.getByTestId('axis-of-revolution')).toBeVisible();
});
