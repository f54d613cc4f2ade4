export { assess as default } from '../studies/assessment/index.ts';
