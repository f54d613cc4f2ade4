import { exportHierarchy } from './export-hierarchy.js';
import { fieldTasks } from './field/tasks.js';
import { caseOf, tasks } from './tasks.js';

const { task, ...options } = JSON.parse(process.argv[2]);
const exportCase = ({ size, folder }) =>
  exportHierarchy(caseOf(size), folder, size !== 'unstructured');
console.log(JSON.stringify((await { ...tasks, ...fieldTasks, exportCase }[task](options)) ?? null));
