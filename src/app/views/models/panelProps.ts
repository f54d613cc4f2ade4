import type { Frame } from '../../state/run.ts';
import type { OpenModel } from './useModel.ts';
import type { ModelRun } from './useModelRun.ts';

export interface PanelProps {
  open: OpenModel;
  run: ModelRun;
  /** The one that the time slider shows. */
  frame?: Frame;
}
