// −Δu = f on the unit square, with u = 0 on its boundary.
import { box, dx, grad, held, lagrange, minus, test } from 'poroscope/fem';
import { pointFunction, solveForm } from 'poroscope/fem';

const { PI, sin } = Math;
const exact = pointFunction((x, y) => sin(PI * x) * sin(PI * y));
const f = pointFunction((x, y) => 2 * PI ** 2 * sin(PI * x) * sin(PI * y));

const mesh = box([1, 1], [32, 32]);
const u = { name: 'u', element: lagrange(2, 2) };
const equation = [dx(grad(u), grad(test(u))), dx(-1, f, test(u))];
const solution = await solveForm(mesh, equation, { constraints: held(u, mesh.exteriorFacets()) });

console.log('L² error', solution.norm(minus(u, exact)).toExponential(2));
