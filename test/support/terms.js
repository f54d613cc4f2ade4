// Terms and loads written out one by one, for tests of assembly that bypass the algebra of forms.
import { value } from '../../src/fem/forms.ts';
import { average, jump, mapped } from '../../src/fem/operands.ts';

export const inner = (coefficient, test, trial = test) => ({ coefficient, test, trial });
export const coupling = (coefficient, test, trial) => ({
  coefficient,
  test,
  trial,
  mirrored: true,
});
export const onFacets = (facets, term) => ({ ...term, facets });
export const onCellBoundaries = (term) => ({ ...term, cellBoundaries: true });
export const lumped = (term) => ({ ...term, lumped: true });
export const weighted = (weight, term) => ({ ...term, weight });
export const transformed = (term, transform) => ({ ...term, transform });
export const stabiliser = (coefficient, field) => ({
  ...inner(coefficient, value(field)),
  stabilising: true,
});
export const scaled = (factor, operand) =>
  mapped(operand, operand.size, (k, j) => (k === j ? factor : 0));

export const couplingOfSums = (coefficient, as, bs) =>
  as.flatMap((a) => bs.map((b) => coupling(coefficient, a, b)));

export const innerOfSums = (coefficient, operands) =>
  operands.flatMap((operand, i) => [
    inner(coefficient, operand),
    ...couplingOfSums(coefficient, [operand], operands.slice(0, i)),
  ]);

/** factor·Σᵢⱼ ∫ matrixᵢⱼ operandᵢ operandⱼ, for a symmetric matrix of numbers given by rows. */
export const quadraticForm = (factor, matrix, operands) =>
  operands.flatMap((row, i) =>
    operands
      .slice(0, i + 1)
      .map((column, j) =>
        (i === j ? inner : coupling)(factor * matrix[i * operands.length + j], row, column),
      ),
  );

/** −⟨{c flux(u)}, [v]⟩ − ⟨[u], {c flux(v)}⟩ + ⟨c penalty [u], [v]⟩, for sums of traces and of fluxes. */
export function interiorPenalty({ coefficient, traces, fluxes, penalty, facets, across }) {
  const jumps = traces.map(jump);
  const means = fluxes.map((flux) => average(scaled(-1, flux)));
  return [
    ...couplingOfSums(coefficient, means, jumps),
    ...innerOfSums(coefficient, jumps).map((term) => ({ ...weighted(penalty, term), across })),
  ].map((term) => onFacets(facets, term));
}

/** factor·⟨f, c penalty v − c flux(v)⟩ */
export function nitscheLoads({ coefficient, traces, fluxes, penalty }, { facets, f }, factor = 1) {
  const load = (operand) => ({
    field: operand.field,
    operator: () => operand,
    coefficient,
    facets,
    f,
  });
  return [
    ...traces.map((trace) => ({ ...load(trace), weight: penalty, factor })),
    ...fluxes.map((flux) => ({ ...load(flux), factor: -factor })),
  ];
}
