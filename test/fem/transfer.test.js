import { describe, it } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { p0 } from '../../src/fem/elements/p0.ts';
import { p1Bubble } from '../../src/fem/elements/p1-bubble.ts';
import { p1 } from '../../src/fem/elements/p1.ts';
import { rt0 } from '../../src/fem/elements/rt0.ts';
import { sampleCells } from '../../src/fem/evaluate.ts';
import { cellMean, div, strain, value } from '../../src/fem/forms.ts';
import { Space } from '../../src/fem/space.ts';
import { buildTransfer } from '../../src/fem/transfer.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { refine } from '../../src/mesh/refine.ts';
import { irregularBox } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { coupling, inner } from '../support/terms.js';

const none = new Int32Array(0);

describe.each([2, 3])('transfers in %iD', (d) => {
  const coarseMesh = irregularBox(d, 2, 3);
  const fineMesh = refine(coarseMesh);

  function prolongRandom(fields, interpolation, arena) {
    const [coarse, fine] = [coarseMesh, fineMesh].map((mesh) => new Space(mesh, fields));
    const transfer = buildTransfer(coarse, fine, none, () => interpolation, arena);
    const x = arena.copyOfF64(Array.from({ length: coarse.size }, seededRandom(7)));
    const y = arena.f64(fine.size);
    transfer.prolongation.addProduct(x, y);
    return { coarse, fine, transfer, x, y };
  }

  it('give PᵀAP = the coarse matrix for nested spaces', () =>
    withArena((arena) => {
      const fields = [p1(d, d), rt0(d), p0(d)].map((element) => ({ name: '', element }));
      const [u, w, p] = fields;
      const form = [inner(1, strain(u)), inner(2, value(w)), coupling(3, value(p), div(w))];
      const { coarse, fine, transfer, x, y } = prolongRandom(fields, 'canonical', arena);
      const [image, galerkin, direct] = [fine, coarse, coarse].map(({ size }) => arena.f64(size));
      assemble(fine, form, none, arena).multiply(y, image);
      transfer.restriction.addProduct(image, galerkin);
      assemble(coarse, form, none, arena).multiply(x, direct);
      expectNear(galerkin, direct, 1e-12);
    }));

  const innerChildrenOnly = (child) => (child <= d ? 0 : 2 ** d / (2 ** d - d - 1));
  it.each([
    ['balanced', () => 1],
    ['published', innerChildrenOnly],
  ])('%s interpolation gives each child its share of the divergence', (interpolation, share) =>
    withArena((arena) => {
      const u = { name: 'u', element: p1Bubble(d) };
      const { coarse, fine, x, y } = prolongRandom([u], interpolation, arena);
      const parents = sampleCells(coarse, cellMean(div(u)), x);
      const children = sampleCells(fine, cellMean(div(u)), y);
      const expected = children.map((_, cell) => parents[cell >> d] * share(cell % 2 ** d));
      expectNear(children, expected, 1e-12);
    }),
  );
});
