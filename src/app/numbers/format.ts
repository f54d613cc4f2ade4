// The page writes numbers as the figures of the command line do.
export * from '../../io/figures/format.ts';
