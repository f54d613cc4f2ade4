import type { InapplicableEvent } from '../../../analysis/fourier/stream.ts';
import { Convergence } from '../../panels/Convergence.tsx';
import { applyRemedy } from '../../panels/applyRemedy.ts';
import { useSlope } from '../../panels/predictedSlope.ts';
import { Findings } from './Findings.tsx';
import { useAnalysis } from './useAnalysis.ts';
import './fourier.css';

function Obstacles({ obstacles, remedied, isStale }: InapplicableEvent & { isStale: boolean }) {
  return (
    <div className="placeholder obstacles">
      <h2>Fourier analysis does not apply here</h2>
      {obstacles.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
      <button type="button" disabled={isStale} onClick={() => applyRemedy(remedied)}>
        {obstacles.map(({ remedy }) => remedy).join('. ')}
      </button>
    </div>
  );
}

export default function FourierView() {
  const analysis = useAnalysis();
  const { input, map, inapplicable, failure, isStale } = analysis;
  const slope = useSlope(input, map?.provisional ? undefined : map?.factor);
  return (
    <>
      <section className="field-panel fourier" aria-label="Fourier analysis">
        {map && <Findings analysis={analysis} map={map} />}
        {inapplicable && <Obstacles {...inapplicable} isStale={isStale} />}
        {!map && !inapplicable && (
          <p className="placeholder obstacles belated" role="status">
            {failure ?? 'Analysing…'}
          </p>
        )}
      </section>
      <Convergence extra={slope} />
    </>
  );
}
