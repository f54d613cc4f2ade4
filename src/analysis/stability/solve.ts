// MINRES for a fixed smooth load, preconditioned by the norms.
import type { Norms } from './fitted-norms.ts';
import { dot } from '../../linalg/plain-vectors.ts';
import { backward, forward } from '../../linalg/cholesky.ts';
import type { Dense } from '../../linalg/dense-products.ts';
import { addLoad } from '../../fem/loads.ts';
import type { Space } from '../../fem/space.ts';
import type { Arena } from '../../kernels/heap.ts';
import type { LinearOperator } from '../../linalg/sparse-operator.ts';
import { copy } from '../../linalg/vectors.ts';
import { iteration, relativeResidualTest } from '../../solvers/iterate.ts';
import { minres } from '../../solvers/minres.ts';
import type { Outcome } from '../../solvers/solver.ts';
import type { RunEvent } from '../../run/events.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';
import type { Discretised } from './discretise.ts';

const MOST_ITERATIONS = 2000;

/** Without symmetries, which would hide eigenvalues from MINRES. */
const LOAD = ['exp(x)*sin(3*y)', 'cos(2*x + y)', 'x*z'];

function smoothLoad(space: Space): Float64Array {
  const load = new Float64Array(space.size);
  for (const field of space.fields) {
    const { components } = field.element;
    const f = toFunction(new Reader(components, {}).vector(LOAD.slice(0, components), 'mesh'));
    addLoad(space, { field, f, factor: 1 }, 0, load);
  }
  return load;
}

/** `matrix` is the system in orthonormal bases, where the preconditioner is the identity. */
export function* solveInNorms(
  { space, restrict, extend }: Discretised,
  { matrix, V, Q }: Norms & { matrix: Dense },
  tolerance: number,
  arena: Arena,
): Generator<RunEvent, Outcome & { solution: Float64Array }> {
  const operator: LinearOperator = {
    size: matrix.length,
    addProduct: (x, y, factor = 1) => matrix.forEach((row, i) => (y[i] += factor * dot(row, x))),
  };
  const [b, x, r] = [0, 1, 2].map(() => arena.f64(operator.size));
  const [f, g] = restrict(smoothLoad(space));
  b.set([...forward(V, f), ...forward(Q, g)]);

  const identity = { apply: copy };
  const test = relativeResidualTest(operator, { tolerance, metric: identity }, arena);
  const accelerator = minres(operator, identity, test, arena);
  const solving = iteration(accelerator, test, { maxIterations: MOST_ITERATIONS }, r)(b, x);
  const start = performance.now();
  for (let count = 0; ; count++) {
    const { done, value } = solving.next();
    if (done) {
      const parts = [backward(V, x.slice(0, V.length)), backward(Q, x.slice(V.length))];
      return { ...value, solution: extend(parts.flatMap((part) => [...part])) };
    }
    const seconds = (performance.now() - start) / 1000;
    yield {
      type: 'iteration',
      step: 1,
      solver: 'MINRES',
      iteration: count,
      residual: value,
      seconds,
    };
  }
}
