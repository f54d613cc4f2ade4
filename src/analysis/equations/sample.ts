// A small problem in which every coefficient and every part of the boundary differs from the others.
// A scheme's equations on it show what they are made of.
import { boxHierarchy } from '../../mesh/box.ts';
import type { Problem } from '../../physics/poroelasticity/problem.ts';
import { buildProblem } from '../../scenario/problem/index.ts';
import { resolveScenario } from '../../scenario/resolve.ts';

export function sampleProblem(d: number, networks: number, isViscous = false): Problem {
  const mesh = { type: ['interval', 'rectangle', 'box'][d - 1], cells: new Array(d).fill(1) };
  const each = <T>(make: (i: number) => T) => Array.from({ length: networks }, (_, i) => make(i));
  const drainedAt = (network: number) => each((i) => (i === network ? 0 : null));
  const scenario = resolveScenario({
    mesh,
    material: { E: 1, nu: 0.3, networks: each(() => ({ k: 1 })) },
    method: { scheme: 'p1-p1' },
    boundary: [
      { on: 'left', displacement: new Array(d).fill(0) },
      ...each((i) => ({
        on: d > 1 ? ['right', 'bottom', 'top'][i] : 'right',
        pressure: drainedAt(i),
      })),
    ],
  });
  const problem = buildProblem(
    scenario,
    boxHierarchy(new Array(d).fill(1), new Array(d).fill(1).with(0, 2)).slice(-1),
    [],
  );
  let count = 0;
  const distinct = (scale = 1) =>
    new Float64Array(problem.mesh.cellCount).fill(scale * (1 + ++count / 64));
  const rates = each(() => each(() => distinct()));
  return {
    ...problem,
    mu: distinct(),
    // So small that a total pressure holds only a part of it.
    lambda: distinct(1e-3),
    networks: problem.networks.map((network, i) => ({
      ...network,
      ...{
        k: distinct(),
        alpha: distinct(),
        storage: distinct(),
        viscosity: isViscous ? distinct() : undefined,
      },
      transfer: each((j) => (i === j ? 0 : rates[Math.max(i, j)][Math.min(i, j)])),
    })),
  };
}
