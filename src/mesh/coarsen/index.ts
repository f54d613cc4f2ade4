export { coarsenMesh, type Coarsening, type CoarseningOptions } from './coarsen.ts';
export { findLines, joinChains, type LineOptions } from './lines.ts';
export { locateInCoarse, type Locations } from './locate.ts';
export type { Locator } from './locator.ts';
