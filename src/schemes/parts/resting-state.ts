// Loads that keep ground at rest in the initial state that it is given. Each restores a part of the
// initial stress or pressure that a scheme's spaces cannot see, and vanishes with the mesh size.
import { div, value, type Operand } from '../../fem/forms.ts';
import type { Load } from '../../fem/loads.ts';
import { facetProjection, lessCellMean, normalPart, timesNormal } from '../../fem/operands.ts';
import { isZero } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import type { Problem } from '../../models/poroelasticity.ts';
import { times, type Part } from './part.ts';

/** The initial pressures that bear weight. Others are a state that is to decay, and need no care. */
function restingNetworks({ networks, initialStress }: Problem) {
  return networks.filter(
    ({ fluidWeight }) => !isZero(initialStress) || fluidWeight.some(({ f }) => !isZero(f)),
  );
}

/** ∫ α (p₀ − its cell mean) div v, for a pressure that is constant in each cell. */
export function restingPressure(problem: Problem, u: Field): Part {
  const operator = (field: Field) => lessCellMean(div(field));
  return {
    loads: restingNetworks(problem)
      .filter(({ initialPressure }) => !initialPressure.constant)
      .map(({ alpha, initialPressure: f }) => ({
        field: u,
        operator,
        f,
        coefficient: alpha,
        factor: 1,
      })),
  };
}

/**
 * Σ ⟨(σ₀ − Σ αᵢ p₀ᵢ) n, v − its facet mean⟩ over the sides of all cells, except those that are loaded
 * or free, for a displacement whose jumps have no mean.
 */
export function restingStressOnJumps(problem: Problem, u: Field): Part {
  const { mesh, initialStress, displacement, plates } = problem;
  const held = new Set([...displacement, ...plates].flatMap(({ facets }) => [...facets]));
  const free = mesh.exteriorFacets().filter((facet) => !held.has(facet));
  const onJumps = (trace: (v: Operand) => Operand, data: Pick<Load, 'f' | 'coefficient'>) =>
    [value(u), facetProjection(value(u), 0)].flatMap((v, n): Load[] => {
      const load = { field: u, operator: () => trace(v), ...data };
      const factor = n === 0 ? 1 : -1;
      return [
        { ...load, cellBoundaries: true, factor },
        { ...load, facets: free, factor: -factor },
      ];
    });
  return {
    loads: [
      ...onJumps(timesNormal, { f: initialStress }),
      ...restingNetworks(problem).flatMap(({ alpha, initialPressure: f }) =>
        onJumps(normalPart, { f, coefficient: times(-1, alpha) }),
      ),
    ],
  };
}
