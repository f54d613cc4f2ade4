export { performTasks as default } from '../content/papers/tasks.ts';
