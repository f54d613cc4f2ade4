/** Stands in place of the run's status while the text has a mistake. */
export const Outdated = () => (
  <p className="outdated" data-testid="outdated">
    <b>Not run.</b> The picture is of the last method that worked.
  </p>
);
