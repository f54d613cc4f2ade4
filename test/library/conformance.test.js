import { describe, expect, it } from 'vitest';
import { featured } from '../../src/conformance/problems.ts';
import { schemeChecks } from '../../src/conformance/schemes.ts';
import { features } from '../../src/physics/poroelasticity/schemes/limits.ts';
import { schemes } from '../../src/scenario/registry.ts';

describe('every scheme conforms:', () => {
  for (const { name, run } of Object.keys(schemes).flatMap((id) => schemeChecks(id))) it(name, run);
});

it('has a problem for each feature that a scheme can refuse', () => {
  expect(Object.keys(featured)).toEqual(expect.arrayContaining(Object.keys(features)));
});
