// The symmetric interior penalty method. On exterior facets it is Nitsche's.
import type { PointFunction } from '../point-function.ts';
import { average, jump, minus, test, type Expression } from './expression.ts';
import { given, ds, over, type Measure, type WeakForm } from './integral.ts';

export interface Penalty {
  /** What is to be continuous, such as p. */
  trace: Expression;
  /** Its flux through a facet, such as k ∇p·n. */
  flux: Expression;
  /** The weight of its jumps, such as k η/h. */
  penalty: Expression;
  across?: Measure['across'];
}

/** −⟨{flux(u)}, [v]⟩ − ⟨[u], {flux(v)}⟩ + ⟨penalty [u], [v]⟩ */
export const interiorPenalty = (
  { trace, flux, penalty, across }: Penalty,
  facets: Int32Array,
): WeakForm => [
  ds(facets)(-1, average(flux), jump(test(trace))),
  ds(facets)(-1, jump(trace), average(test(flux))),
  over({ facets, across })(penalty, jump(trace), jump(test(trace))),
];

/** What those terms gain where the trace is given to be f. */
export const nitscheData = (
  { trace, flux, penalty }: Penalty,
  data: readonly { facets: Int32Array; f: PointFunction }[],
): WeakForm => [given(data, -1, penalty, test(trace)), given(data, test(flux))];

/** The hybridised method, which joins each cell to a field on its facets and not to its neighbours. */
export function hybridPenalty(
  { trace, flux, penalty }: Penalty,
  skeleton: Expression,
  facets?: Int32Array,
): WeakForm {
  const [onSides, gap] = [over({ cellBoundaries: true, facets }), minus(trace, skeleton)];
  return [
    onSides(-1, flux, test(gap)),
    onSides(-1, gap, test(flux)),
    onSides(penalty, gap, test(gap)),
  ];
}
