import { ScenarioError } from './errors.ts';

/** @deprecated Call `refuse`. */
export class Unsupported extends ScenarioError {
  constructor(path: string, message: string) {
    super([{ path, message, code: 'unsupported' }]);
  }
}
