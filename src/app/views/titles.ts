/** The views that an experiment can be taken further in, by their ids. */
export const viewTitles: Record<string, string> = {
  solution: 'Solution',
  errors: 'Errors',
  fourier: 'Fourier',
  compare: 'Compare',
  studies: 'Studies',
  spectrum: 'Spectrum',
  models: 'Models',
  setup: 'Set up',
};
