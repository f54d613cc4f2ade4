// poroscope: scenarios, runs and studies. Only this and the entries in library/ are public.
// Each comment below is a heading of the reference.

// Running a scenario
export { setThreads } from './kernels/threads.ts';
export { ScenarioError, type ScenarioIssue } from './refusals/errors.ts';
export { exportSystem, type ExportedSystem, type ExportOptions } from './run/export/system.ts';
export { run, solve } from './run/run.ts';
export { withRemedy } from './run/warnings/warning.ts';
export { presets } from './scenario/presets/index.ts';
export { schemes, smoothers, solvers, type Plugin } from './scenario/registry.ts';
export { resolveScenario } from './scenario/resolve.ts';
export type { Scenario, ScenarioInput } from './scenario/schema.ts';
export type { WithFunctions } from './scenario/values/functions.ts';

// Options, events and results
export type * from './run/events.ts';
export type { RunOptions } from './run/options.ts';

// Studies
export { printScheme } from './analysis/equations/print-scheme.ts';
export { fourierReport, type FourierReport } from './analysis/fourier/report.ts';
export { compareSchemes, type ChooserPlan } from './studies/chooser.ts';
export { gridPoints, type Variation } from './studies/grid.ts';
export { fitOrder } from './studies/orders.ts';
export { refinementLevels, refinementStudy } from './studies/refinement.ts';
export type { Level, LevelReading, Refined } from './studies/refinement.ts';
export { sweep, type SweepRow } from './studies/sweep.ts';
export { linearRange, logRange } from './studies/values.ts';

// Files
export { readGmsh, type GmshImport } from './io/gmsh.ts';
export { readMesh, type MeshImport, type ReadMeshOptions } from './io/meshes/read.ts';
export { readJson, TextError } from './io/text.ts';
export { writePvd, writeVtu } from './io/vtk.ts';
export { MeshError } from './mesh/mesh.ts';
