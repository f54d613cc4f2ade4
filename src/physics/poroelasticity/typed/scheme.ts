// Makes a scheme of a typed method. It goes through `defineScheme`, as the built-in ones do.
import { broken } from '../../../fem/elements/broken.ts';
import { isVirtual } from '../../../language/elements.ts';
import { readMethod, statementsOf, type Method } from '../../../language/method.ts';
import type { Block } from '../../../language/blocks.ts';
import { entryOf, fail, located } from '../../../language/syntax.ts';
import { toAlgebra } from '../../../language/to-algebra.ts';
import { typedConstants } from '../../../language/options.ts';
import { unknownName } from '../../../refusals/suggest.ts';
import { bubbleUnknowns } from '../parts/bubbles.ts';
import { defineScheme, whole } from '../schemes/define.ts';
import type { Scheme, SchemeDefinition, Step } from '../schemes/scheme.ts';
import type { Limits } from '../schemes/limits.ts';
import { sharedOptions } from '../schemes/options.ts';
import { contentZones, solidZones } from '../schemes/solid-zones.ts';
import type { Spaces } from '../schemes/unknowns.ts';
import { byRole, checkRoles } from './role-checks.ts';
import { doubtsAbout, uses, weaknessesOf } from './stability.ts';
import { roles, type RoleName } from './roles.ts';
import { poroelasticity } from './vocabulary.ts';

export interface TypedScheme extends Scheme {
  method: Method;
}

/** Made once for each dimension, since what is computed from an element is kept by it. */
function spacesOf({ fields }: Method): (dimension: number) => Spaces {
  const made: Spaces[] = [];
  return (d) =>
    (made[d] ??= Object.fromEntries(
      fields.map(({ role, kind, element, isBroken }) => {
        const plain = element.make(d, kind.isVector ?? false);
        return [roles[role as RoleName].space, isBroken ? broken(plain) : plain];
      }),
    ) as unknown as Spaces);
}

/** What the blocks of a scheme rely on. */
const layoutOf = (spaces: Spaces) =>
  Object.entries(spaces)
    .map(([role, element]) => `${role} ${Boolean(element.parts)} ${Boolean(element.virtual)}`)
    .sort()
    .join();

/** The preconditioners, splittings and condensation of the scheme that `solvers as` names. */
function borrowed(
  method: Method,
  spaces: (d: number) => Spaces,
  known: Record<string, Scheme>,
): Partial<SchemeDefinition> {
  const word = statementsOf(method.statements, 'solvers').at(-1)?.scheme;
  if (!word) return {};
  const lenders = Object.keys(known).filter((name) => known[name].definition);
  const lender =
    entryOf(known, word.text)?.definition ??
    fail(word, 'unknown-name', unknownName('scheme', word.text, lenders));
  if (layoutOf(lender.spaces(2, {})) !== layoutOf(spaces(2)))
    fail(
      word,
      'solvers',
      `"${word.text}" has other fields than this method, so its solvers do not fit. Remove this line.`,
    );
  const { blocks, preconditioners, splitting, splittings, eliminated, amend } = lender;
  // An error estimator belongs to the lender's own equations.
  return {
    blocks,
    preconditioners,
    splitting,
    splittings,
    eliminated,
    amend: (...given) => ({ ...amend?.(...given), estimate: undefined }),
  };
}

function ownSolvers(method: Method): Partial<SchemeDefinition> {
  const { blocks, stages, statements } = method;
  const built = (step: Step, all: Block[]) =>
    toAlgebra(method, poroelasticity, step, typedConstants(step.options), step.tau).blocks(all);
  const kept = (step: Step) =>
    built(step, blocks)
      .map((block) => ({
        ...block,
        fields: block.fields.filter((field) => step.traces.length === 0 || !step.w.includes(field)),
      }))
      .filter(({ fields }) => fields.length > 0);
  return {
    ...(blocks.length > 0 && { blocks: kept, preconditioners: undefined }),
    ...(stages.length > 0 && {
      splitting: (step) => ({ blocks: built(step, stages) }),
      splittings: { typed: { title: 'As typed', options: [] } },
    }),
    ...(statementsOf(statements, 'eliminate').length > 0 && {
      eliminated: ({ u, w, traces }) => [
        ...(u.element.dimension > 1 ? [bubbleUnknowns(u)] : []),
        ...whole(traces.length > 0 ? w : []),
      ],
    }),
  };
}

function limitsOf(method: Method): Limits {
  const { displacement, content } = byRole(method);
  return {
    ...(content && { networks: 'A fluid content describes one fluid.' }),
    ...(displacement.element.family === 'CR' && {
      axisymmetry: 'Around an axis, the jumps of CR1 would lose volume.',
    }),
    ...(isVirtual(displacement.element) && {
      axisymmetry: 'The projections of virtual elements know nothing of the radius.',
      elasticRegion: 'The pressure of virtual elements fills every polygon.',
    }),
  };
}

/** `known` are the schemes that it can borrow solvers from. Throws a FormError. */
export function readScheme(text: string, known: Record<string, Scheme>): TypedScheme {
  const method = readMethod(text, poroelasticity);
  checkRoles(method);
  const { displacement, facet_displacement, flux, total_pressure, content } = byRole(method);
  const spaces = spacesOf(method);
  const scheme = defineScheme({
    title: method.title,
    family: 'Typed',
    description: `A typed method, with ${method.fields.map(({ trial, element }) => `${trial} in ${element.name}`).join(', ')}.`,
    options: sharedOptions('integrator'),
    // An interval has no tangents.
    dimensions: method.dimensions.filter((d) => d > 1 || !facet_displacement),
    limits: limitsOf(method),
    viscous: uses(method, 'viscosity'),
    polygons: isVirtual(displacement.element),
    weaknesses: (_, problem) => weaknessesOf(method, problem?.mesh.dimension ?? 2),
    doubts: (problem) =>
      doubtsAbout(method, problem.mesh.dimension, problem).map((doubt) => ({
        code: doubt.code,
        message: located(text, doubt),
      })),
    spaces,
    zones: content
      ? contentZones
      : (problem) =>
          total_pressure?.acrossMaterials && !problem.elastic ? undefined : solidZones(problem),
    holdsTangentsWeakly: displacement.element.family === 'BDM',
    fluxRule: method.terms.some(
      ({ test, domain }) => test.field === flux && domain.word === 'vertex',
    )
      ? 'vertex'
      : undefined,
    equations: (biot) =>
      toAlgebra(method, poroelasticity, biot, typedConstants(biot.options)).equations(),
    ...borrowed(method, spaces, known),
    ...ownSolvers(method),
  });
  return { ...scheme, method };
}
