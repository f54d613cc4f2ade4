import { describe, expect, it } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { bdm, raviartThomas } from '../../src/fem/elements/hdiv.ts';
import { discontinuous, lagrange } from '../../src/fem/elements/lagrange.ts';
import { mardalTaiWinther } from '../../src/fem/elements/mardal-tai-winther.ts';
import { nedelec } from '../../src/fem/elements/nedelec.ts';
import { facetBlocksOf } from '../../src/fem/facet-blocks.ts';
import { div, gradient, strain, value } from '../../src/fem/forms.ts';
import { interiorFacets } from '../../src/mesh/interior-facets.ts';
import { normalPart, tangentialPart } from '../../src/fem/operands.ts';
import { vertexPatches } from '../../src/fem/patches.ts';
import { constantFunction } from '../../src/fem/point-function.ts';
import { Space } from '../../src/fem/space.ts';
import { assembleSystem } from '../../src/fem/system.ts';
import { buildTransfer } from '../../src/fem/transfer.ts';
import { withArena } from '../../src/kernels/heap.ts';
import { listAt, listCount } from '../../src/linalg/lists.ts';
import { seededRandom } from '../../src/linalg/random.ts';
import { CHUNK_SIZE } from '../../src/linalg/schedule.ts';
import { box } from '../../src/mesh/box.ts';
import { indexRange } from '../../src/mesh/mesh.ts';
import { hierarchy } from '../../src/mesh/refine.ts';
import { cycle } from '../../src/solvers/multigrid/cycle.ts';
import { buildHierarchy } from '../../src/solvers/multigrid/hierarchy.ts';
import { irregularBox } from '../support/meshes.js';
import { expectNear } from '../support/numbers.js';
import { inner, interiorPenalty } from '../support/terms.js';

const none = new Int32Array(0);
const zero = constantFunction([0]);

it.each([
  ['P3', 1, lagrange(1, 3)],
  ['vector P2', 3, lagrange(3, 2, 3)],
  ['discontinuous P2', 2, discontinuous(2, 2)],
  ['BDM2', 2, bdm(2, 2)],
  ['RT1', 3, raviartThomas(3, 1)],
  ['Nédélec', 3, nedelec(3)],
])('the transfer embeds %s in %iD: PᵀMP is the coarse mass matrix', (name, d, element) =>
  withArena((arena) => {
    const field = { name, element };
    const [coarse, fine] = hierarchy(irregularBox(d, 4 - d), 1).map(
      (mesh) => new Space(mesh, [field]),
    );
    const mass = (space) => assemble(space, [inner(1, value(field))], none, arena);
    const { prolongation, restriction } = buildTransfer(
      coarse,
      fine,
      none,
      () => 'canonical',
      arena,
    );
    const x = arena.copyOfF64(Array.from({ length: coarse.size }, seededRandom(7)));
    const [y, image, galerkin, direct] = [fine, fine, coarse, coarse].map(({ size }) =>
      arena.f64(size),
    );
    prolongation.addProduct(x, y);
    mass(fine).multiply(y, image);
    restriction.addProduct(image, galerkin);
    mass(coarse).multiply(x, direct);
    expectNear(galerkin, direct, 1e-11);
  }),
);

const elasticity = (lambda) => (u) => [inner(1, strain(u)), inner(lambda, div(u))];
const penalised = (cellTerms, trace, flux) => (u, mesh) => [
  ...cellTerms(u),
  ...interiorPenalty({
    coefficient: 1,
    traces: [trace(value(u))],
    fluxes: [trace(normalPart(flux(u)))],
    penalty: ({ height }) => 6 / height,
    facets: indexRange(mesh.facets.count),
  }),
];

/** By how much a W(2,2) cycle with vertex patches reduces the error in the end. */
const contraction = (definition, components, formOf) =>
  withArena((arena) => {
    const field = { name: 'field', ...definition };
    const meshes = hierarchy(irregularBox(2, 2), 2);
    const mesh = meshes.at(-1);
    const constraints = components.map((component) => ({
      field,
      component,
      facets: mesh.exteriorFacets(),
      f: zero,
    }));
    const system = assembleSystem(
      mesh,
      { fields: [field], form: formOf(field, mesh), constraints },
      arena,
    );
    const settings = {
      smoother: 'vanka-multiplicative',
      omega: 1,
      levels: 3,
      cycle: 'W',
      sweeps: [2, 2],
    };
    const hints = { nearlyIncompressible: [], stiffnessRatio: 1 };
    const levels = buildHierarchy({ system, meshes, hints }, settings, arena);
    const x = arena.copyOfF64(Array.from({ length: system.space.size }, seededRandom(1)));
    const b = arena.f64(x.length);
    system.matrix.clearFixed(x);
    const norms = Array.from({ length: 8 }, () => {
      cycle(levels, settings, b, x);
      return Math.hypot(...x);
    });
    return norms[7] / norms[6];
  });

const penalisedBdm = (lambda) => [
  { element: bdm(2, 1) },
  ['normal'],
  penalised(elasticity(lambda), tangentialPart, strain),
];

describe('multigrid', () => {
  it.each([
    ['P2 elasticity', { element: lagrange(2, 2, 2) }, [0, 1], elasticity(1)],
    [
      'P1 diffusion of a pressure',
      { element: lagrange(2, 1), multiplier: true },
      [0],
      (p) => [inner(-1, gradient(p))],
    ],
    [
      'interior penalty P1',
      { element: discontinuous(2, 1) },
      [],
      penalised(
        (p) => [inner(1, gradient(p))],
        (op) => op,
        gradient,
      ),
    ],
    ['interior penalty BDM1', ...penalisedBdm(1)],
    ['Mardal–Tai–Winther', { element: mardalTaiWinther(2) }, [0, 1], elasticity(1)],
  ])('leaves less than a third of the error for %s', (_name, ...problem) => {
    expect(contraction(...problem)).toBeLessThan(1 / 3);
  });

  it('does not slow down for BDM1 as λ grows without bound', () => {
    const [stiff, stiffer] = [1e3, 1e7].map((lambda) => contraction(...penalisedBdm(lambda)));
    expect(stiffer).toBeLessThan(0.75);
    expectNear(stiffer, stiff, 0.02);
  });
});

it('patches that run at once read nothing that another writes', () =>
  withArena((arena) => {
    const [mesh, u] = [box([1, 1], [32, 32]), { name: 'u', element: bdm(2, 1) }];
    const space = new Space(mesh, [u]);
    const form = interiorPenalty({
      coefficient: 1,
      traces: [value(u)],
      fluxes: [],
      penalty: () => 1,
      facets: interiorFacets(mesh),
    });
    const coupled = facetBlocksOf(assemble(space, form, none, arena));
    const { dofs, facetBlocks, schedule } = vertexPatches(space, none, [u], coupled);
    expect(listCount(schedule)).toBeLessThan(schedule.items.length);
    for (let colour = 0; colour < listCount(schedule); colour++) {
      const chunkOf = (patch) => Math.floor(patch / CHUNK_SIZE);
      const patches = [...indexRange(mesh.vertexCount)].filter((n) =>
        listAt(schedule, colour).includes(chunkOf(n)),
      );
      const writer = new Map(
        patches.flatMap((n) => [...listAt(dofs, n)].map((dof) => [dof, chunkOf(n)])),
      );
      const reads = (n) =>
        [...listAt(facetBlocks, n)].flatMap((block) => [...listAt(coupled.inputs, block)]);
      const clashes = (n) => reads(n).some((dof) => (writer.get(dof) ?? chunkOf(n)) !== chunkOf(n));
      expect(patches.filter(clashes)).toEqual([]);
    }
  }));
