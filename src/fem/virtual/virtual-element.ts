import { type Polygon, type Polynomial } from './polygon.ts';

export interface VirtualFunction {
  /** The components at each point of the polygon's `boundary`. */
  trace: number[][];
  /** Its inner unknowns: the means of its products with the element's `tests`. */
  moments: number[];
  /** The dimension of the entity that its unknown belongs to. */
  entity: number;
}

export interface Projection {
  /** By component. */
  value: Polynomial[];
  /** ∂v_c/∂x_a at 2c + a. */
  gradient: Polynomial[];
  /** The unknowns of v − Πv, scaled so that their products sum to the stabilising form. */
  remainder: number[];
}

export interface VirtualElement {
  /** One vector of polynomials for each inner unknown. */
  tests(polygon: Polygon): Polynomial[][];
  project(polygon: Polygon, v: VirtualFunction): Projection;
}
