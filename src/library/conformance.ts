// poroscope/conformance: the checks that every built-in method passes, for any test runner or none.

// Checks
export { ConformanceError, type Check } from '../conformance/check.ts';
export { elementChecks } from '../conformance/elements.ts';
export { conformanceChecks } from '../conformance/plugins.ts';
export { schemeChecks } from '../conformance/schemes.ts';
