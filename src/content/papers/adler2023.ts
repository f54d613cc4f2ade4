import { factorTables } from './adler2023/factors.ts';
import { iterationTables } from './adler2023/iterations.ts';
import { orders } from './adler2023/orders.ts';

export const tables = [...factorTables, ...iterationTables, orders];
