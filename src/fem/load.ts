import type { CellPoint } from '../mesh/geometry.ts';
import type { CellValues } from './cell-values.ts';
import { type Operand } from './forms.ts';
import { type PointFunction } from './point-function.ts';
import { type Weight } from './sizes.ts';
import type { Field } from './space.ts';

/** factor·∫ f·v: at a point or over facets if given, otherwise over cells (all, if none are given). */
export interface Load {
  field: Field;
  /** What f multiplies in place of v itself. */
  operator?: (field: Field) => Operand;
  f: PointFunction;
  factor: number;
  /** Further factors, by cell and by the size of the cell or facet. */
  coefficient?: CellValues;
  weight?: Weight;
  cells?: Int32Array;
  facets?: Int32Array;
  /** Over each cell's boundary instead, with its outward normal: all of it, or its `facets`. */
  cellBoundaries?: boolean;
  /** On facets: from each cell with its own normal, against the mean of both cells' coefficients. */
  bothSides?: boolean;
  /** On facets: f is a scalar that multiplies the outward normal. */
  normal?: boolean;
  /** The cells that touch the point; they share f equally. Around an axis, f is that of the whole ring. */
  point?: CellPoint[];
}
