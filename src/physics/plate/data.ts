// A plate's expressions as functions. An exact solution supplies the load and the initial values.
import type { Expression, Variable } from '../../expressions/algebra.ts';
import { derivative } from '../../expressions/derivative.ts';
import { refuse } from '../../refusals/errors.ts';
import { Reader, toFunction } from '../../expressions/reader.ts';
import type { PlateValues } from './parameters.ts';

export function checkPlate(values: PlateValues): void {
  const { domain, exact, edges, patches, sensors } = values;
  const isOff = (box: number[]) =>
    [0, 1].some((a) => box[a] >= domain[a + 2] || box[a + 2] <= domain[a]);
  const boxes = { sensors, patches: patches.map(({ box }) => box) };
  for (const [key, list] of Object.entries(boxes)) {
    if (list.some(isOff))
      refuse(`parameters.${key}`, `One of the ${key} misses the domain. Move or remove it.`);
  }
  readData(values);
  if (exact === undefined) return;
  if (edges !== 'clamped' || patches.length > 0) {
    refuse('parameters.exact', 'An exact solution needs clamped edges and no patches.');
  }
  if ([values.initial, values.velocity, values.load].some((given) => given !== undefined)) {
    refuse(
      'parameters.exact',
      'An exact solution sets the load and the initial values. Give it alone, with the problem "manufactured".',
    );
  }
}

export function readData(values: PlateValues) {
  const reader = new Reader(2, { c: values.stiffness });
  const { algebra } = reader;
  const read = (key: 'initial' | 'velocity' | 'load' | 'exact') =>
    reader.scalar(values[key] ?? 0, `parameters.${key}`).components[0];
  const d = (f: Expression, ...variables: Variable[]) =>
    variables.reduce((g, variable) => derivative(algebra, g, variable), f);
  const laplacian = (f: Expression) => algebra.sum(d(f, 'x', 'x'), d(f, 'y', 'y'));
  const jet = (f: Expression) => [f, d(f, 'x'), d(f, 'y'), d(f, 'x', 'y')];

  const exact = values.exact === undefined ? undefined : read('exact');
  const load = exact
    ? algebra.sum(
        d(exact, 't', 't'),
        algebra.product(values.stiffness, laplacian(laplacian(exact))),
      )
    : read('load');
  const compiled = (key: string, components: Expression[]) =>
    toFunction({ path: `parameters.${exact ? 'exact' : key}`, components });
  return {
    exact: exact && compiled('exact', [exact]),
    load: compiled('load', [load]),
    loadRate: compiled('load', [d(load, 't')]),
    initial: compiled('initial', jet(exact ?? read('initial'))),
    velocity: compiled('velocity', jet(exact ? d(exact, 't') : read('velocity'))),
  };
}
