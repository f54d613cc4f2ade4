// How one diagonal block is solved: by its factors, or by geometric or algebraic multigrid.
import { facetBlocksOf } from '../../fem/facet-blocks.ts';
import type { Space } from '../../fem/space.ts';
import { assembleBlock, type DiagonalBlock, type System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { clear, combine, copy, norm } from '../../linalg/vectors.ts';
import { amgPreconditioner, suitsAmg } from '../amg/index.ts';
import { flowBlockCycle } from '../auxiliary/flow-block.ts';
import { cg } from '../cg.ts';
import { Convergence } from '../convergence.ts';
import { exactInverse } from '../direct.ts';
import { fgmres } from '../fgmres.ts';
import { asPreconditioner } from '../multigrid/cycle.ts';
import { buildHierarchy, multigridSettings } from '../multigrid/hierarchy.ts';
import { vertexStarCycle } from '../multigrid/vertex-star.ts';
import { refuse } from '../../refusals/errors.ts';
import { ACCELERATE } from '../remedies.ts';
import type { SolverOptions } from '../options.ts';
import type { Preconditioner, Solve } from '../solver.ts';
import type { SolverInput } from '../definition.ts';
import { jacobi } from './jacobi.ts';
import { unmixed } from './mixing.ts';

export type InnerOptions = Pick<
  SolverOptions,
  | 'inner'
  | 'innerTolerance'
  | 'innerCycles'
  | 'aggregation'
  | 'krylov'
  | 'cycle'
  | 'sweeps'
  | 'levels'
  | 'omega'
>;

const DEFAULT_INNER_TOLERANCE = 1e-3;
const MOST_INNER_ITERATIONS = 300;

export interface BlockInverse extends Preconditioner {
  /** The block's own numbering. */
  space: Space;
  /** Its fields, as a reader sees them. */
  name: string;
  /** Such as "AMG"; absent if it is factorised. */
  method?: string;
  /** Multigrid cycles so far. */
  work: { cycles: number };
}

interface Cycle extends Preconditioner {
  method: string;
  isSymmetric: boolean;
}

/**
 * Geometric multigrid suits displacements and fluxes. On pressures AMG does as well for less, and
 * on a nearly incompressible Crouzeix–Raviart solid, whose spaces are not nested, far better.
 */
function suitsPatches({ system: { fields, matrix }, meshes }: SolverInput): boolean {
  if (meshes.length === 1 || fields.some((field) => field.multiplier)) return false;
  return !facetBlocksOf(matrix) || !suitsAmg({ fields });
}

/** A saddle point has no cycle of its own, and a matrix that joins no two cells needs none. */
function mustFactorise({ fields, space, matrix }: System): boolean {
  const { cellCount, dimension } = space.mesh;
  const isLocal =
    fields.every(({ element }) =>
      element.dofsPerEntity.slice(0, dimension).every((n) => n === 0),
    ) && matrix.parts.every(({ count }) => count === cellCount);
  return isLocal || fields.some(({ multiplier }) => !multiplier !== !fields[0].multiplier);
}

function chooseCycle(input: SolverInput, options: InnerOptions, arena: Arena): Cycle | undefined {
  const { inner = 'exact', aggregation, krylov } = options;
  if (inner === 'exact' || mustFactorise(input.system)) return undefined;
  if (inner === 'asmg') {
    if (krylov === 'minres') {
      refuse('solver.krylov', 'This inner cycle is nonlinear, which MINRES cannot take.', {
        code: 'unsuited-value',
        remedy: ACCELERATE,
      });
    }
    const cycle = flowBlockCycle(input.system, arena);
    return cycle && { ...cycle, method: 'auxiliary space multigrid', isSymmetric: false };
  }
  if (inner === 'vertex-star' && input.meshes.length > 1 && !input.system.fields[0].multiplier) {
    const cycle = vertexStarCycle(input, options, arena);
    if (cycle.isSymmetric || krylov !== 'minres') return cycle;
    refuse(
      options.cycle === 'F' ? 'solver.cycle' : 'solver.sweeps',
      'MINRES needs a symmetric cycle: as many sweeps before as after, and F on 3 levels at most.',
      { code: 'unsuited-value', remedy: ACCELERATE },
    );
  }
  const isGeometric = inner === 'iterative' && suitsPatches(input);
  if (isGeometric && krylov !== 'minres') {
    // The hints bound the stiffness of a displacement, but not that of div·div on fluxes.
    const singlePrecision = input.system.fields.every(
      ({ element }) => element.dofsPerEntity[0] > 0,
    );
    const settings = { ...multigridSettings({}, input), singlePrecision };
    const { apply } = asPreconditioner(buildHierarchy(input, settings, arena), settings);
    return { method: 'multigrid', isSymmetric: false, apply };
  }
  if (!suitsAmg(input.system.space))
    return isGeometric ? vertexStarCycle(input, {}, arena) : undefined;
  const cycle = amgPreconditioner(input.system, arena, { aggregation });
  return { method: 'AMG', isSymmetric: true, apply: (r, z) => cycle.apply(r, z) };
}

function repeated({ matrix }: System, cycle: Preconditioner, cycles: number, arena: Arena) {
  if (cycles === 1) return cycle.apply;
  const [rest, step] = [arena.f64(matrix.size), arena.f64(matrix.size)];
  return (r: Float64Array, z: Float64Array) => {
    cycle.apply(r, z);
    for (let n = 1; n < cycles; n++) {
      matrix.residual(r, z, rest);
      cycle.apply(rest, step);
      combine([1], [step], 1, z);
    }
  };
}

/** The outer iteration judges the true residual, so an inner one need not reach its tolerance. */
function toTolerance(system: System, cycle: Cycle, tolerance: number, arena: Arena) {
  const convergence = new Convergence(system, { tolerance, norm: 'scaled' }, arena);
  const accelerate = (cycle.isSymmetric ? cg : fgmres)(system.matrix, cycle, convergence, arena);
  const rest = arena.f64(system.matrix.size);
  return (r: Float64Array, z: Float64Array) => {
    clear(z);
    copy(r, rest);
    const size = norm(convergence.weigh(rest));
    if (size > 0) Array.from(accelerate(z, rest, tolerance * size, MOST_INNER_ITERATIONS));
  };
}

/** Assembles a block and inverts it: by factorising, unless `options.inner` names a cycle. */
export function invertBlock(
  input: SolverInput,
  block: DiagonalBlock,
  options: InnerOptions,
  arena: Arena,
): BlockInverse {
  const { fields, plusInversesOf = [], decoupled } = block;
  const { innerCycles, innerTolerance = DEFAULT_INNER_TOLERANCE } = options;
  const work = { cycles: 0 };
  let method: string | undefined;
  const main = decoupled ? { fields, form: decoupled.form } : block;
  const systems = [main, ...plusInversesOf.map((form) => ({ fields, form }))].map((each) =>
    assembleBlock(input.system, each, arena),
  );
  // Coarser meshes know nothing of what was eliminated, or of fields on the finer mesh's facets.
  const isNested = !input.system.correction && !fields.some(({ element }) => element.onSkeleton);
  const meshes = isNested ? input.meshes : input.meshes.slice(-1);
  const [own, ...others] = systems.map((system) => {
    if (block.jacobi) {
      method = 'Jacobi';
      return jacobi(system.matrix, arena).apply;
    }
    const cycle = chooseCycle({ ...input, system, meshes }, options, arena);
    if (!cycle) return exactInverse(system.matrix, arena).apply;
    method = cycle.method;
    const counted: Cycle = {
      ...cycle,
      apply(r, z) {
        work.cycles++;
        cycle.apply(r, z);
      },
    };
    return innerCycles
      ? repeated(system, counted, innerCycles, arena)
      : toTolerance(system, counted, innerTolerance, arena);
  });

  const { space } = systems[0];
  const first = decoupled ? unmixed(space, decoupled.mixing, own, arena) : own;
  const term = arena.f64(others.length > 0 ? space.size : 0);
  return {
    space,
    name: fields.map(({ name }) => name).join(', '),
    method,
    work,
    apply(r, z) {
      first(r, z);
      for (const apply of others) {
        apply(r, term);
        combine([1], [term], 1, z);
      }
    },
  };
}

export function labelOf({ name, space: { fields } }: BlockInverse): string {
  // Three or more networks in a row become "p1–p4".
  const short = name.replace(
    /\b([a-z]+)1(?:, \1\d)+, (\1\d)/g,
    (_, letter, last) => `${letter}1–${last}`,
  );
  return fields.length > 1 ? `(${short})` : name;
}

/** For example "u by AMG (to 1e-3), the rest factorised". */
export function describeInverses(inverses: BlockInverse[], options: InnerOptions): string {
  const { innerCycles, innerTolerance = DEFAULT_INNER_TOLERANCE } = options;
  const methods = new Set(inverses.flatMap(({ method }) => method ?? []));
  const iterated = [...methods].map((method) => {
    const blocks = inverses.filter((inverse) => inverse.method === method);
    return `${blocks.map(labelOf).join(' and ')} by ${method}`;
  });
  if (iterated.length === 0) return 'blocks factorised';
  const effort = innerCycles
    ? `${innerCycles} ${innerCycles === 1 ? 'cycle' : 'cycles'}`
    : `to ${innerTolerance.toExponential()}`;
  const rest = inverses.some(({ method }) => !method) ? ', the rest factorised' : '';
  if (methods.size === 1 && methods.has('Jacobi')) return `${iterated[0]}${rest}`;
  return `${iterated.join(', ')} (${effort})${rest}`;
}

/** Adds the cycles that each solve takes to its outcome. */
export function countingWork(solve: Solve, inverses: BlockInverse[]): Solve {
  const iterated = inverses.filter(({ method }) => method && method !== 'Jacobi');
  if (iterated.length === 0) return solve;
  return function* (b, x) {
    for (const { work } of iterated) work.cycles = 0;
    const outcome = yield* solve(b, x);
    const counts = iterated.map(({ name, work }) => [name, work.cycles] as const);
    return { ...outcome, innerIterations: Object.fromEntries(counts) };
  };
}
