/** A method cannot take this input. `path` names the scenario's field, the message the remedy. */
export class Unsupported extends Error {
  constructor(
    readonly path: string,
    message: string,
  ) {
    super(message);
  }
}
