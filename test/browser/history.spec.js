import { expect, linkTo, smallCurl, test } from './playground.js';

const withNu = (nu) => ({ ...smallCurl, material: { nu } });

test('Back moves between views, and Undo changes only what is in sight', async ({
  page,
  playground,
}) => {
  const nu = playground.field('Poisson ratio');
  const story = page.getByRole('heading', { name: 'Why does my mesh lock?' });
  await playground.open();
  await page.getByRole('link', { name: 'Why does it lock?' }).click();
  await expect(story).toBeVisible();
  await page.goBack();
  await expect(nu).toHaveValue('0.3');

  await playground.type('Poisson ratio', '0.41');
  await page.goForward();
  await expect(story).toBeVisible();
  expect(await playground.linked()).toBe(null);
  await expect(playground.button('Undo')).toBeDisabled();
  await page.keyboard.press('Control+z');
  await playground.showView('Solution');
  await expect(nu).toHaveValue('0.41');
  await playground.type('Poisson ratio', '0.42');
  await page.goBack();
  await expect(story).toBeVisible();
  await page.goBack();
  await expect(nu).toHaveValue('0.42');

  await playground.showView('Models');
  await playground.button('Undo').click();
  await expect(nu).toHaveValue('0.41');
});

test('a pin outlasts Unpin and a link that brings another', async ({ page, playground }) => {
  const changes = page.getByTestId('changes');
  await playground.open(withNu(0.11));
  await playground.button('Pin to compare').click();
  await playground.type('Poisson ratio', '0.12');
  await playground.button('Unpin').click();
  await playground.button('Undo').click();
  await expect(changes).toContainText('0.11 → 0.12');

  const pinned = linkTo(withNu(0.21)).replace('./#scenario', 'pinned');
  await page.goto('about:blank');
  await page.goto(`${linkTo(withNu(0.22))}&view=compare&${pinned}`);
  await expect(changes).toContainText('0.21 → 0.22');
  await page.reload();
  await playground.reopen('pinned run');
  await playground.reopen('ν = 0.12');
  await expect(changes).toContainText('0.11 → 0.12');
  await playground.drawn(0);
});

test('recent problems are renamed and removed, and two tabs keep their own', async ({
  context,
  page,
  playground,
}) => {
  await playground.open(withNu(0.11));
  const other = await context.newPage();
  await other.goto('./');
  await other.getByRole('textbox', { name: 'Poisson ratio' }).fill('0.12');
  await other.keyboard.press('Enter');
  await other.close();
  await playground.type('Poisson ratio', '0.13');
  await playground.button('Start over').click();

  await playground.button('Recent').click();
  const rows = page.getByRole('listitem');
  await expect(rows).toHaveText([/ν = 0.13/, /ν = 0.12/]);
  await rows.last().getByRole('button', { name: 'Rename' }).click();
  await playground.type('Name of the problem', '<i>Mine</i>');
  await rows.first().getByRole('button', { name: 'Remove' }).click();
  await playground.button('Remove').click();
  await expect(rows).toHaveCount(1);
  await page.reload();
  await playground.reopen('<i>Mine</i>');
  await expect(playground.field('Poisson ratio')).toHaveValue('0.12');
});

test('a stroke with a pause is undone whole, and Escape on a menu leaves the solve alone', async ({
  page,
  playground,
}) => {
  const edema = { preset: 'edema', mesh: { cellSize: 20 }, time: { steps: 1 } };
  await playground.open(edema);
  await playground.valuesAt(0.3, 0.5);
  await page.mouse.down();
  await page.waitForTimeout(1000);
  // Warnings may have made the picture smaller by now.
  await playground.valuesAt(0.4, 0.3);
  await page.mouse.up();
  await expect.poll(() => playground.linked()).not.toEqual(edema);
  await playground.button('Undo').click();
  await expect.poll(() => playground.linked()).toEqual(edema);

  await playground.type('Time step', '1');
  await playground.unfold('Problem');
  await playground.type('Number of steps', '100000');
  await playground.button('Export').click();
  await page.keyboard.press('Escape');
  await expect(page.locator('.export-menu')).toBeHidden();
  const progress = await playground.status.innerText();
  await expect(playground.status).not.toHaveText(progress, { useInnerText: true });
  await expect(playground.status).toHaveAttribute('data-status', 'running');
  await page.keyboard.press('Escape');
  await expect(playground.status).toHaveAttribute('data-status', 'cancelled');
});
