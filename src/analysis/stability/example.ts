import type { WeakForm } from '../../fem/algebra/index.ts';
import type { Constraint } from '../../fem/constraint.ts';
import { constantFunction } from '../../fem/point-function.ts';
import type { Field } from '../../fem/space.ts';
import type { Mesh } from '../../mesh/mesh.ts';

export type Coefficient = 'kappa' | 'lambda' | 'c0' | 'alpha' | 'mu' | 't' | 'slip';

export type Values = Record<Coefficient, number> & {
  elements: 'p2' | 'bdm1';
  blocks: 'robust' | 'simplified';
};

/** A field, and what it is in the words of a colour bar. */
export interface Unknown extends Field {
  quantity: string;
  hasZeroMean?: boolean;
  /** It exists only in these cells. Unlike a `support`, this lets it meet fields across a facet. */
  cells?: Int32Array;
}

/** The system a(u, v) + b(v, p) + b(u, q) − c(p, q), and its norms. */
export interface SaddleForms {
  V: Unknown[];
  Q: Unknown[];
  constraints: Constraint[];
  a: WeakForm;
  b: WeakForm;
  c: WeakForm;
  /** The seminorm |q|². */
  d: WeakForm;
  /** d is the L² norm of the sum of these fields, and is to leave out its mean. */
  dWithoutMeanOf?: Field[];
  /** d also has weight·‖q‖² in H^(−1/2) of these facets. */
  dOnInterface?: { field: Field; facets: Int32Array; weight: number };
  /** The practical blocks are a + e and d + c. It is also the mirrored construction's seminorm. */
  e?: WeakForm;
  /** Stands for c in the practical block. */
  simplerC?: WeakForm;
}

export interface Example {
  title: string;
  uses: (keyof Values)[];
  pose(mesh: Mesh, values: Values): SaddleForms;
}

/** Makes the normal or tangential part of a field zero on the boundary. */
export const noTrace = (mesh: Mesh, field: Field, component: 'normal' | 'tangent'): Constraint => ({
  field,
  facets: mesh.exteriorFacets(),
  component,
  f: constantFunction([0]),
});
