// The words that every method can use, with what the editor says about each.

export const FUNCTIONS = {
  grad: 'The gradient, within each cell',
  div: 'The divergence, within each cell',
  eps: 'The strain of a vector field, sym(grad(u))',
  sym: 'The symmetric part of a gradient',
  tr: 'The trace of a gradient or a strain',
  dt: 'The time derivative of an unknown',
  dot: 'dot(a, b) of two vectors, or dot(A, n) of a tensor and the normal',
  inner: 'inner(A, B) of two scalars, vectors or tensors',
  outer: 'outer(v, n), the tensor of a vector and the normal',
  mean: 'The mean over each cell',
  jump: 'The value on the side that the normal leaves, less that on the other',
  avg: 'The mean of a facet’s two sides, each with its own cell’s coefficients',
  tangential: 'The part of a vector along the facet',
  project: 'project(v, k), the L² projection onto polynomials of degree k on the facet',
  component: 'component(v, 1) is the x component',
  sum: 'sum(alpha*p), or sum(j, beta[j]*(p - p[j])), over the networks',
  max: 'The largest of some coefficients, or of some lengths',
  min: 'The smallest of some coefficients, or of some lengths',
  sqrt: 'The square root of a coefficient',
};

export const MEASURES = {
  dx: 'Integrates over the cells',
  dS: 'Integrates over the interior facets',
  ds: 'Integrates over the boundary',
  dK: 'Integrates over the boundary of each cell, with its outward normal',
};

export const WORDS = {
  ...MEASURES,
  n: 'The unit normal of a facet',
  I: 'The identity tensor',
  own: 'In a block, the matrix’s own block on these fields',
};
