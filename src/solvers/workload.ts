/** What a run asks of one of its matrices. */
export interface Workload {
  /** The loads that this matrix meets. */
  solves: number;
  /** The matrices of the run, which share orderings and coarse meshes. */
  lengths: number;
}

/** How far multigrid has come with one matrix. */
export interface Progress {
  solved: number;
  remaining: number;
  /** Of the last solve. */
  iterations: number;
}
