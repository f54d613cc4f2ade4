// The matrices that preconditioners are built from, on the rows of an exported system.
import type { Field } from '../../fem/space.ts';
import type { System } from '../../fem/system.ts';
import type { Arena } from '../../kernels/heap.ts';
import { multigridSettings } from '../../solvers/multigrid/hierarchy.ts';
import type { Prepared } from '../posed.ts';
import { schemeOf } from '../../scenario/registry.ts';
import { exportBlock, type ExportedBlock } from './blocks.ts';
import { massMatrices, type MassMatrix } from './mass.ts';
import { prolongations, whyNotNested, type Prolongation } from './prolongations.ts';

export interface Operators {
  mass: MassMatrix[];
  /** Which blocks these are, if the scheme has a choice. */
  preconditioner?: string;
  blocks: ExportedBlock[];
  prolongations: Prolongation[];
  /** What is missing, and why. */
  notes: string[];
}

function blocksOf({ scenario }: Prepared, system: System, arena: Arena) {
  const { solver } = scenario;
  const { preconditioners = {} } = schemeOf(scenario);
  if (!system.blocks) return { blocks: [] };
  const preconditioner = solver.preconditioner ?? Object.keys(preconditioners).at(0);
  const blocks = system.blocks!(preconditioner).map((block) => exportBlock(system, block, arena));
  return { preconditioner, blocks: blocks.filter(({ indices }) => indices.length > 0) };
}

function hierarchyOf({ scenario, meshes, discretisation }: Prepared, system: System, arena: Arena) {
  const { hints } = discretisation;
  const { smoother, interpolation, levels = meshes.length } = scenario.solver;
  const settings = multigridSettings({ smoother, interpolation }, { system, meshes, hints });
  // Quadratic spaces are nested, and are exported with the prolongation that shows it.
  const interpolationOf = (field: Field) =>
    hints.nearlyIncompressible.includes(field) && field.element.order === 1
      ? settings.interpolation
      : 'canonical';
  return prolongations(system, meshes.slice(-levels), interpolationOf, arena);
}

export function operatorsOf(prepared: Prepared, system: System, arena: Arena): Operators {
  const preconditioner = blocksOf(prepared, system, arena);
  const obstacle = whyNotNested(system, prepared.meshes);
  const notes = [];
  if (preconditioner.blocks.length === 0) {
    notes.push(`No blocks: "${prepared.scenario.method.scheme}" has no block preconditioner.`);
  }
  if (obstacle) notes.push(`No prolongations: ${obstacle}`);
  return {
    mass: massMatrices(system, arena),
    ...preconditioner,
    prolongations: obstacle ? [] : hierarchyOf(prepared, system, arena),
    notes,
  };
}
