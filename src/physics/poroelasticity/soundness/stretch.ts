// An RT0 flux cannot vary across a cell without also flowing along it. In a cell of length L, that
// false flow costs a pressure of about L² div w/(36 k), so the cell lags by the time c L²/(36 k). On
// well-shaped cells this is part of the usual error; on stretched ones it is locking.
import { valueIn, type CellValues } from '../../../fem/cell-values.ts';
import { isZero } from '../../../fem/point-function.ts';
import type { Mesh } from '../../../mesh/mesh.ts';
import { perMesh } from '../../../mesh/per-mesh.ts';
import { cellShapes } from '../../../mesh/shapes.ts';
import type { Network, Problem } from '../problem.ts';
import { cellSizes, confinedCapacity } from '../scales.ts';

/** Of each cell, in a metric. */
interface Shapes {
  /** κ = ‖J‖ ‖J⁻¹‖/d in Frobenius' norm, for the map J from a regular simplex: (a + 1/a)/√3 in half of an a × 1 rectangle. */
  conditions: Float64Array;
  /** The mean squared length of the edges. */
  squares: Float64Array;
}

/** G = JᵀM J of a cell, for the edges J from its first corner, in a 3 × 3 array. */
function writeGram(mesh: Mesh, cell: number, metric: CellValues[] | undefined, gram: Float64Array) {
  const { dimension: d, cells, coordinates } = mesh;
  const first = cell * (d + 1);
  const edge = (i: number, a: number) =>
    coordinates[cells[first + i + 1] * d + a] - coordinates[cells[first] * d + a];
  gram.fill(0);
  for (let a = 0; a < d; a++) {
    for (let b = metric ? 0 : a; b < (metric ? d : a + 1); b++) {
      const weight = metric ? valueIn(metric[a * d + b], cell) : 1;
      if (weight === 0) continue;
      for (let i = 0; i < d; i++)
        for (let j = 0; j < d; j++) gram[3 * i + j] += weight * edge(i, a) * edge(j, b);
    }
  }
}

function shapesIn(mesh: Mesh, metric?: CellValues[]): Shapes {
  const { dimension: d, cellCount } = mesh;
  const isUniform = (metric ?? []).every((entry) => typeof entry === 'number');
  const classes = isUniform ? cellShapes(mesh) : undefined;
  const [conditions, squares] = [new Float64Array(cellCount), new Float64Array(cellCount)];
  const g = new Float64Array(9);
  for (let cell = 0; cell < cellCount; cell++) {
    const like = classes ? classes.representatives[classes.classOf[cell]] : cell;
    if (like < cell) {
      conditions[cell] = conditions[like];
      squares[cell] = squares[like];
      continue;
    }
    writeGram(mesh, cell, metric, g);
    const edges = d * (g[0] + g[4] + g[8]) - 2 * (g[1] + g[2] + g[5]);
    // Σ |∇λᵢ|² is the trace of G⁻¹ plus the sum of its entries.
    let slopes = (2 * (g[0] + g[4] - g[1])) / (g[0] * g[4] - g[1] ** 2);
    if (d === 3) {
      const xx = g[4] * g[8] - g[5] ** 2;
      const xy = g[2] * g[5] - g[1] * g[8];
      const xz = g[1] * g[5] - g[2] * g[4];
      const rest = g[0] * (g[8] + g[4] - g[5]) + g[1] * g[2] - g[1] ** 2 - g[2] ** 2;
      slopes = (2 * (xx + xy + xz + rest)) / (g[0] * xx + g[1] * xy + g[2] * xz);
    }
    conditions[cell] = Math.min(1e8, Math.sqrt(Math.abs(edges * slopes) / (d + 1)) / d);
    squares[cell] = edges / ((d * (d + 1)) / 2);
  }
  return { conditions, squares };
}

const euclideanShapes = perMesh((mesh) => shapesIn(mesh));

/** Cells are counted by material, so that a thin layer is not outvoted, unless there are more than this. */
const MOST_MATERIALS = 64;

function materialsOf({ k }: Network): (cell: number) => number {
  if (typeof k === 'number') return () => 0;
  const numbers = new Map<number, number>();
  for (let cell = 0; cell < k.length && numbers.size <= MOST_MATERIALS; cell++)
    if (!numbers.has(k[cell])) numbers.set(k[cell], numbers.size);
  return numbers.size > MOST_MATERIALS ? () => 0 : (cell) => numbers.get(k[cell])!;
}

export interface StretchTest {
  /** Cells count if their condition κ exceeds this, and fail the mesh if they make up this share of a material. */
  limits: [condition: number, share: number][];
  /** They count only if they lag by more than this time. */
  lag: number;
}

export interface Stretch {
  network: number;
  /** Of the most stretched cell that counts: its length over its height, in the metric of k⁻¹. */
  aspect: number;
  isAnisotropic: boolean;
}

function stretchIn(problem: Problem, index: number, test: StretchTest): Stretch | undefined {
  const { mesh, elastic } = problem;
  const network = problem.networks[index];
  const { k, resistivity, transfer, source } = network;
  const { conditions, squares } = resistivity ? shapesIn(mesh, resistivity) : euclideanShapes(mesh);
  const least = Math.min(...test.limits.map(([condition]) => condition));
  if (!conditions.some((condition) => condition > least)) return undefined;

  const { measures } = cellSizes(mesh);
  const capacity = confinedCapacity(problem, network);
  // Sources and transfer keep the flux diverging for ever, so there the lag never passes.
  const hasSource = source.some(({ f }) => !isZero(f));
  const lags = (cell: number) => {
    let uptake = valueIn(capacity, cell) / test.lag;
    for (const rate of transfer) uptake += 100 * valueIn(rate, cell);
    return hasSource || (uptake * squares[cell]) / (36 * (resistivity ? 1 : valueIn(k, cell))) > 1;
  };
  const materialOf = materialsOf(network);
  let worst = 0;
  const fails = test.limits.map(([limit, share]) => {
    // By number and by volume, each cell that counts weighs 1 − share, and any other −share.
    const excess = new Float64Array(2 * MOST_MATERIALS);
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      if (elastic?.isElastic[cell]) continue;
      const counts = conditions[cell] > limit && lags(cell);
      if (counts) worst = Math.max(worst, conditions[cell]);
      const at = 2 * materialOf(cell);
      excess[at] += Number(counts) - share;
      excess[at + 1] += (Number(counts) - share) * measures[cell];
    }
    return excess.some((sum) => sum > 0);
  });
  if (!fails.includes(true)) return undefined;
  const half = (Math.sqrt(3) * worst) / 2;
  return {
    network: index,
    aspect: half + Math.sqrt(Math.max(0, half ** 2 - 1)),
    isAnisotropic: resistivity !== undefined,
  };
}

/** The first network in which RT0 fluxes meet cells that are too stretched, if there is one. */
export function findStretch(problem: Problem, test: StretchTest): Stretch | undefined {
  if (problem.mesh.dimension === 1) return undefined;
  for (const index of problem.networks.keys()) {
    const stretch = stretchIn(problem, index, test);
    if (stretch) return stretch;
  }
  return undefined;
}
