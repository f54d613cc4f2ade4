// The algebra of forms: what a scheme or a model needs to write its equations.
export * from './expression.ts';
export * from './integral.ts';
export * from './penalties.ts';
export * from './subexpressions.ts';
export { bilinear, evolution, summandsOf, type StepForms } from './lower.ts';
export { cellValuesOf, weightOf } from './scalars.ts';
