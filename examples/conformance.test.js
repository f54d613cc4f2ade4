import { test } from 'node:test';
import { conformanceChecks } from 'poroscope/conformance';
import plugin from './plugin.js';

for (const { name, run } of conformanceChecks(plugin)) test(name, run);
