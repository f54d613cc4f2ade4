// What the roles of poroelasticity ask of each other, so that the standard conditions hold.
import type { DeclaredField } from '../../../language/declarations.ts';
import { statementsOf, type Method } from '../../../language/method.ts';
import { fail } from '../../../language/syntax.ts';
import { roles, type RoleName } from './roles.ts';

export type Fields = Partial<Record<RoleName, DeclaredField>> &
  Record<'displacement' | 'pressure', DeclaredField>;

export const byRole = ({ fields }: Method) =>
  Object.fromEntries(fields.map((field) => [field.role, field])) as Fields;

export const includes = ({ inclusions }: Method, name: string) =>
  inclusions.some((each) => each.name === name);

function checkFields(method: Method): void {
  const {
    displacement,
    facet_displacement,
    flux,
    total_pressure,
    content,
    pressure,
    facet_pressure,
  } = byRole(method);
  for (const field of method.fields) {
    if (field.isBroken && field !== flux)
      fail(field.at, 'role', 'Only a flux can be broken. For a pressure that jumps, choose DG.');
    if (
      field.acrossMaterials &&
      (field !== total_pressure || field.element.family !== 'P' || content)
    )
      fail(
        field.at,
        'role',
        '"across materials" is for a continuous total pressure without a content. Remove it.',
      );
  }
  if (flux?.isBroken && (!facet_pressure || flux.element.family.startsWith('V')))
    fail(
      flux.at,
      'role',
      'A broken flux is in RT or BDM, and needs a pressure on the facets to join it: facet_pressure phat, qhat in F0',
    );
  if (facet_pressure && !flux?.isBroken)
    fail(
      facet_pressure.at,
      'role',
      'A pressure on the facets joins a broken flux. Declare one: flux w, r in broken RT0',
    );
  if (facet_displacement && displacement.element.family !== 'BDM')
    fail(
      facet_displacement.at,
      'role',
      'A displacement on the facets joins the tangents of one in BDM. Choose that, or remove this.',
    );
  if (content && total_pressure?.element.family !== 'P')
    fail(
      content.at,
      'role',
      'A fluid content goes with a continuous total pressure. Declare one: total_pressure xi, zeta in P1',
    );
  if (pressure.element.family === 'VDG' && !flux)
    fail(pressure.at, 'role', 'A pressure on polygons needs a flux.');
}

function checkInclusions(method: Method): void {
  const { displacement, flux, pressure } = byRole(method);
  const [solid, fluid] = [displacement.element.family, pressure.element.family];
  const holdsWeakly = !flux && fluid !== 'P';
  const suits: Record<string, [boolean, string]> = {
    held_tangents: [solid === 'BDM', 'a displacement in BDM'],
    robust_load: [solid === 'BR', 'a displacement in BR1'],
    resting_jumps: [!solid.startsWith('V'), 'a displacement on simplices'],
    weak_drains: [holdsWeakly, 'a pressure that jumps, without a flux'],
    gauge: [fluid === 'EG', 'a pressure in EG1'],
  };
  for (const { name, at } of method.inclusions) {
    const [isSuited, what] = suits[name] ?? [true];
    if (!isSuited) fail(at, 'include', `${name} is for ${what}. Remove it.`);
  }
  const needed: [string, boolean, DeclaredField, string][] = [
    [
      'held_tangents',
      solid === 'BDM',
      displacement,
      'The unknowns of BDM hold only the normal part of a given displacement',
    ],
    [
      'weak_drains',
      holdsWeakly,
      pressure,
      'A pressure that jumps has no unknowns on the boundary to hold',
    ],
    [
      'gauge',
      fluid === 'EG',
      pressure,
      'Both parts of EG1 hold the constants, which makes the matrix singular',
    ],
  ];
  for (const [name, isNeeded, { at }, reason] of needed)
    if (isNeeded && !includes(method, name))
      fail(at, 'include', `${reason}. Add: include ${name}(10/h)`);
}

function checkSolvers(method: Method): void {
  const { displacement, content } = byRole(method);
  const isMultiplier = ({ role }: DeclaredField) => /pressure/i.test(roles[role as RoleName].space);
  for (const { fields, at } of method.blocks) {
    if (fields.some(isMultiplier) && !fields.every(isMultiplier))
      fail(
        at,
        'block',
        'A block must be definite, so it cannot mix pressures with other fields. Make two blocks, or a split.',
      );
    if (content)
      fail(at, 'block', 'A fluid content has no block to precondition with. Remove the blocks.');
  }
  for (const statement of statementsOf(method.statements, 'eliminate')) {
    const ofSolid = method.terms.filter(
      ({ trial, test }) => trial.field === displacement && test.field === displacement,
    );
    if (
      displacement.element.family !== 'BR' ||
      ofSolid.some(({ domain }) => domain.word !== 'diagonal_bubbles')
    )
      fail(
        statement,
        'eliminate',
        'Bubbles can be eliminated from BR1, once every term in the displacement alone ends in dx(diagonal_bubbles).',
      );
  }
}

/** Throws a FormError. */
export function checkRoles(method: Method): void {
  checkFields(method);
  checkInclusions(method);
  checkSolvers(method);
}
