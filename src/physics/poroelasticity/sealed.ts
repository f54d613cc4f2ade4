// The parts of a problem that no fluid can leave, except by a given flux.
import { p0 } from '../../fem/elements/p0.ts';
import { addLoad } from '../../fem/loads.ts';
import type { Load } from '../../fem/load.ts';
import { constantFunction, valueAt } from '../../fem/point-function.ts';
import { Space } from '../../fem/space.ts';
import { indexRange } from '../../mesh/mesh.ts';
import type { Problem } from './problem.ts';
import { cellSizes } from './scales.ts';
import { exchangingGroups, hasOutlet, piecesOf, reservoirsIn } from './well-posed.ts';

/** Networks that exchange fluid, in one connected piece of the pores. */
export interface SealedPart {
  networks: number[];
  cells: Int32Array;
  /** The volume per time that enters at t = 0, and the same with no signs. */
  supply: number;
  turnover: number;
}

/** For each cell, the volume per time that sources and boundary fluxes bring to a network at t = 0. */
function supplyByCell({ mesh, networks, elastic }: Problem, i: number): Float64Array {
  const field = { name: 'q', element: p0(mesh.dimension), support: elastic?.pores };
  const space = new Space(mesh, [field]);
  const { source, pointSources, flux } = networks[i];
  const loads: Load[] = [
    ...[...source, ...pointSources].map((data) => ({ field, ...data, factor: 1 })),
    ...flux.map((data) => ({ field, ...data, factor: -1 })),
  ];
  const supply = new Float64Array(space.size);
  for (const load of loads) addLoad(space, load, 0, supply);
  return supply;
}

export function sealedParts(problem: Problem): SealedPart[] {
  const { mesh, elastic } = problem;
  return piecesOf(mesh, mesh, elastic?.isElastic).flatMap((piece) =>
    exchangingGroups(problem, piece)
      .filter((group) => !group.some((i) => hasOutlet(mesh, problem.networks[i], piece)))
      .map((networks) => {
        const cells = indexRange(mesh.cellCount).filter(piece.hasCell);
        let [supply, turnover] = [0, 0];
        for (const byCell of networks.map((i) => supplyByCell(problem, i))) {
          for (const cell of cells) {
            supply += byCell[cell];
            turnover += Math.abs(byCell[cell]);
          }
        }
        const met = networks.flatMap((i) => reservoirsIn(mesh, problem.networks[i], piece));
        for (const { rate } of new Set(met)) {
          supply -= valueAt(rate, 0);
          turnover += Math.abs(valueAt(rate, 0));
        }
        return { networks, cells, supply, turnover };
      }),
  );
}

/** The problem with an even sink in each part, that takes what its sources fail to cancel. */
export function withoutNetSupply(problem: Problem, parts: SealedPart[]): Problem {
  const { measures } = cellSizes(problem.mesh);
  const sinkOf = ({ cells, supply }: SealedPart) => ({
    cells,
    f: constantFunction([-supply / cells.reduce((sum, cell) => sum + measures[cell], 0)]),
  });
  const networks = problem.networks.map((network, i) => {
    const own = parts.filter(({ networks: [first], supply }) => first === i && supply !== 0);
    return { ...network, source: [...network.source, ...own.map(sinkOf)] };
  });
  return { ...problem, networks };
}
