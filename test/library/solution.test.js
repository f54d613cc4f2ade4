import { describe, expect, it } from 'vitest';
import { irregularBox } from '../../src/conformance/cube.ts';
import { loaded } from '../../src/conformance/problems.ts';
import { solve } from '../../src/index.ts';
import * as fem from '../../src/library/fem.ts';
import { expectNear } from '../support/numbers.js';

const { box, component, div, ds, dt, dx, grad, held, jump, lagrange, minus, normalPart } = fem;
const { over, pointFunction, power, size, solveForm, test, times } = fem;

function interpolant(mesh, element, f) {
  const field = { name: 'f', element };
  const space = new fem.Space(mesh, [field]);
  const solution = new fem.Solution(space, new Float64Array(space.size));
  fem.interpolate(space, field, pointFunction(f), 0, solution.unknowns);
  return [solution, field];
}

describe.each([1, 2, 3])('a quadratic on an irregular mesh in %iD', (d) => {
  const mesh = irregularBox(d, 3);
  const [solution, f] = interpolant(mesh, lagrange(d, 2), (x, y, z) => x * x + x * y + z);
  const [hasY, hasZ] = [Number(d > 1), Number(d > 2)];

  it('has its values and slopes inside cells and at corners', () => {
    for (const point of [[0.37, 0.81, 0.2].slice(0, d), Array(d).fill(1)]) {
      const [x, y = 0, z = 0] = point;
      expectNear(solution.at(f, point), [x * x + x * y + z], 1e-13);
      expectNear(solution.at(grad(f), point), [2 * x + y, x, 1].slice(0, d), 1e-13);
    }
  });

  it('has its integrals over cells and facets', () => {
    expectNear(solution.integrate(dx(f)), 1 / 3 + hasY / 4 + hasZ / 2, 1e-13);
    expectNear(solution.integrate(ds('right')(f)), 1 + hasY / 2 + hasZ / 2, 1e-13);
    expectNear(solution.norm(grad(f)) ** 2, 4 / 3 + hasY * (1 + 2 / 3) + hasZ, 1e-13);
    expectNear(solution.integrate(dx(grad(f), grad(f))), solution.norm(grad(f)) ** 2, 1e-13);
    // Its Laplacian is 2.
    for (const measure of [ds(mesh.exteriorFacets()), over({ cellBoundaries: true })])
      expectNear(solution.integrate(measure(normalPart(grad(f)))), 2, 1e-12);
  });
});

it('measures jumps with the sizes of their facets', () => {
  const mesh = box([2, 3], [2, 1]);
  const [solution, step] = interpolant(mesh, fem.discontinuous(2, 0), (x) => (x < 1 ? 5 : 1));
  const inside = ds(fem.interiorFacets(mesh));
  expectNear(solution.integrate(inside(power(size('h'), -1), jump(step), jump(step))), 16, 1e-13);
  const across = inside(component(jump(fem.timesNormal(step)), 0), fem.average(step));
  expectNear(solution.integrate(across), 4 * 3 * 3, 1e-13);
});

describe('the solution of a run', () => {
  const mesh = { type: 'rectangle', cells: [4, 4], regions: { stiff: 'x > 0.5' } };

  it.each(['bubble-rt0-p0', 'total-pressure', 'hdg-hybrid'])(
    'of %s reads as its probes',
    async (scheme) => {
      const scenario = { ...loaded(2, 2), mesh, method: { scheme } };
      const { solution, probes, time } = await solve(scenario, { solution: true });
      await solve({ preset: 'curl', mesh: { cells: [4, 4] } });
      const { u, p1, p2 } = solution.fields;
      scenario.probes.forEach((point, n) =>
        expectNear(
          [u, p1, p2].map((field) => solution.at(field, point)),
          [probes[n].u, probes[n].p],
          1e-13,
        ),
      );
      expect(solution.time).toBe(time);
    },
  );

  it('holds the fluid that the balance counts, around an axis and beside an elastic region', async () => {
    const { solution, balance } = await solve(
      {
        ...{ mesh, axisymmetric: true, regions: { stiff: { elastic: true } } },
        material: { E: 1, nu: 0.3, networks: [{ k: 1, alpha: 0.7, storage: 0.2, source: 1 }] },
        boundary: [{ on: 'bottom', displacement: [0, 0] }],
        method: { scheme: 'taylor-hood' },
      },
      { solution: true },
    );
    const [{ u, p1 }, { alpha1, storage1 }] = [solution.fields, solution.coefficients];
    const stored = solution.integrate([dx(storage1, p1), dx(alpha1, div(u))]);
    expectNear([stored, balance.stored], [Math.PI / 4, Math.PI / 4], 1e-9);
    expect(solution.at(p1, [0.6, 0.5])).toEqual([0]);
    expectNear(solution.at(p1, [0.5, 0.3]), solution.at(p1, [0.5 - 1e-7, 0.3]), 1e-5);
  });

  it('is that of each stage', async () => {
    const boundary = (load) => [
      { on: 'bottom', displacement: [0, 0], pressure: 0 },
      { on: 'top', traction: load },
    ];
    const staged = (load) => ({
      ...{ mesh, material: { E: 1, nu: 0.3, networks: [{ k: 1 }] }, probes: [[0.3, 0.9]] },
      boundary: boundary([0, 0]),
      stages: [{ time: { step: 1 } }, { time: { step: 1 }, boundary: boundary(load) }],
    });
    const { solution } = await solve(
      staged((x) => [0, -x]),
      { solution: true },
    );
    const { probes } = await solve(staged([0, '-x']));
    expectNear(solution.at(solution.fields.u, [0.3, 0.9]), probes[0].u, 1e-12);
  });
});

describe('solveForm', () => {
  const mesh = box([1, 1], [4, 4]);
  const u = { name: 'u', element: lagrange(2, 2) };
  const stiffness = dx(grad(u), grad(test(u)));
  const exact = pointFunction((x, y, z, t) => t * (x * x + y));
  const constraints = held(u, mesh.exteriorFacets(), [exact]);
  const heat = [
    dx(dt(u), test(u)),
    stiffness,
    dx(
      pointFunction((x, y, z, t) => 2 * t - x * x - y),
      test(u),
    ),
  ];

  it('steps in time', async () => {
    const solution = await solveForm(mesh, heat, { constraints, time: { step: 0.5, steps: 3 } });
    expect(solution.norm(minus(u, exact))).toBeLessThan(1e-12);
    expectNear(solution.at(u, [1, 1]), [3], 1e-13);
  });

  it('solves a saddle point', async () => {
    const w = { name: 'w', element: fem.raviartThomas(2, 1) };
    const p = { name: 'p', element: fem.discontinuous(2, 1), multiplier: true };
    const given = pointFunction((x, y) => x + 2 * y);
    const darcy = [
      dx(w, test(w)),
      fem.coupling(-1, p, div(w)),
      ds(mesh.exteriorFacets())(given, normalPart(test(w))),
    ];
    expectNear((await solveForm(mesh, darcy)).at(w, [0.3, 0.6]), [-1, -2], 1e-11);
  });

  it.each([
    [() => solveForm(mesh, heat, { constraints }), /time: The equations hold dt/],
    [() => solveForm(mesh, []), /no field/],
    [async () => solveForm(mesh, [stiffness, dx((x) => x, test(u))]), /pointFunction/],
    [
      () =>
        solveForm(mesh, [
          stiffness,
          dx(
            pointFunction((x) => x),
            test(u),
          ),
        ]),
      /singular/,
    ],
    [() => solveForm(box([1], [4]), stiffness), /u is for 2D, and the mesh is 1D/],
  ])('refuses what it cannot solve, %#', (attempt, message) =>
    expect(attempt()).rejects.toThrow(message),
  );
});

it('says what cannot be evaluated', () => {
  const [solution, f] = interpolant(box([1, 1], [2, 2]), lagrange(2, 1), (x) => x);
  const refusals = [
    [() => solution.at(f, [2, 0]), /outside the mesh/],
    [() => solution.at(f, [0]), /2 coordinates/],
    [() => solution.at(solution.fields.g, [0, 0]), /undefined/],
    [() => solution.at(jump(f), [0, 0]), /on facets only/],
    [() => solution.at({ ...f, name: 'g' }, [0, 0]), /no field g/],
    [() => solution.integrate(f), /Say where/],
    [() => solution.integrate(dx(grad(f))), /2 components/],
    [() => solution.integrate(ds('lid')(f)), /"lid"/],
    [() => solution.norm(minus(f, grad(f))), /of 1 and of 2 components/],
    [() => solution.norm(times(f, test(f))), /test function/],
    [() => solution.norm(minus(f, (x) => x)), /pointFunction/],
    [() => solution.norm(pointFunction((x) => Math.log(x - 0.5))), /gives NaN/],
  ];
  for (const [attempt, message] of refusals) expect(attempt).toThrow(message);
});
