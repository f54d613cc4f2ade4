// The points at which a run is read: its probes, and the points of its line cuts.
import type { CellPoint } from '../../mesh/geometry.ts';
import { refuse } from '../../refusals/errors.ts';
import type { CutValues, ProbeValues } from '../events.ts';
import type { RunSettings } from '../posed.ts';

export interface Site {
  point: number[];
  at: CellPoint;
  /** It lies in inactive cells, and `at` is some other place. */
  isAbsent?: boolean;
}

export class Sites {
  readonly probes: Site[];
  /** The points of each cut that lie in the mesh. */
  private readonly cuts: (Site & { distance: number })[][];

  constructor(
    { probes, cuts = [] }: Pick<RunSettings, 'probes' | 'cuts'>,
    locate: (point: number[]) => CellPoint | undefined,
    /** Where only some cells are active: a place among them. */
    standIn?: CellPoint,
  ) {
    this.probes = probes.map((point, n) => {
      const at = locate(point);
      if (!at && standIn) return { point, at: standIn, isAbsent: true };
      if (!at)
        refuse(`probes.${n}`, `(${point.join(', ')}) lies outside the mesh. Move it inside.`);
      return { point, at };
    });
    this.cuts = cuts.map(({ from, to, points }, n) => {
      const length = Math.hypot(...to.map((end, a) => end - from[a]));
      const sites = Array.from({ length: points }, (_, k) => k / (points - 1)).flatMap((share) => {
        const point = from.map((start, a) => start + share * (to[a] - start));
        const at = locate(point);
        return at ? { point, at, distance: share * length } : [];
      });
      return sites.length > 0 || standIn
        ? sites
        : refuse(`cuts.${n}`, 'This line misses the mesh. Move it inside.');
    });
  }

  get cutPoints(): number {
    return this.cuts.reduce((count, { length }) => count + length, 0);
  }

  /** Nothing if there are no cuts. */
  alongCuts(
    computedAt: (sites: Site[]) => ProbeValues[],
    exactAt?: (sites: Site[]) => ProbeValues[] | undefined,
  ): { cuts?: CutValues[] } {
    const cuts = this.cuts.map((sites) => {
      const exact = exactAt?.(sites);
      const distances = sites.map(({ distance }) => distance);
      return { distances, values: computedAt(sites), ...(exact && { exact }) };
    });
    return cuts.length > 0 ? { cuts } : {};
  }
}
