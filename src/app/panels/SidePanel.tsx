import { lazy, Suspense } from 'react';
import * as z from 'zod';
import { Segments } from '../controls/Segments.tsx';
import { ESTIMATED_ERROR } from '../field/extras.ts';
import type { Series } from '../../io/figures/series.ts';
import { useDisplay } from '../state/display.ts';
import { linkedStore, SHARED } from '../state/options.ts';
import type { Run } from '../state/run.ts';
import { useRuns } from '../state/runs.ts';
import { Convergence } from './Convergence.tsx';
import { isSingleStep } from '../../time/time-steps.ts';

const ResultsPanel = lazy(() => import('../results/ResultsPanel.tsx'));
const BalancePanel = lazy(() => import('../results/BalancePanel.tsx'));
const CyclesPanel = lazy(() => import('../results/CyclesPanel.tsx'));
const AccuracyPanel = lazy(() => import('../results/AccuracyPanel.tsx'));

const tabs = [
  { value: 'accuracy', title: 'Accuracy' },
  { value: 'cycles', title: 'Adaptivity' },
  { value: 'probes', title: 'Probes' },
  { value: 'cuts', title: 'Cuts' },
  { value: 'solver', title: 'Solver' },
  { value: 'balance', title: 'Balance' },
] as const;

/** Shared, so that the choice outlives a change of view. */
const useTab = linkedStore(SHARED, { tab: '' }, { tab: z.string() });

/** Shows the map of the error and its figures. They are computed for as long as the map is shown. */
export function checkAccuracy(): void {
  useTab.setState({ tab: 'accuracy' });
  useDisplay.setState({
    view: 'solution',
    topic: undefined,
    field: ESTIMATED_ERROR,
    time: undefined,
  });
}

/** A plain one-step problem has only the solver's. */
function tabsOf({ scenario, history, cycles, result }: Run) {
  const { probes, cuts = [] } = scenario;
  const hasSteps = history.length > 0;
  const has = {
    accuracy: result?.estimate !== undefined,
    probes: hasSteps && probes.length > 0,
    cuts: hasSteps && cuts.length > 0,
    cycles: cycles !== undefined,
    solver: true,
    balance:
      hasSteps && (!isSingleStep(scenario) || probes.length + cuts.length > 0 || !scenario.exact),
  };
  return tabs.filter(({ value }) => has[value]);
}

/** The right-hand panel: the solver's convergence, and what the scenario asks to have read off. */
export function SidePanel({ extra }: { extra?: Series[] }) {
  const run = useRuns((state) => state.shown);
  const wanted = useTab((state) => state.tab);
  const choices = run ? tabsOf(run) : [];
  if (!run || choices.length === 1) return <Convergence extra={extra} />;

  // One step makes no history, so a cut then says more than the probes.
  const preferred = [wanted, isSingleStep(run.scenario) ? 'cuts' : undefined];
  const [{ value: tab }] = [
    ...preferred.flatMap((name) => choices.filter(({ value }) => value === name)),
    ...choices,
  ];
  return (
    <div className="tabbed-panel">
      <Segments
        label="Results shown"
        value={tab}
        choices={choices}
        onChange={(value) => useTab.setState({ tab: value })}
      />
      {tab === 'solver' ? (
        <Convergence extra={extra} />
      ) : (
        <Suspense>
          {tab === 'accuracy' ? (
            <AccuracyPanel estimate={run.result!.estimate!} />
          ) : tab === 'cycles' ? (
            <CyclesPanel run={run} />
          ) : tab === 'balance' ? (
            <BalancePanel run={run} />
          ) : (
            <ResultsPanel table={tab} run={run} />
          )}
        </Suspense>
      )}
    </div>
  );
}
