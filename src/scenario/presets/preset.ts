import type { ExactSolution } from '../../physics/poroelasticity/problem.ts';
import type { Scenario, ScenarioInput } from '../schema.ts';

export interface Preset {
  title: string;
  description: string;
  base: ScenarioInput;
  /** A solution that is no expression, if it holds for these parameters. */
  solution?(scenario: Scenario): ExactSolution | undefined;
  /** The solution reads the regions' materials, so changing them does not end it. */
  followsRegions?: boolean;
  /** Whether the expressions in its `exact` are still a solution for these parameters. */
  holdsFor?(scenario: Scenario): boolean;
}
