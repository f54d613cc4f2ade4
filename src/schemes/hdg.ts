// Kraus, Lederer, Lymbery and Schöberl (2021), equations (9)–(13). The conservative scheme, with a
// tangential displacement û on the facets, so that no cell is coupled to another directly.
import { broken } from '../fem/elements/broken.ts';
import { facetElement, tangentialFacetElement } from '../fem/elements/facet.ts';
import { bdm, raviartThomas } from '../fem/elements/hdiv.ts';
import { discontinuous } from '../fem/elements/lagrange.ts';
import { interiorFacets } from '../fem/interior-penalty.ts';
import type { DiagonalBlock } from '../fem/system.ts';
import type { Problem } from '../models/poroelasticity.ts';
import { Unsupported } from '../fem/unsupported.ts';
import { conservativeBlocks, darcyWeighting } from './conservative-blocks.ts';
import { hybridBlocks, hybridFixedStress, preconditioners, type HdgFields } from './hdg-blocks.ts';
import { localUnknowns } from './hdg-condensation.ts';
import type { MethodOptions } from './options.ts';
import { brokenDarcy } from './parts/broken-darcy.ts';
import { biotCoupling, fluidData, storageAndTransfer } from './parts/fluid.ts';
import { hdivSolid } from './parts/hdiv-solid.ts';
import { mixedDarcy } from './parts/mixed-darcy.ts';
import { compose, hintsFor, inPores, perNetwork, type Part } from './parts/part.ts';
import type { Scheme } from './scheme.ts';
import { fixedStress, threeFieldSplittings } from './three-field-blocks.ts';

/** Hybrid flow has a broken flux, and a pressure on each facet. */
export function hdgFields(
  d: number,
  networks: number,
  { order = 1, projectedJumps }: MethodOptions,
  isHybrid: boolean,
): HdgFields {
  const flux = raviartThomas(d, order - 1);
  const trace = { element: facetElement(d, order - 1), multiplier: true };
  return {
    u: { name: 'u', element: bdm(d, order) },
    skeleton: { name: 'û', element: tangentialFacetElement(d, projectedJumps ? order - 1 : order) },
    w: perNetwork('w', networks, { element: isHybrid ? broken(flux) : flux }),
    p: perNetwork('p', networks, { element: discontinuous(d, order - 1), multiplier: true }),
    traces: isHybrid ? perNetwork('β', networks, trace) : [],
  };
}

const inOrder = ({ u, skeleton, w, p, traces }: HdgFields) => [u, skeleton, ...w, ...p, ...traces];

/** A constant û does not see a tetrahedron turn about a face's normal; a second face must stop it. */
function refuseLooseCells({ mesh, displacement, plates }: Problem): void {
  const held = [...displacement, ...plates].flatMap(({ facets }) => [...facets]);
  const holds = new Uint8Array(mesh.cellCount);
  for (const facet of new Set([...interiorFacets(mesh), ...held])) {
    for (const side of mesh.facetSides.subarray(2 * facet, 2 * facet + 2)) {
      if (side >= 0) holds[Math.floor(side / 4)]++;
    }
  }
  if (holds.every((count) => count > 1)) return;
  throw new Unsupported(
    'method.projectedJumps',
    'A tetrahedron of this mesh hangs on one face, and at order 1 projected jumps let it turn ' +
      'freely. Raise method.order, or remove this.',
  );
}

function fieldsIn(problem: Problem, options: MethodOptions, isHybrid: boolean): HdgFields {
  const d = problem.mesh.dimension;
  if (d === 3 && options.projectedJumps && (options.order ?? 1) === 1) refuseLooseCells(problem);
  const all = hdgFields(d, problem.networks.length, options, isHybrid);
  const [w, p, traces] = [all.w, all.p, all.traces].map((fields) => inPores(problem, fields));
  return { ...all, w, p, traces };
}

function biot(problem: Problem, tau: number, fields: HdgFields, darcy: Part, penalty?: number) {
  const { u, skeleton, w, p } = fields;
  return {
    ...compose(
      hdivSolid(problem, u, { skeleton, penalty }),
      darcy,
      biotCoupling(problem, u, p),
      storageAndTransfer(problem, tau, p),
      fluidData(problem, tau, p),
    ),
    fields: inOrder(fields),
    displacement: u,
    fluxes: w,
    pressures: p,
    hints: hintsFor(problem, []),
  };
}

const common = {
  family: 'Conservative, in H(div)',
  dimensions: [2, 3],
  solvers: ['auto', 'direct', 'block', 'split'],
  splittings: threeFieldSplittings,
  weaknesses: ({ order = 1 }) => (order === 1 ? ['stretch'] : []),
  elasticRegions: true,
  order: 1,
} satisfies Partial<Scheme>;

export const hdg: Scheme = {
  ...common,
  title: 'HDG – RT – P',
  description:
    'The conservative scheme with a tangential displacement on each facet in place of jumps ' +
    'between cells. Its matrix is sparser at high orders.',
  options: ['integrator', 'order', 'penalty', 'projectedJumps'],
  fields: (d, networks, options) => inOrder(hdgFields(d, networks, options, false)),
  discretise(problem, tau, options) {
    const fields = fieldsIn(problem, options, false);
    const { u, skeleton, w, p } = fields;
    const withSkeleton = (blocks: DiagonalBlock[]) =>
      blocks.map((block) => (block.fields[0] === u ? { ...block, fields: [u, skeleton] } : block));
    return {
      ...biot(problem, tau, fields, mixedDarcy(problem, tau, w, p), options.penalty),
      blocks: () => withSkeleton(conservativeBlocks(problem, tau, fields, darcyWeighting)),
      splitting: (_name, parameters) => ({
        blocks: withSkeleton(fixedStress(problem, fields, parameters).blocks),
      }),
    };
  },
};

export const hdgHybrid: Scheme = {
  ...common,
  title: 'HDG with hybrid flow',
  description:
    'The solution of HDG – RT – P, from a system on the facets alone. Each cell eliminates its ' +
    'fluxes, its pressures and the bubbles of its displacement.',
  options: ['integrator', 'order', 'penalty', 'projectedJumps', 'condensation'],
  variants: [{ order: 2, projectedJumps: true }],
  preconditioners,
  fields: (d, networks, options) => inOrder(hdgFields(d, networks, options, true)),
  discretise(problem, tau, options) {
    const fields = fieldsIn(problem, options, true);
    const eliminated = localUnknowns(problem, tau, fields, options);
    // Once p is eliminated, the pressures on the facets are where an iteration starts from.
    const initial = problem.networks.map(({ initialPressure: f }, i) => ({
      field: fields.traces[i],
      f,
    }));
    const darcy = { ...brokenDarcy(problem, tau, fields), initial };
    return {
      ...biot(problem, tau, fields, darcy, options.penalty),
      eliminated,
      blocks: (name) => hybridBlocks(problem, tau, fields, eliminated, name),
      splitting: (_name, parameters) => hybridFixedStress(problem, fields, eliminated, parameters),
    };
  },
};
