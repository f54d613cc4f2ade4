import { test } from './playground.js';
import { walk } from './walk.js';

for (const seed of [2, 3, 4, 5]) {
  test(`a long walk from seed ${seed} loses no problem`, ({ page, playground }) =>
    walk(page, playground, { seed, steps: 150 }));
}
