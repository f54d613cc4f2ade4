// Makes a scheme of its spaces and equations. All that it does not state follows from the roles.
import { bilinear, evolution, type WeakForm } from '../../../fem/algebra/index.ts';
import { largest, smallest } from '../../../fem/cell-values.ts';
import type { Field } from '../../../fem/space.ts';
import type { Options } from '../../../solvers/option.ts';
import type { Problem } from '../problem.ts';
import { standardConditions } from './conditions.ts';
import {
  defaultBlocks,
  defaultSplitting,
  solidSchur,
  solidYield,
  splittingsFor,
} from './default-blocks.ts';
import type { MethodOptions } from './options.ts';
import { usualOrders } from './orders.ts';
import { splitLambda } from '../parts/total-pressure.ts';
import type { Discretisation, Scheme, SchemeDefinition } from './scheme.ts';
import { solidZones } from './solid-zones.ts';
import { biotOf, DEFAULT_NAMES, unknownsOf, type Biot } from './unknowns.ts';
import type { Eliminated } from '../../../fem/system.ts';

/** The problem with the scheme's fields. */
export function biotFor(definition: SchemeDefinition, problem: Problem, options: MethodOptions) {
  const { mesh, elastic, networks } = problem;
  const spaces = definition.spaces(mesh.dimension, options);
  const zones = spaces.totalPressure?.dofsPerEntity[0]
    ? (definition.zones ?? solidZones)(problem)
    : undefined;
  const names = { ...DEFAULT_NAMES, ...definition.names };
  return biotOf(
    problem,
    unknownsOf(spaces, networks.length, names, { mesh, elastic, zones, networks }),
    options,
  );
}

/** All that does not depend on the length of the step. */
function formulate(definition: SchemeDefinition, problem: Problem, options: MethodOptions) {
  const [{ mesh }, biot] = [problem, biotFor(definition, problem, options)];
  const equations = definition.equations(biot);
  const { terms, ...conditions } = standardConditions(biot, definition);
  return { biot, conditions, formsFor: evolution(mesh, biot.fields, [equations, terms], biot.p) };
}

function hintsFor({ u, xi, p, mu, lambda, networks, elastic }: Biot): Discretisation['hints'] {
  const { dofsPerEntity, dimension, order } = u.element;
  // Unknowns on the facets can set each cell's mean divergence, which is all that a constant pressure sees.
  const seesMeans = order === 1 || (xi.length === 0 && p[0].element.degree === 0);
  const hasBubbles =
    dimension > 1 && seesMeans && dofsPerEntity[0] > 0 && dofsPerEntity[dimension - 1] > 0;
  return {
    nearlyIncompressible: hasBubbles ? [u] : [],
    stiffnessRatio: xi.length > 0 ? 1 : stiffnessRatio({ mu, lambda }),
    definiteMultipliers: networks.every(({ storage }) => smallest(storage) > 0),
    tear: elastic && { sideOf: elastic.isElastic, fieldName: u.name },
  };
}

export const stiffnessRatio = ({ mu, lambda }: Pick<Problem, 'mu' | 'lambda'>) =>
  Math.max(1, largest(lambda) / smallest(mu));

/** Makes a scheme of its spaces and equations. Loads, conditions, blocks and splittings follow from the roles. */
export function defineScheme<Own extends Options>(
  given: SchemeDefinition<NoInfer<Own>> & { options: Own },
): Scheme {
  // A scenario is checked against the scheme's options before any of these is called.
  const definition = given as unknown as SchemeDefinition;
  const { spaces, names, blocks = defaultBlocks, splitting = defaultSplitting } = definition;
  // A run asks for one problem with many lengths of step.
  const formulated = new WeakMap<Problem, ReturnType<typeof formulate>>();

  function discretise(problem: Problem, tau: number, options: MethodOptions): Discretisation {
    if (formulated.get(problem)?.biot.options !== options)
      formulated.set(problem, formulate(definition, problem, options));
    const { biot, conditions, formsFor } = formulated.get(problem)!;
    const { mesh, fields, u, w, xi, content, p, traces } = biot;
    const forms = formsFor(tau);
    const eliminated = definition.eliminated?.(biot, tau) ?? whole(traces.length > 0 ? w : []);
    const terms = (form: WeakForm) => bilinear(mesh, form);
    const own = (fields: Field[], plus?: WeakForm) => ({ fields, own: true, form: terms(plus) });
    const step = { ...biot, tau, form: forms.form, eliminated, terms, own };
    const derived: Discretisation = {
      ...{
        ...forms,
        ...conditions,
        fields,
        displacement: u,
        fluxes: w,
        pressures: p,
        balances: p,
        tau,
      },
      ...(eliminated.length > 0 && { eliminated }),
      derived: [...xi, ...content],
      // ξ is the total pressure only where it holds all of λ.
      totalPressure: xi.length > 0 && smallest(splitLambda(biot).rest) === 0 ? xi : undefined,
      hints: hintsFor(biot),
      solidYield: () => terms(xi.length > 0 ? solidSchur(biot) : solidYield(biot)),
      blocks: (name) => blocks(step, name),
      splitting: (name, parameters) => splitting(step, name, parameters),
    };
    return { ...derived, ...definition.amend?.(step, derived) };
  }

  const { dimensions = [1, 2, 3] } = definition;
  return {
    ...definition,
    definition,
    splittings: definition.splittings ?? splittingsFor(spaces(dimensions[0], {})),
    dimensions,
    fields: (d, networks, options) =>
      unknownsOf(spaces(d, options), networks, { ...DEFAULT_NAMES, ...names }).fields,
    orders: (d, options) => ({
      ...usualOrders(spaces(d, options)),
      ...definition.orders?.(d, options),
    }),
    discretise,
  };
}

export const whole = (fields: Field[]): Eliminated[] => fields.map((field) => ({ field }));
