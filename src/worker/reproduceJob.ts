export { performTasks as default } from '../studies/reproduction/tasks.ts';
