// The uniform material that stands for one which varies.
import { boxHierarchy } from '../../mesh/box.ts';
import { sampleCells } from '../../scenario/problem/cell-samples.ts';
import { readData } from '../../scenario/problem/data.ts';
import { varyingIn } from '../../scenario/problem/material-values.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Formula } from '../../expressions/reader.ts';

/** The values of the whole body that change from place to place. */
export function varyingValues(scenario: Scenario): Formula[] {
  const { materials, networks } = readData(scenario, 2);
  const mobilities = networks.flatMap(({ k }) =>
    k.components.some(({ inSpace }) => inSpace) ? k : [],
  );
  return [...mobilities, ...varyingIn(materials.body)];
}

/** Over a rectangle, and of a tensor's diagonal. It is geometric, but for ν and what is zero somewhere. */
export function meanOver(size: readonly number[], { path, components }: Formula): number {
  const mesh = boxHierarchy(size, [4, 4]).at(-1)!;
  const samples = components
    .filter((_, n) => n % 3 === 0)
    .flatMap((entry) => {
      const cells = new Float64Array(mesh.cellCount);
      sampleCells(mesh, undefined, { path, components: [entry] }, cells);
      return [...cells];
    });
  const meanOf = (list: number[]) => list.reduce((sum, value) => sum + value) / list.length;
  if (path.endsWith('.nu')) return Number(meanOf(samples).toPrecision(8));
  const isPositive = samples.every((value) => value > 0);
  return Number(
    (isPositive ? Math.exp(meanOf(samples.map(Math.log))) : meanOf(samples)).toPrecision(2),
  );
}
