import { useMemo } from 'react';
import { lockingReference } from '../../../studies/locking.ts';
import { WorkerClient } from '../../../worker/client.ts';
import { peakDisplacement } from '../../field/displacementScale.ts';
import { findField, rangeOf } from '../../field/values.ts';
import { readMeshFile } from '../../meshes/files.ts';
import { formatPercent } from '../../../io/figures/format.ts';
import type { Run } from '../../state/run.ts';
import { releaseScale } from '../../state/runs.ts';
import { useJob } from '../../state/useJob.ts';

/** A displacement below this share of another is notably smaller. */
const NOTABLY_SMALLER = 0.8;

const client = new WorkerClient(readMeshFile);

/** Where the run warns of locking, its final displacement over that of a method that does not lock. */
function useShareOfUnlocked({ input, frames, result }: Run) {
  const locks = result?.warnings.some(({ code }) => code === 'volumetric-locking');
  const plan = useMemo(() => (locks ? lockingReference(input) : undefined), [input, locks]);
  const job = useJob(client, 'survey', plan);
  // `valueOf` would bring the survey's module, and with it the whole run, into the first screen.
  const reading = plan && job.input === plan ? job.events.at(0) : undefined;
  const unlocked = reading?.status === 'converged' && reading.values.peakDisplacement;
  // The reference is measured at the vertices alone.
  const u = findField(frames.at(-1), 'u');
  return {
    ofUnlocked: unlocked && u ? rangeOf({ ...u, midpoints: undefined }).max / unlocked : 1,
    isAwaited: plan !== undefined && job.input !== plan,
  };
}

/** Says that the displacement is locked, or else that it is smaller than the scale that is held. */
export function ScaleNote({ run, heldPeak }: { run: Run; heldPeak: number }) {
  const { ofUnlocked, isAwaited } = useShareOfUnlocked(run);
  const ofHeld = run.status === 'running' ? 1 : peakDisplacement(run) / heldPeak;
  const [isLocked, isHeld] = [ofUnlocked < NOTABLY_SMALLER, ofHeld < NOTABLY_SMALLER];
  if (!isLocked && !isHeld) return null;
  return (
    <p className="chip" data-testid="scale-note" aria-busy={isAwaited}>
      {isLocked ? (
        <span title="Against the same problem, solved with bubbles and reduced quadrature">
          <b>Locked</b>: it moves <b data-testid="held-share">{formatPercent(ofUnlocked)}</b> as far
          as it should.
        </span>
      ) : (
        <span>
          Scale held: the displacement reaches{' '}
          <b data-testid="held-share">{formatPercent(ofHeld)}</b> of its earlier size.
        </span>
      )}
      {isHeld && (
        <button type="button" onClick={releaseScale}>
          Rescale
        </button>
      )}
    </p>
  );
}
