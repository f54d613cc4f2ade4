import { asymptoticOrder, type Sample } from '../../../studies/orders.ts';
import { refinementLevels, type Refined } from '../../../studies/refinement.ts';
import { valueOf } from '../../../studies/survey.ts';
import { Select } from '../../controls/Select.tsx';
import { useScenario } from '../../state/scenario.ts';
import { CurvePlot } from './CurvePlot.tsx';
import { FirstFailure } from './FirstFailure.tsx';
import { lacksExactSolution } from './NoExactSolution.tsx';
import { statusOf } from './readings.ts';
import { useSettings } from './settings.ts';
import { StudyPanel } from './StudyPanel.tsx';
import { useStudy } from './useStudy.ts';
import { formatOrder, formatSize } from '../../../io/figures/labels.ts';
import { orderLatex, OrderTable, slopesOf, refinements } from './OrderTable.tsx';

const references = [
  { value: 'Error', title: 'Exact solution' },
  { value: 'Change', title: 'Next finer run' },
];
const levelCounts = ['3', '4', '5', '6'].map((value) => ({ value, title: value }));
const fields = [
  { field: 'displacement', title: 'Displacement, H¹', symbol: 'u, H¹' },
  { field: 'pressure', title: 'Pressure, L²', symbol: 'p, L²' },
] as const;

/** This close to the solver's tolerance, a difference says nothing about the discretisation. */
const NOISE = 10;

/** The mesh's error would soon hide that of the time step, but it cancels between two runs. */
const chooseRefined = (refined: string) =>
  useSettings.setState({
    refined: refined as Refined,
    reference: refined === 'tau' ? 'Change' : 'Error',
  });

export function RefinementStudy() {
  const { input, scenario } = useScenario();
  const { refined, levelCount, reference: wanted } = useSettings();
  const levels = refinementLevels(input, refined, levelCount);
  const study = useStudy('refinement', levels, levels.length);
  const isInexact = lacksExactSolution(study.readings);
  const reference = isInexact ? 'Change' : wanted;
  const isChange = reference === 'Change';

  // A change arrives with the finer of its two runs, and estimates the error of the coarser.
  const readings = isChange ? study.readings.slice(1) : study.readings;
  const shown = isChange ? levels.slice(0, -1) : levels;
  const sizes = shown.map(({ h, tau }) => (refined === 'tau' ? tau : h));
  const curves = fields.map(({ field, title, symbol }) => {
    const measure = `${field}${reference}` as const;
    const samples = sizes.map((size, at): Sample => {
      const error = valueOf(readings[at], measure) ?? 0;
      return [size, error > NOISE * scenario.solver.tolerance ? error : undefined];
    });
    const order = asymptoticOrder(samples);
    const legend = order === undefined ? title : `${title}: order ${formatOrder(order)}`;
    return { field, symbol, title: legend, measure, readings, samples, order };
  });
  const symbol = refined === 'tau' ? 'τ' : 'h';
  const meshTitle =
    scenario.mesh.type === 'file' ? 'Mesh size h, relative to the file' : 'Mesh size h';
  const xTitle = { h: meshTitle, tau: 'Time step τ', both: `${meshTitle}, with τ ∝ h` }[refined];
  const table = () => [
    ['h', 'tau', 'status', ...curves.map(({ measure }) => measure)],
    ...shown.map(({ h, tau }, at) => [
      h,
      tau,
      statusOf(readings[at]),
      ...curves.map(({ measure }) => valueOf(readings[at], measure)),
    ]),
  ];

  return (
    <>
      <StudyPanel
        latex={() => orderLatex({ symbol, sizes, curves })}
        kind="refinement"
        study={study}
        table={table}
      >
        <CurvePlot
          slopes={slopesOf(curves)}
          curves={curves}
          x={{ title: xTitle, scale: 'log', values: sizes, ticks: sizes, format: formatSize }}
          y={{
            title: `Relative ${isChange ? 'difference from the next finer run' : 'error'}`,
            log: true,
          }}
        />
      </StudyPanel>
      <section className="side-panel study-settings" aria-label="Refinement">
        <h2>How fast does the error fall?</h2>
        <Select label="Refine" value={refined} choices={refinements} onChange={chooseRefined} />
        <Select
          label="Levels"
          value={String(levelCount)}
          choices={levelCounts}
          onChange={(count) => useSettings.setState({ levelCount: Number(count) })}
        />
        <Select
          label="Against"
          value={reference}
          choices={isInexact ? references.slice(1) : references}
          onChange={(value) => useSettings.setState({ reference: value as typeof wanted })}
        />
        <OrderTable symbol={symbol} sizes={sizes} curves={curves} />
        <FirstFailure readings={study.readings} />
        <p className="note">
          {isInexact && 'This problem has no known exact solution. '}
          Each level halves {refined === 'both' ? 'h and τ' : symbol} and keeps the final time. The
          fit uses the three finest, leaving out values near the solver’s tolerance.
          {refined !== 'both' &&
            !isChange &&
            ` The curves level off once the error from ${refined === 'h' ? 'τ' : 'h'} dominates.`}
        </p>
      </section>
    </>
  );
}
