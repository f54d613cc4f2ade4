// Assembly on meshes whose cells all differ: one segment of packed entries for each pair of fields.
import { withArena, type Arena } from '../kernels/heap.ts';
import { LANES, nameOfSum, type Product } from '../linalg/lane-program.ts';
import type { CellEntry, Segment } from '../linalg/packed-cells.ts';
import { scale } from '../linalg/vectors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cellShapes } from '../mesh/shapes.ts';
import { commonRatio, type CellValues } from './cell-values.ts';
import { CellProgram } from './cell-program.ts';
import type { ExpandedTerm } from './operand-map.ts';
import type { Space } from './space.ts';
import { ruleFor } from './term-integrals.ts';

/** Packing pays where a shape serves fewer cells than this, once there are enough to repay its program. */
const CELLS_PER_SHAPE = 5;
const FEWEST_SHAPES = 256;

export const isWorthPacking = (shapes: number, cells: number) =>
  shapes >= FEWEST_SHAPES && CELLS_PER_SHAPE * shapes > cells;

export const hasManyShapes = (mesh: Mesh) =>
  isWorthPacking(cellShapes(mesh).representatives.length, mesh.cellCount);

/** The terms between two fields, and what tells their integrals from those of other terms. */
interface Pair {
  terms: ExpandedTerm[];
  signature: string;
}

interface KeptSegment extends Segment {
  signature: string;
  coefficients: CellValues[];
}

function pairsOf(space: Space, terms: ExpandedTerm[]): Map<string, Pair> {
  const pairs = new Map<string, Pair>();
  for (const term of terms) {
    const { test, trial, maps, mirrored } = term;
    const ranges = [test, trial].map(({ field }) => space.range(field).localStart);
    const name = ranges.toSorted().join();
    const pair = pairs.get(name) ?? { terms: [], signature: '' };
    pair.terms.push(term);
    pair.signature += JSON.stringify([
      ranges,
      maps,
      mirrored,
      test.averaged,
      trial.averaged,
      ruleFor(term).points[0],
    ]);
    pairs.set(name, pair);
  }
  return pairs;
}

/** Adds the instructions that emit a pair's entries, and returns those. */
function emitEntries(program: CellProgram, space: Space, { terms }: Pair): CellEntry[] {
  const width = space.localSize;
  const sums = new Map<number, Product[]>();
  const add = (at: number, product: Product) => sums.set(at, [...(sums.get(at) ?? []), product]);
  for (const term of terms) {
    const [top, left] = [term.test, term.trial].map(({ field }) => space.range(field).localStart);
    program.integrals(term).forEach((column, j) =>
      column.forEach((product, i) => {
        add((top + i) * width + left + j, product);
        if (term.mirrored) add((left + j) * width + top + i, product);
      }),
    );
  }
  const names = new Map([...sums].map(([at, products]) => [at, nameOfSum(products)]));
  // By columns. Of two mirror images the upper stays, so that a multiplier's entries share a column.
  return [...names]
    .sort(([a], [b]) => (a % width) - (b % width) || a - b)
    .flatMap(([at, name]) => {
      const [row, column] = [Math.floor(at / width), at % width];
      const mirrored = row !== column && names.get(column * width + row) === name;
      if (name === '' || (mirrored && row > column)) return [];
      program.emit(sums.get(at)!);
      return { row, column, mirrored };
    });
}

/**
 * The segments of one matrix. Given that matrix's terms again for another length of step, on a space
 * with the same numbering, it keeps or scales the pairs that allow it, and integrates the others anew.
 */
export class Segments {
  private readonly kept = new Map<string, KeptSegment>();

  constructor(private readonly arena: Arena) {}

  private update(pairs: Map<string, Pair>): void {
    for (const [name, segment] of this.kept) {
      const pair = pairs.get(name);
      const coefficients = pair?.terms.map(({ coefficient }) => coefficient) ?? [];
      const ratio =
        pair?.signature === segment.signature && commonRatio(coefficients, segment.coefficients);
      if (!ratio) {
        this.arena.free(segment.values);
        this.kept.delete(name);
      } else if (ratio !== 1) {
        scale(ratio, segment.values);
        segment.coefficients = coefficients;
      }
    }
  }

  of(space: Space, terms: ExpandedTerm[]): Segment[] {
    const pairs = pairsOf(space, terms);
    this.update(pairs);
    const batches = Math.ceil(space.mesh.cellCount / LANES);
    const program = new CellProgram(space.mesh);
    const jobs = [...pairs]
      .filter(([name]) => !this.kept.has(name))
      .map(([name, pair]) => {
        const from = program.position;
        const entries = emitEntries(program, space, pair);
        const values = this.arena.uninitialisedF64(batches * LANES * entries.length);
        const coefficients = pair.terms.map(({ coefficient }) => coefficient);
        const segment = { entries, values, signature: pair.signature, coefficients };
        return {
          name,
          segment,
          from,
          to: program.position,
          out: values.byteOffset,
          step: 8 * LANES * entries.length,
        };
      });
    if (jobs.length > 0) {
      withArena((temporary) => {
        const { moveTo, run } = program.start(temporary);
        for (let batch = 0; batch < batches; batch++) {
          moveTo(batch);
          for (const { from, to, out, step } of jobs) run(from, to, out + batch * step);
        }
      });
    }
    for (const { name, segment } of jobs) this.kept.set(name, segment);
    return [...pairs.keys()].map((name) => this.kept.get(name)!);
  }
}
