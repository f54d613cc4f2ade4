import { readOperators } from './operators.ts';
import type { Frequency } from './stencil.ts';
import { slowestMode, twoGridSymbol } from './two-grid.ts';
import { waveOn } from './wave.ts';
import { Space } from '../../fem/space.ts';
import { box } from '../../mesh/box.ts';
import type { Damping } from '../../solvers/definition.ts';
import type { FieldView, MeshView } from '../../run/events.ts';
import { fourierMethod } from './method.ts';
import { requireFinite } from './report.ts';
import { fieldViews } from '../../run/outputs/views.ts';
import { meshView } from '../../physics/mesh-view.ts';
import { resolveScenario } from '../../scenario/resolve.ts';
import type { ScenarioInput } from '../../scenario/schema.ts';

export interface ModeView {
  theta: Frequency;
  /** What one cycle multiplies its size by. */
  factor: number;
  /** The lower left corner of the scenario's mesh. */
  mesh: MeshView;
  /** Their common amplitude is arbitrary. */
  fields: FieldView[];
}

/** Any more, and waves as short as two cells could not be made out. */
const MOST_CELLS = 16;

/** The error at one frequency that a two-grid cycle reduces least. */
export function fourierMode(input: ScenarioInput, damping: Damping, theta: Frequency): ModeView {
  const method = fourierMethod(resolveScenario(input));
  const { cellSize, operator } = method;
  const operators = readOperators(method);
  const { modulus, vector } = slowestMode(twoGridSymbol(operators, theta), damping);
  const cells = method.cells.map((count) => Math.min(count, MOST_CELLS));
  const size = cells.map((count, axis) => count * cellSize[axis]);
  const space = new Space(box(size, cells), operator.fields);
  const wave = waveOn(space, cellSize, theta, vector, operators.scales);
  const fields = fieldViews(space, operator, wave);
  return { theta, factor: requireFinite(modulus), mesh: meshView(space.mesh), fields };
}
