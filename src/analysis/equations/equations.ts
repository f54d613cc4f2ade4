// The equations of a scenario, typeset from the form that its scheme assembles.
import { typedConstants } from '../../language/options.ts';
import { sheetOf, type Sheet } from '../../language/print/sheet.ts';
import type { Notation } from '../../language/print/tex.ts';
import { splitLambda } from '../../physics/poroelasticity/parts/total-pressure.ts';
import { lame } from '../../physics/poroelasticity/problem.ts';
import { poroelasticity } from '../../physics/poroelasticity/typed/vocabulary.ts';
import { registryOf, schemeOf } from '../../scenario/registry.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { typedScheme } from '../../scenario/typed-scheme.ts';
import { additionsTo } from './loads.ts';
import { printScheme } from './print-scheme.ts';

/** Leaves out what this scenario does not have. */
function notationFor({ material, regions, axisymmetric }: Scenario): Notation {
  const layers = [material, ...Object.values(regions)];
  const fluids = layers.flatMap(({ networks = [] }) => networks);
  const holdsAllOfLambda = layers.every(
    ({ nu = material.nu }) => typeof nu !== 'number' || splitLambda(lame(1, nu)).rest === 0,
  );
  const absent = {
    beta: material.networks.length === 1,
    viscosity: fluids.every(({ viscosity }) => !viscosity),
    elastic: Object.values(regions).every(({ elastic }) => !elastic),
    lambda_u: holdsAllOfLambda,
  };
  return {
    vocabulary: poroelasticity,
    networks: material.networks.length,
    zero: Object.entries(absent).flatMap(([name, isAbsent]) => (isAbsent ? name : [])),
    aliases: {
      ...(holdsAllOfLambda && { lambda_xi: 'lambda' }),
      ...(fluids.every(({ k }) => !Array.isArray(k)) && { k_max: 'k' }),
      ...(!axisymmetric && { dim: 'd' }),
    },
  };
}

/** The places of the terms refer to `text`, which is the method in the language. */
export function equationsOf(scenario: Scenario, dimension = 2): Sheet & { text: string } {
  const text = printScheme(scenario, dimension);
  const { method, definition } = typedScheme(text, registryOf(scenario).schemes);
  const { additions, notation } = additionsTo(method, definition!, scenario, notationFor(scenario));
  const sheet = sheetOf(method, notation, additions, typedConstants(scenario.method));
  return { ...sheet, title: schemeOf(scenario).title, text };
}
