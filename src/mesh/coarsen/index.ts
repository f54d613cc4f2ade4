export { coarsenMesh, type Coarsening, type CoarseningOptions } from './coarsen.ts';
export { joinChains } from './lines.ts';
export { locateInCoarse, type Locations } from './locate.ts';
export type { Locator } from './locator.ts';
