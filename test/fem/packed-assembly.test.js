// Packed cells against dense ones, which are integrated by quadrature of the tabulated basis.
import { describe, expect, it } from 'vitest';
import { assemble, cellIntegrals } from '../../src/fem/assemble.ts';
import { bdm1 } from '../../src/fem/elements/bdm1.ts';
import { p0 } from '../../src/fem/elements/p0.ts';
import { p1Bubble } from '../../src/fem/elements/p1-bubble.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { cellMean, component, div, strain, value } from '../../src/fem/forms.ts';
import { addLoad } from '../../src/fem/loads.ts';
import { constantFunction } from '../../src/fem/point-function.ts';
import { Segments } from '../../src/fem/packed-assembly.ts';
import { Space } from '../../src/fem/space.ts';
import { termIntegrator } from '../../src/fem/term-integrals.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { setThreads } from '../../src/kernels/threads.ts';
import { BlockMatrix } from '../../src/linalg/block-matrix.ts';
import { PackedCells } from '../../src/linalg/packed-cells.ts';
import { multiplySparse } from '../../src/linalg/sparse.ts';
import { toSparse } from '../../src/linalg/to-sparse.ts';
import { CellGeometry } from '../../src/mesh/geometry.ts';
import { irregularBox } from '../support/meshes.js';
import { coupling, inner, lumped, weighted } from '../support/terms.js';
import { expectNear } from '../support/numbers.js';

const none = new Int32Array(0);
const noise = (k) => Math.sin((k + 1) ** 2);

/** A grid with every vertex moved, a cell count that fills no whole batch, and some turned axes. */
function roughMesh(d, hasAxes) {
  const mesh = irregularBox(d, d === 2 ? 19 : 5);
  const turn = d === 2 ? [0.6, 0.8, -0.8, 0.6] : [0.6, 0.8, 0, 0, 0, 1, 0.8, -0.6, 0];
  return mesh.withVertexAxes(new Map(hasAxes ? [3, 40, 41].map((v) => [v, turn]) : []));
}

function example(mesh, tau = 0.5) {
  const d = mesh.dimension;
  const [u, w, r, p] = [p1Bubble, rt0, bdm1, p0].map((make) => ({ element: make(d) }));
  const varying = Float64Array.from({ length: mesh.cellCount }, (_, cell) => 2 + noise(cell));
  const form = [
    inner(varying, strain(u)),
    inner(3, cellMean(div(u))),
    inner(0.7, div(u)),
    inner(-1, value(p), div(u)),
    inner(tau, value(w)),
    coupling(varying, component(w, 0), component(w, 1)),
    lumped(inner(tau, value(r))),
    coupling(-tau, value(p), div(r)),
    weighted(() => 2, inner(varying, value(p))),
  ];
  return { space: new Space(mesh, [u, w, r, p]), form };
}

const applied = (arena, size, apply) => {
  const [x, y] = [arena.f64(size), arena.f64(size)];
  x.forEach((_, i) => (x[i] = noise(i)));
  apply(x, y);
  return [...y];
};

describe.each([
  [2, false],
  [2, true],
  [3, false],
  [3, true],
])('in %iD, with axes: %s', (d, hasAxes) => {
  const mesh = roughMesh(d, hasAxes);
  const { space, form } = example(mesh);

  it('packed cells act as dense ones do', () =>
    withArena((arena) => {
      const packed = assemble(space, form, none, arena);
      expect(packed.parts.at(-1)).toBeInstanceOf(PackedCells);
      const dense = new BlockMatrix(space.size, packed.denseParts(), none);
      for (const apply of [
        (matrix) => (x, y) => matrix.addProduct(x, y, -2),
        (matrix) => (x, y) => matrix.magnitudes(x, y),
        (matrix) => (x, y) => matrix.magnitudes(x, y, true),
        (matrix) => (_, y) => matrix.diagonal(y),
        (matrix) => (x, y) => multiplySparse(toSparse(matrix).matrix, x, y),
      ]) {
        const [actual, expected] = [packed, dense].map((m) => applied(arena, space.size, apply(m)));
        expectNear(actual, expected, 1e-10);
      }
    }));

  it('integrates loads as the tabulated basis does', () => {
    const [u, , , p] = space.fields;
    const cells = Int32Array.from({ length: 301 }, (_, n) => 2 * n);
    const varying = (components) => ({
      components,
      evaluate: ([x, y]) =>
        Array.from({ length: components }, (_, c) => x.map((v, n) => Math.sin(v + c * y[n]))),
    });
    for (const load of [
      { field: u, f: constantFunction([1, -2, 3].slice(0, d)) },
      { field: u, f: varying(d * d), operator: strain, cells },
      { field: p, f: varying(1), coefficient: form[0].coefficient },
    ]) {
      // A weight keeps a load off the program.
      const [actual, expected] = [undefined, () => 1].map((weight) => {
        const target = new Float64Array(space.size);
        addLoad(space, { ...load, weight, factor: 3 }, 0, target);
        return target;
      });
      expectNear(actual, expected, 1e-10);
    }
  });

  it('gives the integrals of single cells, in any order', () => {
    for (const term of [form[1], form[3], form[6], { ...form[8], coefficient: 1 }]) {
      const integralsOf = cellIntegrals(mesh, term);
      for (const cell of [mesh.cellCount - 1, 9, 600]) {
        const table = new Float64Array(integralsOf(cell).length);
        termIntegrator(term)(new CellGeometry(mesh).moveTo(cell), table);
        expectNear(
          integralsOf(cell),
          table.map((entry) => term.coefficient * entry),
          1e-13,
        );
      }
    }
  });
});

it('integrates again only what a new length of step changes', () =>
  withArena((arena) => {
    const mesh = roughMesh(2);
    const segments = new Segments(arena);
    const seen = [];
    const spy = { of: (...data) => (seen.push(segments.of(...data)), seen.at(-1)) };
    for (const tau of [0.5, 0.7]) {
      const { space, form } = example(mesh, tau);
      const kept = { segments: spy, dofs: () => arena.copyOfI32(space.cellDofs) };
      const [again, afresh] = [kept, undefined].map((k) => assemble(space, form, none, arena, k));
      const image = (matrix) => applied(arena, space.size, (x, y) => matrix.multiply(x, y));
      expectNear(image(again), image(afresh), 1e-14);
    }
    // The third pair has terms with and without τ, and the last two are proportional to it.
    const isKept = seen[1].map((each, n) => each === seen[0][n]);
    expect(isKept).toEqual([true, true, false, true, true]);
  }));

it('multiplies to the same bits on any number of threads', async () => {
  const { space, form } = example(roughMesh(3));
  const image = () =>
    withArena((arena) => {
      const matrix = assemble(space, form, none, arena);
      return applied(arena, space.size, (x, y) => matrix.multiply(x, y));
    });
  const alone = image();
  await setThreads(2);
  const together = image();
  await setThreads(1);
  expect(together).toEqual(alone);
});
