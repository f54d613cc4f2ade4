// The loads and boundary conditions that follow from the roles of a scheme's fields.
import { ds, given, grad, normalPart, over, strain, test } from '../../../fem/algebra/index.ts';
import type { Measure, WeakForm } from '../../../fem/algebra/index.ts';
import type { Constraint } from '../../../fem/constraint.ts';
import { constantFunction } from '../../../fem/point-function.ts';
import type { OnFacets } from '../problem.ts';
import { mobilityTimes } from '../parts/darcy.ts';
import { heldSides } from '../parts/held-sides.ts';
import type { Plate } from '../../../time/superposition.ts';
import { isContinuous, type Biot } from './unknowns.ts';
import { restingFlow, restingPressure } from '../parts/resting-state.ts';
import { axisOf } from '../../../mesh/axisymmetric.ts';
import { sitesOf } from '../../../mesh/sites.ts';
import type { Field } from '../../../fem/space.ts';
import { refuse } from '../../../refusals/errors.ts';
import { interiorDrains, restrictedTo } from '../drains.ts';

export interface ConditionOptions {
  /** The displacement's unknowns hold only its normal part, and the equations hold the rest. */
  holdsTangentsWeakly?: boolean;
  /** For the leakage of a flux whose resistance has this rule. */
  fluxRule?: Measure['rule'];
}

const ZERO = constantFunction([0]);

function solidLoads(biot: Biot, { holdsTangentsWeakly }: ConditionOptions): WeakForm {
  const { mesh, v, bodyForce, traction, normalLoad, initialStress } = biot;
  const tractions = (isInside: boolean) =>
    traction
      .map(({ facets, f }) => ({
        facets: facets.filter((facet) => mesh.facetSides[2 * facet + 1] >= 0 === isInside),
        f,
      }))
      .filter(({ facets }) => facets.length > 0);
  return [
    given(bodyForce, -1, v),
    // Where v jumps, a traction inside the mesh acts on its mean.
    holdsTangentsWeakly
      ? [
          given(tractions(false), -1, v),
          given(
            tractions(true).map((data) => ({ ...data, bothSides: true })),
            -0.5,
            v,
          ),
        ]
      : given(traction, -1, v),
    given(normalLoad, normalPart(v)),
    given(biot.pointForces ?? [], -1, v),
    given([{ f: initialStress }], strain(v)),
    // Only the hoop strain keeps div v from being constant in a cell, as these schemes' pressure is.
    mesh.axisymmetric &&
      holdsTangentsWeakly &&
      biot.u.element.degree === 1 &&
      restingPressure(biot),
  ];
}

/** The fluid's weight and its conditions. A pressure is natural for a flux, and a flux for a pressure. */
export function flowLoads(
  { mesh, networks, w, traces }: Biot,
  { fluxRule: rule }: ConditionOptions = {},
): WeakForm {
  return networks.map((network, i) => {
    const { p, fluidWeight, pressure, flux, leakage } = network;
    const weight = given(
      fluidWeight,
      -1,
      w[i] ? test(w[i]) : mobilityTimes(network, grad(test(p))),
    );
    if (w[i] && !traces[i]) {
      const outflow = normalPart(w[i]);
      const leaks = leakage.map(({ coefficient, facets }) =>
        over({ facets, rule })(1 / coefficient, outflow, test(outflow)),
      );
      const drains = [...restrictedTo('outside', mesh, pressure), ...interiorDrains(mesh, network)];
      return [weight, leaks, given([...drains, ...leakage], test(outflow))];
    }
    const outer = traces[i] ?? p;
    const leaks = leakage.map(({ coefficient, facets, f }) => [
      ds(facets)(coefficient, outer, test(outer)),
      ds(facets)(-coefficient, f, test(outer)),
    ]);
    return [weight, leaks, given(flux, test(outer))];
  });
}

function flowConstraints({ mesh, networks, w, traces }: Biot): Constraint[] {
  return networks.flatMap(({ p, pressure, flux }, i): Constraint[] => {
    const fixing = (data: OnFacets[], rest: Pick<Constraint, 'field' | 'component'>) =>
      data.map((each) => ({ ...each, ...rest }));
    if (w[i] && !traces[i]) return fixing(flux, { field: w[i], component: 'normal' });
    // The axis has no area, and so its traces have no equation.
    const onAxis = { facets: axisOf(mesh).facets, f: ZERO };
    if (traces[i] && mesh.axisymmetric)
      return fixing([...pressure, onAxis], { field: traces[i], component: 0 });
    // A pressure that jumps between cells is held by the scheme's own terms.
    return traces[i] || isContinuous(p)
      ? fixing(pressure, { field: traces[i] ?? p, component: 0 })
      : [];
  });
}

const hasVertexNodes = ({ element }: Field) => Boolean(element.nodes?.[0]?.length);

function refuseSites({ u, displacement, networks }: Biot): void {
  const remedy = {
    title: 'Use the total-pressure scheme',
    changes: { method: { scheme: 'total-pressure' } },
  };
  const refuseAt = (what: string, instead: string) =>
    refuse(
      'method.scheme',
      `This scheme has no ${what} at vertices, so it cannot hold one at points or along lines. ${instead}`,
      { code: 'unsupported', remedy },
    );
  if (!hasVertexNodes(u) && displacement.some(({ sites }) => sites))
    refuseAt('displacement', 'If the loads balance, a free body needs none.');
  if (networks.some(({ p, pressure }) => !isContinuous(p) && pressure.some(({ sites }) => sites)))
    refuseAt('pressure', 'It can take a source at points.');
}

/** Stops the motions of a free body, by conditions that balanced loads leave without force. */
function pinsOf({ u, freeBody }: Biot): Constraint[] {
  if (!freeBody) return [];
  if (hasVertexNodes(u) && !u.element.virtual && u.element.dimension > 1)
    return freeBody.pins.map((pin) => ({ field: u, ...pin }));
  return [
    { field: u, facets: new Int32Array(), component: 'normal', f: ZERO, stops: freeBody.motions },
  ];
}

/** Where the body touches its axis at a point only, it is held there if its element can be. */
function tipsOf({ mesh, u }: Biot): Constraint[] {
  const { tips } = axisOf(mesh);
  if (tips.length === 0 || !hasVertexNodes(u)) return [];
  return [
    { field: u, facets: new Int32Array(), sites: sitesOf(mesh, tips), component: 0, f: ZERO },
  ];
}

/** The terms that join a scheme's equations, its fixed unknowns, and its initial values. */
export function standardConditions(biot: Biot, options: ConditionOptions) {
  refuseSites(biot);
  const { mesh, u, skeleton, traces, networks, reservoirs, freeBody } = biot;
  const plates = biot.plates.map(({ facets, f }): Plate => ({
    constraint: { field: u, facets, component: 'normal', f: ZERO },
    force: f,
  }));
  const held = options.holdsTangentsWeakly ? heldSides(biot).strong : biot.displacement;
  const sources = networks.map(({ source, pointSources, q }) =>
    given([...source, ...pointSources], -1, q),
  );
  return {
    terms: [solidLoads(biot, options), flowLoads(biot, options), restingFlow(biot), sources],
    plates,
    reservoirs,
    freeBody: freeBody && { fields: [u, ...skeleton], motions: freeBody.motions },
    constraints: [
      // On the outside, Nitsche's terms stand in for û.
      ...skeleton.map((field): Constraint => ({
        field,
        facets: mesh.exteriorFacets(),
        component: 'tangent',
        f: ZERO,
      })),
      ...pinsOf(biot),
      ...held.map((data) => ({ field: u, ...data })),
      ...plates.map(({ constraint }) => constraint),
      ...tipsOf(biot),
      ...flowConstraints(biot),
    ],
    initial: [
      { field: u, f: biot.initialDisplacement },
      ...networks.flatMap(({ p, initialPressure: f }, i) =>
        [p, traces[i] ?? []].flat().map((field) => ({ field, f })),
      ),
    ],
  };
}
