// The stages of a run of poroelasticity, as the driver takes them.
import { kindOf, stepCount } from '../../time/time-steps.ts';
import { checkFit, identityOf } from '../checkpoint.ts';
import type { Course, Reporter } from '../course.ts';
import type { RunOptions } from '../options.ts';
import type { Prepared, PreparedStage } from '../posed.ts';
import { controlFor } from '../step-controls.ts';
import { StageHandover } from './handover.ts';

export function courseOf(
  first: Prepared,
  reporterFor: (prepared: Prepared, stage?: PreparedStage) => Reporter<Prepared>,
  { resume, checkpointSeconds: seconds }: RunOptions = {},
): Course<Prepared> {
  const { staging } = first;
  const { scenario } = staging ?? first;
  const stages = (staging?.stages ?? [undefined]).map((stage) => {
    const { name, start = 0, ramp } = stage ?? {};
    const posed = stage ? { ...stage.prepared, external: first.external } : first;
    const control = controlFor(posed, start, ramp ? [start + ramp] : []);
    return { posed, name, start, control, reporter: () => reporterFor(posed, stage) };
  });
  const identityAt = resume || seconds !== undefined ? identityOf(first) : undefined;
  if (resume) checkFit(resume, identityAt!);
  return {
    mesh: (scenario.stages ? staging! : first).meshes.at(-1)!,
    stages,
    steps: stepCount(scenario),
    listsTimes: scenario.stages !== undefined || kindOf(scenario.time) !== 'fixed',
    handover: staging && new StageHandover(staging),
    resume,
    checkpoints: seconds === undefined ? undefined : { seconds, identityAt: identityAt! },
  };
}
