import { experiments } from '../../../content/experiments/index.ts';

export const topics = [...new Set(experiments.map(({ topic }) => topic))];

export const experimentsOn = (topic: string) =>
  experiments.filter((experiment) => experiment.topic === topic);

/** As the list shows them, which is also the order of "Next". */
export const listed = topics.flatMap(experimentsOn);
