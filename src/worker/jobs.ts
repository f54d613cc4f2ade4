/**
 * What the page can ask of a worker. Each module's default export is an async generator of plain
 * data. The typed arrays in what it yields are handed over, so it must not use them again.
 */
export const jobs = {
  solve: () => import('./solveJob.ts'),
  result: () => import('./resultJob.ts'),
  archive: () => import('./archiveJob.ts'),
  describeMesh: () => import('./describeMeshJob.ts'),
  describeTable: () => import('./describeTableJob.ts'),
  previewMesh: () => import('./previewMeshJob.ts'),
  predict: () => import('./predictJob.ts'),
  fourier: () => import('./fourierJob.ts'),
  fourierMode: () => import('./fourierModeJob.ts'),
  traceCycle: () => import('./traceCycleJob.ts'),
  vankaPatch: () => import('./vankaPatchJob.ts'),
  matrixBlocks: () => import('./matrixBlocksJob.ts'),
  survey: () => import('./surveyJob.ts'),
  growingLoads: () => import('./growingLoadsJob.ts'),
  refinement: () => import('./refinementJob.ts'),
  chooser: () => import('./chooserJob.ts'),
  assessment: () => import('./assessmentJob.ts'),
  reproduce: () => import('./reproduceJob.ts'),
};

export type JobName = keyof typeof jobs;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>['default'];
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobEvent<Name extends JobName> =
  ReturnType<Job<Name>> extends AsyncIterable<infer Event> ? Event : never;
