// Finite element tearing and interconnecting: Ge and Wang, Algorithms 1 and 2. Conjugate gradients
// find the forces Λ on the interface, and their residual is the gap between the torn regions.
import type { Arena } from '../../kernels/heap.ts';
import { threadCount } from '../../kernels/threads.ts';
import { clear, norm } from '../../linalg/vectors.ts';
import { cg } from '../cg.ts';
import type { Convergence } from '../convergence.ts';
import { directSolver } from '../direct-solver.ts';
import { iteration, type StoppingTest } from '../iterate.ts';
import type { LinearSolver, Solve } from '../solver.ts';
import type { SolverInput, SolverSettings } from '../definition.ts';
import { preconditioners } from './preconditioners.ts';
import { TornSystem } from './torn-system.ts';

const TITLES: Record<string, string> = {
  dirichlet: 'the Dirichlet',
  lumped: 'the lumped',
  none: 'no',
};

function describe({ subdomains, factors }: TornSystem, preconditioner: string): string {
  const floating = subdomains.filter(({ kernel }) => kernel.length > 0).length;
  const threads = new Intl.ListFormat('en-GB').format(factors.threads().map((n) => `${n + 1}`));
  return (
    `FETI with ${TITLES[preconditioner]} preconditioner on ${subdomains.length} subdomains` +
    (floating > 0 ? ` (${floating} floating)` : '') +
    (threadCount() > 1 && subdomains.length <= 4 ? `, factorised by threads ${threads}` : '')
  );
}

export function fetiSolver(
  input: SolverInput,
  settings: SolverSettings,
  convergence: Convergence,
  arena: Arena,
): LinearSolver {
  const { system, hints } = input;
  if (!hints.tear) {
    const description = 'No region is elastic, so FETI has one subdomain and factorises it';
    return { ...directSolver(input, convergence, arena), description };
  }
  const { tolerance, preconditioner = 'dirichlet' } = settings;
  const torn = new TornSystem(system, hints.tear, arena);
  const stiffness = preconditioners[preconditioner](torn, arena);
  const apply = (gap: Float64Array, forces: Float64Array) => {
    // Rounding lets rigid motions back into the residual, where no force could close them.
    torn.floating.project(gap);
    stiffness.apply(gap, forces);
    torn.floating.project(forces);
  };
  const accelerator = cg(torn, { apply }, {}, arena);
  const [multiplier, freeGap, gap] = [0, 1, 2].map(() => arena.f64(torn.size));
  const residual = arena.f64(system.space.size);

  /** From the Λ of the last solve, unless Λ = 0 leaves a smaller gap. Gaps are measured against that one. */
  const advance: Solve = function* (b, x) {
    torn.load(b);
    torn.respond(new Float64Array(torn.size), freeGap, x);
    const load = convergence.normOf(b);
    let isStart = true;
    const judge: StoppingTest['judge'] = (_freeGap, _multiplier, r, freeSize) => {
      torn.respond(multiplier, r, x);
      if (isStart && norm(r) > freeSize) {
        clear(multiplier);
        torn.respond(multiplier, r, x);
      }
      isStart = false;
      const left = norm(r) / freeSize;
      const whole = convergence.judge(b, x, residual, load);
      // The scaled norm keeps its promise about the whole system, too.
      const excess = Math.max(left / tolerance, settings.norm === 'scaled' ? whole.excess : 0);
      return { residual: left, excess, isRounding: whole.isRounding };
    };
    const test = { tolerance, normOf: norm, judge };
    return yield* iteration(accelerator, test, settings, gap)(freeGap, multiplier);
  };

  return {
    description: describe(torn, preconditioner),
    advance,
    solve(b, x) {
      clear(multiplier);
      return advance(b, x);
    },
  };
}
