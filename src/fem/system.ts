import type { Arena } from '../kernels/heap.ts';
import { BlockMatrix, fixedFlags } from '../linalg/block-matrix.ts';
import type { BlockSet } from '../linalg/blocks.ts';
import { eliminateGroups } from '../linalg/groups/eliminate.ts';
import { restrictBlocks } from '../linalg/groups/restrict.ts';
import { indexRange, type Mesh } from '../mesh/mesh.ts';
import { coarsenFacets } from '../mesh/coarsen-facets.ts';
import { assemble } from './assemble.ts';
import { fixedDofs } from './constraints.ts';
import type { Constraint } from './constraint.ts';
import { coarsenForm, type Form } from './forms.ts';
import { Space, type Field } from './space.ts';
import { withConstraintAxes } from './vertex-conditions.ts';

/**
 * An operator on some of the fields, signed as in the system: negative on multipliers. It must be
 * definite, except in a splitting, where it may be a saddle point and is then factorised.
 */
export interface DiagonalBlock {
  fields: readonly Field[];
  form: Form;
  /** The form is added to the system's own block on these fields, after any condensation. */
  own?: boolean;
  /**
   * The block is the Schur complement without these, which may belong to further fields. It takes
   * the place of the system's condensation, also in the `own` terms.
   */
  eliminated?: readonly Eliminated[];
  /** Only its diagonal is inverted, whatever the inner solver. */
  jacobi?: boolean;
  /** Further forms on the same fields. Each is inverted alone, and the inverses are added. */
  plusInversesOf?: Form[];
  /** The whole block after the substitution fields = mixing · new fields, which it does not couple. */
  decoupled?: { mixing: number[][]; form: Form };
}

/** A sweep solves these blocks in turn, each for the residual that the others have left. */
export interface Splitting {
  /** Usually `own` blocks, whose forms are the stabilising terms. */
  blocks: DiagonalBlock[];
  /** Another sweep, as indices of blocks. A second visit replaces the first: Uzawa is p, w, p, u. */
  visits?: number[];
}

/** The keys of `solver` that tune a splitting. A scheme has its own defaults. */
export interface SplittingParameters {
  /** γ, or γ₁. */
  gamma?: number;
  gamma2?: number;
  L?: number;
}

/** A splitting as menus and validation see it. */
export interface NamedSplitting {
  title: string;
  options: (keyof SplittingParameters)[];
}

/** Unknowns to eliminate. Their block of the matrix must split into small independent groups. */
export interface Eliminated {
  field: Field;
  /** Only the unknowns on entities of this dimension, such as bubbles. Default: all. */
  entity?: number;
}

/** A symmetric operator before assembly. */
export interface WeakOperator {
  fields: readonly Field[];
  form: Form;
  constraints: readonly Constraint[];
  /** The blocks of its parameter-robust preconditioner, or of the one named, made on demand. */
  blocks?: (name?: string) => DiagonalBlock[];
  splitting?: (name: string, parameters: SplittingParameters) => Splitting;
  /** What eliminating the displacement adds to the multipliers' block, estimated by mass matrices. */
  solidYield?: () => Form;
  /** Solvers work on the Schur complement that is left without these. */
  eliminated?: readonly Eliminated[];
}

/** The operator on one mesh. */
export interface System extends WeakOperator {
  space: Space;
  matrix: BlockMatrix;
  /** After condensation: the part of the matrix that the form does not describe. */
  correction?: BlockSet;
}

export function numberUnknowns(mesh: Mesh, { fields, constraints }: WeakOperator) {
  const space = new Space(withConstraintAxes(mesh, constraints), fields);
  return { space, fixed: fixedDofs(space, constraints) };
}

export function systemOf(operator: WeakOperator, space: Space, matrix: BlockMatrix): System {
  const { fields, form, constraints, blocks, splitting, solidYield, eliminated } = operator;
  return { fields, form, constraints, blocks, splitting, solidYield, eliminated, space, matrix };
}

/** Numbers the unknowns and assembles the matrix, which lives as long as the arena. */
export function assembleSystem(mesh: Mesh, operator: WeakOperator, arena: Arena): System {
  const { space, fixed } = numberUnknowns(mesh, operator);
  return systemOf(operator, space, assemble(space, operator.form, fixed, arena));
}

/** The same operator rediscretised on the mesh that the system's mesh refines. */
export function coarsenSystem(system: System, coarse: Mesh, arena: Arena): System {
  const fine = system.space.mesh;
  const form = coarsenForm(system.form, fine, coarse);
  const constraints = system.constraints.map((constraint) => ({
    ...constraint,
    facets: coarsenFacets(constraint.facets, fine, coarse),
  }));
  const blocks = () =>
    (system.blocks?.() ?? []).map((block) => ({
      ...block,
      form: coarsenForm(block.form, fine, coarse),
    }));
  const solidYield = () => coarsenForm(system.solidYield?.() ?? [], fine, coarse);
  return assembleSystem(
    coarse,
    { fields: system.fields, form, constraints, blocks, solidYield },
    arena,
  );
}

/** The terms that couple these fields with each other. */
export function termsWithin(form: Form, fields: readonly Field[]): Form {
  return form.filter(
    ({ test, trial }) => fields.includes(test.field) && fields.includes(trial.field),
  );
}

/** For each unknown of a space, its number in a space of fewer fields, or −1. */
function numbersIn(part: Space, whole: Space): Int32Array {
  const numberOf = new Int32Array(whole.size).fill(-1);
  for (const field of part.fields) {
    const { start, end } = part.range(field);
    for (let i = start, dof = whole.range(field).start; i < end; i++) numberOf[dof++] = i;
  }
  return numberOf;
}

/** 1 for each of the named unknowns that is not fixed. */
export function flagEliminated({ space, matrix }: System, named: readonly Eliminated[]) {
  const flags = new Uint8Array(space.size);
  for (const { field, entity } of named) {
    let { start } = space.range(field);
    field.element.dofsPerEntity.forEach((each, dimension) => {
      if (each === 0) return;
      const end = start + each * space.mesh.entities(dimension).count;
      if (dimension === (entity ?? dimension)) flags.fill(1, start, end);
      start = end;
    });
  }
  for (const dof of matrix.fixed) flags[dof] = 0;
  return flags;
}

/** A block's terms on these fields, before any condensation. */
function assembleTerms(
  system: System,
  block: DiagonalBlock,
  fields: readonly Field[],
  arena: Arena,
): System {
  const constraints = system.constraints.filter(({ field }) => fields.includes(field));
  const form = termsWithin(block.own ? [...system.form, ...block.form] : block.form, fields);
  return assembleSystem(system.space.mesh, { fields, form, constraints }, arena);
}

/** The part of a condensed system on the fields of `plain`. */
function restricted(plain: System, whole: System, correction: BlockSet | undefined, arena: Arena) {
  const { size, parts } = plain.matrix;
  const numberOf = numbersIn(plain.space, whole.space);
  const fixed = whole.matrix.fixed.map((dof) => numberOf[dof]).filter((dof) => dof >= 0);
  const kept = correction && restrictBlocks(correction, numberOf, size, arena);
  const matrix = new BlockMatrix(size, kept ? [...parts, kept] : parts, fixed.sort());
  return { ...plain, matrix, correction: kept };
}

/** The Schur complement in the same numbering, where the eliminated unknowns count as fixed. */
export function complementOf(system: System, isEliminated: Uint8Array, correction: BlockSet) {
  const { size, parts, fixed } = system.matrix;
  const isFixed = fixedFlags(size, fixed);
  const gone = indexRange(size).filter((dof) => isFixed[dof] || isEliminated[dof]);
  return { ...system, matrix: new BlockMatrix(size, [...parts, correction], gone), correction };
}

/** A block as a system of its own. What is fixed or eliminated in the system is fixed in it. */
export function assembleBlock(system: System, block: DiagonalBlock, arena: Arena): System {
  const { fields, own, eliminated } = block;
  const plain = assembleTerms(system, block, fields, arena);
  if (!eliminated) {
    return system.correction
      ? restricted(plain, system, own ? system.correction : undefined, arena)
      : plain;
  }
  if (eliminated.length === 0) return plain;

  const scratch = arena.child();
  const all = [...new Set([...fields, ...eliminated.map(({ field }) => field)])];
  const whole = assembleTerms(system, block, all, scratch);
  const isEliminated = flagEliminated(whole, eliminated);
  const { correction } = eliminateGroups(whole.matrix, isEliminated, scratch);
  const result = restricted(
    plain,
    complementOf(whole, isEliminated, correction),
    correction,
    arena,
  );
  scratch.dispose();
  return result;
}

/** Copies the fields that two spaces on one mesh have in common. */
export function copyFields(from: Space, x: Float64Array, to: Space, y: Float64Array): void {
  for (const field of from.sharedWith(to)) {
    const { start, end } = from.range(field);
    y.set(x.subarray(start, end), to.range(field).start);
  }
}
