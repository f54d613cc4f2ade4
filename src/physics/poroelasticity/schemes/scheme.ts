import type { Field } from '../../../fem/space.ts';
import type {
  DiagonalBlock,
  Eliminated,
  NamedSplitting,
  Splitting,
  SplittingParameters,
} from '../../../fem/system.ts';
import type { Options } from '../../../solvers/option.ts';
import type { Problem } from '../problem.ts';
import type { Estimate, SolvedStep } from './estimate.ts';
import type { Limits } from './limits.ts';
import type { MethodOptions } from './options.ts';
import type { Orders } from './orders.ts';
import type { StepEquations } from '../../../time/step-equations.ts';
import type { Biot, DEFAULT_NAMES, Spaces } from './unknowns.ts';
import type { ConditionOptions } from './conditions.ts';
import type { WeakForm } from '../../../fem/algebra/index.ts';
import type { Form } from '../../../fem/forms.ts';

/** One time step of poroelasticity. Mass balances are scaled by −τ. */
export interface Discretisation extends StepEquations {
  /** Σ αᵢ pᵢ − λ div u, where that is an unknown: one field, or several that divide the mesh. */
  totalPressure?: Field[];
  /** Its a posteriori estimator, which lets it adapt the mesh. */
  estimate?(step: SolvedStep): Estimate;
  displacement: Field;
  pressures: Field[];
  fluxes: Field[];
}

/**
 * Where a scheme is known to go wrong: its flux on stretched cells, its solid as ν nears 0.5, and its
 * load under a weight, or even in a state of rest that it is given. A pair that is not inf–sup stable
 * has spurious pressures, which slow down every iterative solver.
 */
export type Weakness = 'stretch' | 'incompressibility' | 'weight' | 'rest' | 'spurious-pressures';

export interface Scheme {
  title: string;
  /** The heading that menus list it under. */
  family?: string;
  description: string;
  /** The keys of `method` that it takes, in the order of their controls. */
  options: Options;
  /** Settings of them that the conformance suite runs besides the defaults. */
  variants?: MethodOptions[];
  dimensions: number[];
  /** What it refuses. The conformance suite checks every other feature against the default scheme. */
  limits?: Limits;
  /** A run that meets one of these warns of it. Some depend on the problem, and count if there is none. */
  weaknesses?(options: MethodOptions, problem?: Problem): Weakness[];
  /** What else a run of it on this problem should warn of. */
  doubts?(problem: Problem): { code: string; message: string }[];
  /** What `defineScheme` made it of, from which it is printed. */
  definition?: SchemeDefinition;
  /** Its discretisations have an `estimate`, so it takes `adapt`. */
  estimates?: boolean;
  /** It has Brinkman's term, and so takes networks with a viscosity. */
  viscous?: boolean;
  /** It works on polygons. Other schemes get the triangles that make them up. */
  polygons?: boolean;
  /** Titles by the names that `blocks` takes, if there is a choice. The first is the default. */
  preconditioners?: Record<string, string>;
  /** By the names that `splitting` takes. The first is the default. */
  splittings?: Record<string, NamedSplitting>;
  /** The order in h of each of its fields. The conformance suite holds it to them. */
  orders(dimension: number, options: MethodOptions): Orders;
  /** Its unknown functions, displacement first. */
  fields(dimension: number, networks: number, options: MethodOptions): Field[];
  /** Refuses what it cannot do. */
  discretise(problem: Problem, step: number, options: MethodOptions): Discretisation;
}

/** One step of backward Euler. Its matrix has Darcy's law times τ, and the mass balances times −τ. */
export interface Step<Own extends Options = Options> extends Biot<Own> {
  tau: number;
  form: Form;
  eliminated: Eliminated[];
  /** The terms of a bilinear form, with the signs that it is written with. */
  terms(form: WeakForm): Form;
  /** The block of the matrix on these fields, plus a form. */
  own(fields: Field[], plus?: WeakForm): DiagonalBlock;
}

export interface SchemeDefinition<Own extends Options = Options>
  extends Omit<Scheme, Derived>, Partial<Pick<Scheme, 'dimensions'>>, ConditionOptions {
  /** The keys of `method` that it takes: `sharedOptions(…)`, and any of its own. */
  options: Own;
  weaknesses?(options: MethodOptions<Own>, problem?: Problem): Weakness[];
  spaces(dimension: number, options: MethodOptions<Own>): Spaces;
  /** Those in which theory differs from what the spaces suggest. */
  orders?(dimension: number, options: MethodOptions<Own>): Orders;
  names?: Partial<typeof DEFAULT_NAMES>;
  /** Groups of cells between which a continuous ξ may jump. Default: where the solid's constants do. */
  zones?(problem: Problem): Int32Array[] | undefined;
  /** The left-hand sides, without loads and boundary conditions. Refuses what it cannot do. */
  equations(biot: Biot<Own>): WeakForm;
  /** What each cell eliminates before a solver starts. Default: a broken flux. */
  eliminated?(biot: Biot<Own>, tau: number): Eliminated[];
  blocks?(step: Step<Own>, name?: string): DiagonalBlock[];
  splitting?(step: Step<Own>, name: string, parameters: SplittingParameters): Splitting;
  /** Anything else in which its discretisation differs from the one derived. */
  amend?(step: Step<Own>, derived: Discretisation): Partial<Discretisation>;
}

type Derived =
  'definition' | 'fields' | 'discretise' | 'dimensions' | 'options' | 'weaknesses' | 'orders';
