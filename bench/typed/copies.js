// Every scheme, printed and typed back: with each of its options, in each dimension, and with each feature.
import { featured, loaded } from '../../src/conformance/problems.ts';
import { features } from '../../src/physics/poroelasticity/schemes/limits.ts';
import { schemes } from '../../src/scenario/registry.ts';
import { asFile, irregularBox, meshFile } from '../../test/support/meshes.js';
import { compareTypedCopy } from '../../test/support/typed-copy.js';
import { table } from '../table.js';

/** Those that change a term, beyond the schemes' own variants. */
const OPTIONS = {
  'bubble-rt0-p0': [{ bubbles: 'diagonal' }, { robustLoad: true }, { reducedQuadrature: false }],
  'cr-rt0-p0': [{ fluxMass: 'exact', penalty: 2 }],
  'p1-p1': [{ stabilisation: 'lumped-solid', stabilisationFactor: 0.7 }, { stabilisation: 'none' }],
  'enriched-galerkin': [{ penalty: 30, beta: 0 }, { beta: 2 }],
  'bdm-rt-p': [{ penalty: 9, penaliseFreeSides: true }],
  'biot-brinkman': [{ walls: 'no-slip' }],
  'hdg-hybrid': [{ order: 2 }],
  'virtual-2': [{ fluxStabiliser: 'plain' }],
};

function compare(problem, method, d) {
  const input = { ...problem, method, solver: { type: 'direct' } };
  if (d === 1) {
    const mesh = { type: 'interval', cells: [4], regions: { stiff: 'x > 0.5' } };
    return compareTypedCopy({ ...input, mesh });
  }
  const file = asFile(irregularBox(d, 5 - d), (x) => (x < 0.49 ? 'soft' : 'stiff'));
  return compareTypedCopy({ ...input, mesh: meshFile() }, file);
}

const rows = [];
for (const [scheme, { variants = [], dimensions, limits = {}, viscous }] of Object.entries(
  schemes,
)) {
  const results = [];
  for (const options of [{}, ...variants, ...(OPTIONS[scheme] ?? [])]) {
    for (const d of dimensions) {
      const problem = loaded(d, limits.networks ? 1 : 2);
      if (viscous) problem.material.networks[0].viscosity = 0.3;
      results.push(await compare(problem, { scheme, ...options }, d));
    }
  }
  for (const feature of Object.keys(features).filter((key) => key in featured && !limits[key]))
    results.push(await compare(featured[feature], { scheme }, 2));
  const worst = ['matrix', 'load', 'history'].map((key) =>
    Math.max(...results.map((each) => each[key])),
  );
  if (!(Math.max(...worst) < 1e-12 && results.every(({ fixesTheSame }) => fixesTheSame)))
    process.exitCode = 1;
  rows.push([scheme, results.length, ...worst.map((each) => each.toExponential(0))]);
}
const cases = rows.reduce((sum, [, count]) => sum + count, 0);
table(
  `The largest relative difference in a block, over ${cases} cases`,
  ['Scheme', 'Cases', 'Matrix', 'Load', 'History'],
  rows,
);
