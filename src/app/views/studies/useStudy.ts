import { useEffect, useMemo, useState } from 'react';
import { WorkerClient } from '../../../worker/client.ts';
import type { JobEvent, JobInput } from '../../../worker/jobs.ts';
import { readMeshFile } from '../../meshes/files.ts';
import { useJob } from '../../state/useJob.ts';
import { keepStudy, studyKey, useKeptStudies } from './keptStudies.ts';

/** A worker of its own, so that a long study never holds up the scenario's solve. */
const client = new WorkerClient(readMeshFile);

const NONE: unknown[] = [];

/** Of a run, or of an assessment's finding. */
const WORTH_KEEPING = ['converged', 'passes', 'fails'];

type StudyJob = 'survey' | 'refinement' | 'chooser' | 'assessment';

export interface Study<Reading> {
  /** In the order of the plan, as far as they are known. */
  readings: Reading[];
  /** Absent until it is known. */
  total?: number;
  state: 'running' | 'done' | 'cancelled' | 'crashed';
  failure?: string;
  cancel(): void;
  restart(): void;
}

/** Computes `count` readings, unless they are kept, and starts again when the plan changes. */
export function useStudy<Name extends StudyJob>(
  name: Name,
  plan: JobInput<Name>,
  count: number | ((first: JobEvent<Name>) => number),
): Study<JobEvent<Name>> {
  const [round, setRound] = useState(0);
  const text = JSON.stringify([plan, round]);
  const input = useMemo(() => JSON.parse(text)[0] as JobInput<Name>, [text]);
  const key = useMemo(() => studyKey(name, input), [name, input]);
  const { studies } = useKeptStudies();
  const kept = (studies?.find(([other]) => other === key)?.[1] ?? NONE) as JobEvent<Name>[];
  const totalOf = (some: JobEvent<Name>[]) =>
    typeof count === 'number' ? count : some.slice(0, 1).map(count).at(0);

  const [cancelled, setCancelled] = useState<unknown>();
  const isIdle = !studies || cancelled === input || kept.length === totalOf(kept);
  const job = useJob(client, name, isIdle ? undefined : input);
  const { events = [], failure = undefined } = job.input === input ? job : {};
  // What an interrupted study found stays until the new one has come as far.
  const readings = events.length > kept.length ? events : kept;
  const total = totalOf(readings);
  // If all was refused, that may be for a mesh file that has yet to be opened.
  const isNews =
    readings !== kept && readings.some((one) => WORTH_KEEPING.includes(Object(one).status));
  useEffect(() => {
    if (isNews) keepStudy(key, readings);
  }, [isNews, key, readings]);
  const unfinished = cancelled === input ? 'cancelled' : failure ? 'crashed' : 'running';
  return {
    readings,
    total,
    state: readings.length === total ? 'done' : unfinished,
    failure,
    cancel: () => setCancelled(input),
    restart() {
      keepStudy(key, []);
      setRound(round + 1);
    },
  };
}
