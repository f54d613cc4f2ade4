import { highestFactor, type CurvePoint } from '../../../analysis/fourier/curve.ts';
import { RESOLUTION } from '../../../analysis/fourier/frequencies.ts';
import type { Weights } from '../../../run/events.ts';
import type { MapEvent } from '../../../analysis/fourier/stream.ts';
import { smoothers } from '../../../scenario/registry.ts';
import { formatNumber, MISSING } from '../../../io/figures/format.ts';
import { LinePlot } from '../../plot/LinePlot.tsx';
import type { Series } from '../../../io/figures/series.ts';
import { setScenario, useScenario } from '../../state/scenario.ts';
import { formatFrequency, formatWeights } from './labels.ts';
import type { Analysis } from './useAnalysis.ts';

/** The curve up to where it leaves the plot, which a steep flank does between two points. */
function clipped(curve: CurvePoint[], cap: number): CurvePoint[] {
  return curve.flatMap(([omega, factor], n): CurvePoint[] => {
    if (factor <= cap) return [[omega, factor]];
    const inside = [curve[n - 1], curve[n + 1]].filter((point) => point && point[1] <= cap);
    return inside.map(([w, rho]) => [w + ((omega - w) * (cap - rho)) / (factor - rho), cap]);
  });
}

function seriesOf(curve: CurvePoint[], map: MapEvent): Series[] {
  const cap = Math.max(highestFactor(curve), map.factor);
  const inUse: Series['points'] = map.provisional ? [] : [[map.damping.omega, map.factor]];
  return [
    { name: 'Predicted', colour: 1, points: clipped(curve, cap) },
    { name: 'In use', colour: 2, points: inUse },
  ];
}

function setWeights(weights: Weights): void {
  const { input } = useScenario.getState();
  setScenario({ ...input, solver: { ...input.solver, ...weights } });
}

/** ρ against ω, the figures, and the button that takes the best weights. */
export function DampingPanel({ analysis, map }: { analysis: Analysis; map: MapEvent }) {
  const { curve, optimum, isStale } = analysis;
  const solver = useScenario((state) => state.scenario.solver);
  const hasJacobi = smoothers[solver.smoother ?? '']?.options.includes('omegaJacobi');
  const symbols = hasJacobi ? (
    <>
      ω, ω<sub>J</sub>
    </>
  ) : (
    'ω'
  );
  const inUse = hasJacobi ? map.damping : { omega: map.damping.omega };
  const isSet = optimum?.omega === solver.omega && optimum?.omegaJacobi === solver.omegaJacobi;
  const isFinal = map.resolution === RESOLUTION;
  return (
    <div className="damping" data-complete={!isStale && Boolean(curve?.isComplete)}>
      <LinePlot
        label="The predicted two-grid factor against the damping"
        series={seriesOf(curve?.points ?? [], map)}
        x={{ title: 'Damping ω', include: [0, 1.5] }}
        y={{ title: 'Two-grid factor ρ', include: [0, 1.2] }}
        levels={[{ value: 1, label: 'diverges above' }]}
      />
      <div className="figures" data-stale={isStale}>
        <dl>
          <div>
            <dt>Predicted factor ρ</dt>
            <dd data-testid="predicted" className={isFinal && map.factor >= 1 ? 'alarming' : ''}>
              {map.provisional ? MISSING : formatNumber(map.factor)}
            </dd>
          </div>
          <div>
            <dt>Reached at θ</dt>
            <dd>{map.provisional ? MISSING : formatFrequency(map.slowest)}</dd>
          </div>
          <div>
            <dt>
              {symbols} {map.provisional ? 'while optimising' : 'in use'}
            </dt>
            <dd data-testid="omega">{formatWeights(inUse)}</dd>
          </div>
          <div>
            <dt>Best {symbols}</dt>
            <dd data-testid="best-omega">{optimum ? formatWeights(optimum) : MISSING}</dd>
          </div>
        </dl>
        <button
          type="button"
          disabled={!optimum || isStale || isSet}
          onClick={() => optimum && setWeights(optimum)}
        >
          Optimise
        </button>
        <p className="note">
          For two grids without a boundary. A damping left empty under Solver follows the best.
        </p>
      </div>
    </div>
  );
}
