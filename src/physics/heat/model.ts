// ∂ₜT − div(k ∇T) = source, with T given on the whole boundary.
import { derivative } from '../../expressions/derivative.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';
import { VARIABLES } from '../../expressions/algebra.ts';
import { dt, dx, grad, test, type WeakForm } from '../../fem/algebra/index.ts';
import { held } from '../../fem/constraints.ts';
import { lagrange } from '../../fem/elements/lagrange.ts';
import { squaredError } from '../../fem/evaluate.ts';
import { gradient, value } from '../../fem/forms.ts';
import type { Field } from '../../fem/space.ts';
import { toAlgebra } from '../../language/to-algebra.ts';
import { refuse } from '../../refusals/errors.ts';
import { heat, heatText } from './vocabulary.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { ModelLanguage, ModelProblem, PosedModel, ValuesOf } from '../model.ts';
import { choice, coefficient, powersOfTen, scalarFormula } from '../parameters.ts';
import { HEAT_STEPS, UNIT_SQUARE } from '../model-defaults.ts';

const DEGREES = { p1: 1, p2: 2, p3: 3 };

const parameters = {
  k: coefficient('Conductivity', 'k', 1, powersOfTen(-6, 3)),
  elements: choice('Elements', { p1: 'P1', p2: 'P2', p3: 'P3' }),
  temperature: scalarFormula('Temperature', 'exp(-t)*sin(pi*x)*sin(pi*y)'),
  source: scalarFormula('Source', '10*(x < 0.5)'),
};

/** Given a source, the temperature is that of the start and the boundary. Otherwise it is an exact solution. */
function readData({ k, temperature, source }: ValuesOf<typeof parameters>, d: number) {
  const reader = new Reader(d, { k });
  const { algebra } = reader;
  const axes = VARIABLES.slice(0, d);
  const usual = source === undefined ? `exp(-t)${axes.map((x) => `*sin(pi*${x})`).join('')}` : 0;
  const formula = reader.scalar(temperature ?? usual, 'parameters.temperature');
  const given = toFunction(formula);
  if (source !== undefined)
    return { given, source: toFunction(reader.scalar(source, 'parameters.source')) };

  const [T] = formula.components;
  const slopes = axes.map((x) => derivative(algebra, T, x));
  const laplacian = algebra.sum(...axes.map((x, a) => derivative(algebra, slopes[a], x)));
  const heating = algebra.sum(derivative(algebra, T, 't'), algebra.product(-k, laplacian));
  return {
    given,
    source: toFunction({ ...formula, components: [heating] }),
    slopes: toFunction({ ...formula, components: slopes }),
  };
}

type Values = ValuesOf<typeof parameters>;

/** All that follows from the data, whatever the method. `form` holds the terms in T. */
function withData(mesh: Mesh, values: Values, T: Field, form: WeakForm): ModelProblem {
  const { given, source, slopes } = readData(values, mesh.dimension);
  return {
    fields: [T],
    quantities: ['temperature'],
    equations: [form, dx(-1, source, test(T))],
    balances: [T],
    constraints: held(T, mesh.exteriorFacets(), [given]),
    initial: [{ field: T, f: given }],
    blocks: () => [{ fields: [T], own: true, form: [] }],
    assess(space, x, time) {
      if (!slopes) return {};
      const temperatureError = Math.sqrt(squaredError(space, value(T), x, given, time).error);
      const gradientError = Math.sqrt(squaredError(space, gradient(T), x, slopes, time).error);
      return { figures: { temperatureError, gradientError } };
    },
  };
}

function pose(mesh: Mesh, values: Values): ModelProblem {
  const T = { name: 'T', element: lagrange(mesh.dimension, DEGREES[values.elements], 1) };
  return withData(mesh, values, T, [dx(dt(T), test(T)), dx(values.k, grad(T), grad(test(T)))]);
}

const language: ModelLanguage<typeof parameters> = {
  vocabulary: heat,
  textFor: ({ elements }) => heatText(elements.toUpperCase()),
  pose(mesh, values, method, constants) {
    const T = { name: 'T', element: method.fields[0].element.make(mesh.dimension, false) };
    const at = (tau?: number) => toAlgebra(method, heat, { mesh, T, k: values.k }, constants, tau);
    return {
      ...withData(mesh, values, T, at().equations()),
      ...(method.blocks.length > 0 && { blocks: (tau) => at(tau).blocks(method.blocks) }),
    };
  },
};

export const model: PosedModel<typeof parameters> = {
  parameters,
  mesh: UNIT_SQUARE,
  leastDimension: 1,
  time: HEAT_STEPS,
  solvers: ['direct', 'block'],
  figures: { temperatureError: 'L² error of T', gradientError: 'L² error of ∇T' },
  check({ method, parameters: { elements } }) {
    if (method?.form !== undefined && elements !== parameters.elements.default)
      refuse('parameters.elements', 'The typed method names its own element. Remove this.');
  },
  pose,
  language,
};
