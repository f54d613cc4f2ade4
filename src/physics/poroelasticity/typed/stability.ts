// What theory says of a typed method's pairs of elements, and of the terms that it leaves out.
import { largest } from '../../../fem/cell-values.ts';
import type { Term } from '../../../language/check-terms.ts';
import type { DeclaredField } from '../../../language/declarations.ts';
import type { NamedElement } from '../../../language/elements.ts';
import type { Method } from '../../../language/method.ts';
import { quantitiesIn } from '../../../language/monomials.ts';
import type { Finding } from '../../../language/syntax.ts';
import type { Problem } from '../problem.ts';
import type { Weakness } from '../schemes/scheme.ts';
import { byRole, includes } from './role-checks.ts';
import { poroelasticity } from './vocabulary.ts';

const namesIn = (term: Term) => quantitiesIn(term.factors).map(({ name }) => name);
export const uses = ({ terms }: Method, name: string) =>
  terms.some((term) => namesIn(term).includes(name));

const within = ({ terms }: Method, field: DeclaredField) =>
  terms.filter(({ trial, test }) => trial.field === field && test.field === field);

/** The inf–sup condition of Stokes' problem, on general meshes of this dimension. */
function controls(solid: NamedElement, { family, degree: m }: NamedElement, d: number): boolean {
  const k = solid.degree;
  if (d === 1) return (solid.family === 'MINI' ? 2 : k) > m;
  switch (solid.family) {
    case 'P':
    case 'VP':
      if (family === 'P') return k > m;
      return k >= m + d || (d === 2 && k > m && k >= (solid.family === 'VP' ? 2 : 4));
    case 'MINI':
      return family === 'P' && m === 1;
    case 'BDM':
      return m < k || (m === k && family !== 'DG');
    default:
      return m === 0 || (m === 1 && family !== 'DG' && family !== 'VDG' && solid.family !== 'BR');
  }
}

/** It has a term in this pressure alone that vanishes with the mesh size. */
const isStabilised = (method: Method, field: DeclaredField) =>
  within(method, field).some(
    (term) =>
      !namesIn(term).some((name) => name === 'k' || name === 'k_max') &&
      (term.domain.name !== 'dx' ||
        term.domain.word !== undefined ||
        term.trial.outer === 'mean' ||
        namesIn(term).some((name) => poroelasticity.quantities[name].isSize)),
  );

/** The pressure that acts on the solid, if the displacement does not control it. */
function uncontrolled(method: Method, d: number): DeclaredField | undefined {
  const { displacement, total_pressure, pressure } = byRole(method);
  const acting = total_pressure ?? pressure;
  return controls(displacement.element, acting.element, d) || isStabilised(method, acting)
    ? undefined
    : acting;
}

const divergenceDegree = ({ family, degree }: NamedElement) =>
  family.endsWith('RT') ? degree : degree - 1;

function unstablePairs(method: Method, d: number): Finding[] {
  const { displacement, flux, pressure } = byRole(method);
  const acting = uncontrolled(method, d);
  const doubt = ({ at }: DeclaredField, message: string) => ({
    ...at,
    code: 'unstable-pair',
    message,
  });
  const pair = (a: DeclaredField, b: DeclaredField) =>
    `${a.element.name} – ${b.element.name} is not inf–sup stable`;
  const doubts: Finding[] = [];
  if (acting) {
    const when = acting === pressure ? 'where storage and τk are small' : 'as ν nears 0.5';
    const cure =
      acting.element.family === 'P'
        ? 'a local projection or h^2 times a Laplacian'
        : 'a penalty on its jumps';
    doubts.push(
      doubt(
        displacement,
        `${pair(displacement, acting)} in ${d}D, so ${acting.trial} can oscillate ${when}. Enrich the displacement, or stabilise ${acting.trial} with ${cure}.`,
      ),
    );
  }
  if (flux && divergenceDegree(flux.element) < pressure.element.degree) {
    doubts.push(
      doubt(
        flux,
        `${pair(flux, pressure)}, since the divergence of ${flux.trial} is of lower degree than ${pressure.trial}. Raise the flux’s degree, or lower the pressure’s.`,
      ),
    );
  }
  return doubts;
}

/** Coefficients that the problem gives, and that the method has no term for. */
function omissions(method: Method, { networks }: Problem): Finding[] {
  const given = {
    c: ['storage', networks.map(({ storage }) => storage), 'c*dt(p)*q*dx'],
    beta: [
      'transfer between networks',
      networks.flatMap(({ transfer }) => transfer),
      'sum(j, beta[j]*(p - p[j]))*q*dx',
    ],
  } as const;
  return Object.entries(given)
    .filter(([name, [, values]]) => !uses(method, name) && values.some((each) => largest(each) > 0))
    .map(([name, [what, , term]]) => ({
      ...byRole(method).pressure.at,
      code: 'missing-term',
      message: `The problem has ${what}, and no term uses ${name}, so it is left out. The usual term is ${term}.`,
    }));
}

/** All that may not be meant, in this dimension and on this problem. */
export const doubtsAbout = (method: Method, dimension: number, problem?: Problem): Finding[] => [
  ...method.doubts,
  ...unstablePairs(method, dimension),
  ...(problem ? omissions(method, problem) : []),
];

/** What a run should watch for. It measures each before it warns. */
export function weaknessesOf(method: Method, d: number): Weakness[] {
  const { displacement, flux, pressure, total_pressure } = byRole(method);
  const { family, degree } = displacement.element;
  const dilation = within(method, displacement).filter((term) => namesIn(term).includes('lambda'));
  const isConforming = !['BDM', 'CR', 'MTW'].includes(family);
  const sees = (term: Term) => ({
    ...pressure.element,
    family: 'DG',
    degree: term.trial.outer ? 0 : family === 'P' || family === 'VP' ? degree - 1 : 1,
  });
  const locks = dilation.some(
    (term) => term.domain.word || !controls(displacement.element, sees(term), d),
  );
  const isRT0 = flux?.element.family.endsWith('RT') && flux.element.degree === 0;
  const found: [Weakness, boolean | undefined][] = [
    [
      'stretch',
      isRT0 && within(method, flux!).every(({ domain }) => domain.word !== 'circumcentre'),
    ],
    ['incompressibility', isConforming && locks],
    [
      'weight',
      family !== 'BDM' &&
        pressure.element.degree === 0 &&
        !locks &&
        !includes(method, 'robust_load'),
    ],
    [
      'spurious-pressures',
      !total_pressure && !family.startsWith('V') && uncontrolled(method, d) !== undefined,
    ],
  ];
  return found.flatMap(([weakness, isFound]) => (isFound ? weakness : []));
}
