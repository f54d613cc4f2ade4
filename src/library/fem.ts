// poroscope/fem: meshes, elements, the algebra of forms, solutions and schemes.
// Each comment below is a heading of the reference.

// Meshes
export { box } from '../mesh/box.ts';
export { CellGeometry } from '../mesh/geometry.ts';
export { interiorFacets } from '../mesh/interior-facets.ts';
export { Mesh, type MeshData } from '../mesh/mesh.ts';
export { refine } from '../mesh/refine.ts';

// Elements
export { bdm1 } from '../fem/elements/bdm1.ts';
export { broken } from '../fem/elements/broken.ts';
export { crouzeixRaviart } from '../fem/elements/crouzeix-raviart.ts';
export { enrichedP1 } from '../fem/elements/enriched.ts';
export { facetElement, tangentialFacetElement } from '../fem/elements/facet.ts';
export { bdm, raviartThomas } from '../fem/elements/hdiv.ts';
export { discontinuous, lagrange } from '../fem/elements/lagrange.ts';
export { mardalTaiWinther } from '../fem/elements/mardal-tai-winther.ts';
export { mini } from '../fem/elements/mini.ts';
export { nedelec } from '../fem/elements/nedelec.ts';
export { p1Bubble } from '../fem/elements/p1-bubble.ts';

// Making an element
export type { Basis, Element, Functionals } from '../fem/element.ts';
export {
  dualBasis,
  momentFunctionals,
  polynomialElement,
  type Moments,
} from '../fem/elements/dual-basis.ts';
export { nodalElement, type NodalDefinition } from '../fem/elements/nodal.ts';
export { fixedFunctionals, scalarElement } from '../fem/elements/scalar.ts';
export { vectorElement } from '../fem/elements/vector.ts';
export { nodalBasis, type Shapes } from '../fem/polynomials.ts';
export { facetRule, simplexRule, type Rule } from '../fem/quadrature.ts';

// Fields and data
export type { CellValues } from '../fem/cell-values.ts';
export type { Constraint } from '../fem/constraint.ts';
export { held } from '../fem/constraints.ts';
export { pointFunction, type PlaceAndTime } from '../fem/javascript-function.ts';
export { constantFunction, type PointFunction } from '../fem/point-function.ts';
export { Space, type Field, type Role } from '../fem/space.ts';

// Expressions
export {
  average,
  component,
  curl,
  div,
  dt,
  facetProjection,
  grad,
  inverse,
  jump,
  matrixTimes,
  max,
  mean,
  minus,
  named,
  normalPart,
  operator,
  power,
  size,
  strain,
  sum,
  tangentialPart,
  test,
  times,
  timesNormal,
  type Expression,
} from '../fem/algebra/expression.ts';
export type { Operand } from '../fem/forms.ts';
export type { Sizes } from '../fem/sizes.ts';

// Integrals
export {
  coupling,
  ds,
  dx,
  given,
  over,
  quadraticForm,
  scaled,
  type Measure,
  type WeakForm,
} from '../fem/algebra/integral.ts';
export { bilinear } from '../fem/algebra/lower.ts';
export {
  hybridPenalty,
  interiorPenalty,
  nitscheData,
  type Penalty,
} from '../fem/algebra/penalties.ts';

// Solving and evaluating
export { interpolate } from '../fem/functionals.ts';
export { Solution } from '../fem/solution/index.ts';
export { solveForm, type FormSettings } from './solve-form.ts';

// Schemes of poroelasticity
export type { Network, Problem } from '../physics/poroelasticity/problem.ts';
export {
  defaultBlocks,
  defaultSplitting,
} from '../physics/poroelasticity/schemes/default-blocks.ts';
export { defineScheme } from '../physics/poroelasticity/schemes/define.ts';
export type { SchemeDefinition, Step } from '../physics/poroelasticity/schemes/scheme.ts';
export type { Orders } from '../physics/poroelasticity/schemes/orders.ts';
export type { Scheme } from '../physics/poroelasticity/schemes/scheme.ts';
export type { Biot, Spaces, Unknowns } from '../physics/poroelasticity/schemes/unknowns.ts';

// Parts of schemes
export {
  mixedDarcy,
  mobilityTimes,
  primalDarcy,
  resistivityTimes,
} from '../physics/poroelasticity/parts/darcy.ts';
export {
  discontinuousDarcy,
  porousFacets,
} from '../physics/poroelasticity/parts/discontinuous-darcy.ts';
export { hdivSolid, penaltyWeight } from '../physics/poroelasticity/parts/hdiv-solid.ts';
export { heldComponents } from '../physics/poroelasticity/parts/held-components.ts';
export {
  restingPressure,
  restingStressOnJumps,
  robustLoad,
} from '../physics/poroelasticity/parts/resting-state.ts';
export {
  biotCoupling,
  elasticity,
  storageAndTransfer,
} from '../physics/poroelasticity/parts/solid.ts';
export {
  feltPressure,
  totalPressureCoupling,
  withoutDilation,
} from '../physics/poroelasticity/parts/total-pressure.ts';

// Options, refusals and other models
export type { ModelProblem, PosedModel } from '../physics/model.ts';
export { choice, coefficient } from '../physics/parameters.ts';
export { sharedOptions } from '../physics/poroelasticity/schemes/options.ts';
export { refuse } from '../refusals/errors.ts';
export {
  between,
  count,
  menu,
  nonNegative,
  positive,
  toggle,
  type Option,
} from '../solvers/option.ts';
