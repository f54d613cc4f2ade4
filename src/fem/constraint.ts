import { type PointFunction } from './point-function.ts';
import type { Field } from './space.ts';
import { type FreeMotion } from './rigid-motions.ts';
import { type Sites } from '../mesh/sites.ts';

/** An essential condition: on these facets, one component of a field is the scalar f. */
export interface Constraint {
  field: Field;
  facets: Int32Array;
  /** Vertices and edges that it holds too. The element must have nodes there, and the component be an axis. */
  sites?: Sites;
  /** It fixes just enough unknowns to stop these motions, for an element without nodes at vertices. */
  stops?: FreeMotion[];
  /** An axis (0 for a scalar), the outward normal, or every direction along the facets (where f must be zero). */
  component: number | 'normal' | 'tangent';
  f: PointFunction;
}
