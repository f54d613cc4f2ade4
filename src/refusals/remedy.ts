/** A change of the scenario that removes a warning or a refusal. */
export interface Remedy {
  /** An imperative that fits on a button. */
  title: string;
  /** New values by their paths, as for `--set`. Null removes a value. */
  changes: Record<string, unknown>;
}

/** The same for someone who edits a file: 'Use FGMRES: set solver.krylov to "fgmres".' */
export function describeRemedy({ title, changes }: Remedy): string {
  const edits = Object.entries(changes).map(([path, value]) =>
    value === null ? `remove ${path}` : `set ${path} to ${JSON.stringify(value)}`,
  );
  return `${title}: ${new Intl.ListFormat('en-GB').format(edits)}.`;
}

export const AUTOMATIC_SCHEME: Remedy = {
  title: 'Let the run choose the scheme',
  changes: { 'method.scheme': 'auto' },
};
