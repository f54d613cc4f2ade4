import { expect, test } from './playground.js';
import { walk } from './walk.js';

test('random edits, drops, links, Back, Undo and reloads lose no problem', async ({
  page,
  playground,
}) => {
  const taken = await walk(page, playground, { seed: 1, steps: 40 });
  const essential = ['edit', 'dropMesh', 'dropScenario', 'link', 'back', 'undo', 'reload'];
  expect(taken).toEqual(expect.arrayContaining(essential));
});
