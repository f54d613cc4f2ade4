import type { ItemisedBalance } from './fluid-balance.ts';
import type { Blend } from './integrators.ts';

/**
 * What the last step added to the content of each mass balance, for an integrator that looks back.
 * The volumes that have come and gone follow as further entries, so that they obey the same formula.
 */
export class Gains {
  private readonly gain: Float64Array;
  /** The part of it that came from flow and sources in the last solve. */
  private readonly implicit: Float64Array;
  private readonly lead: Float64Array;
  private readonly before: Float64Array;

  constructor(
    private readonly size: number,
    flows = 0,
  ) {
    const zeros = () => new Float64Array(size + 2 + flows);
    [this.gain, this.implicit, this.lead, this.before] = [zeros(), zeros(), zeros(), zeros()];
  }

  /** What the next step needs of the last, as copies. */
  save(): Float64Array[] {
    return [this.gain.slice(), this.implicit.slice()];
  }

  restore([gain, implicit]: Float64Array[]): void {
    this.gain.set(gain);
    this.implicit.set(implicit);
  }

  /** Adds to a right-hand side what the content starts ahead by. */
  addLead({ ahead: [ofGain, ofImplicit] = [0, 0] }: Blend, content: Float64Array, b: Float64Array) {
    const { gain, implicit, lead, size } = this;
    for (let i = 0; i < lead.length; i++) lead[i] = ofGain * gain[i] + ofImplicit * implicit[i];
    for (let i = 0; i < size; i++) b[i] += lead[i];
    this.before.set(content);
  }

  /** Takes note of a solve, and adds the lead to its balance. A step's later solves `continue` it. */
  record(content: Float64Array, balance: ItemisedBalance, continues: boolean): void {
    const { gain, implicit, lead, before, size } = this;
    if (!continues) gain.fill(0);
    for (let i = 0; i < size; i++) implicit[i] = content[i] - before[i] - lead[i];
    implicit.set([balance.injected, balance.drained, ...balance.flows], size);
    for (let i = 0; i < gain.length; i++) gain[i] += lead[i] + implicit[i];
    balance.injected += lead[size];
    balance.drained += lead[size + 1];
    balance.flows = balance.flows.map((flow, k) => flow + lead[size + 2 + k]);
  }
}
