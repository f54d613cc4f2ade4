import { expect, it } from 'vitest';
import { allows, readJson, root } from '../../scripts/project.js';

it('admits exactly the versions of Node that the bundler runs on', () => {
  const { node } = readJson(root, 'package.json').engines;
  expect(node).toBe(readJson(root, 'node_modules/vite/package.json').engines.node);
  const versions = ['18.20.0', '20.18.3', '20.19.0', '21.7.3', '22.11.0', '22.12.0', '24.0.0'];
  expect(versions.filter((version) => allows(node, version))).toEqual([
    '20.19.0',
    '22.12.0',
    '24.0.0',
  ]);
});
