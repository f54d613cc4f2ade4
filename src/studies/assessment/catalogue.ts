// The tests of an assessment in words. The thresholds here are those that the tests apply.

/** Orders are whole numbers, so a rate is taken for the nearer one. */
export const HALF_AN_ORDER = 0.5;
/** A relative error that rounding explains in a direct solve of this size. */
export const ROUNDING = 1e-10;
export const OVERSHOOT = 0.01;
/** What k = 10⁻¹⁴ lends a spurious pressure is a hundred times less. */
export const ZERO_INF_SUP = 1e-3;
/** Counts are whole numbers, and small ones move by this much for no reason. */
export const SPARE_ITERATIONS = 2;

export const catalogue = {
  patch: {
    title: 'Patch test',
    problem:
      'On distorted cells: a linear displacement with a constant pressure and one loaded side, and then a uniform flow through a rigid solid.',
    rule: 'A consistent scheme reproduces what its spaces contain, so the relative errors must be below 10⁻¹⁰.',
  },
  orders: {
    title: 'Orders',
    problem:
      'A smooth solution with λ = μ = k = storage = 1, under displacements, tractions, pressures and fluxes.',
    rule: 'In the last refinement, each field must come within 0.1 of the order that its spaces allow.',
  },
  locking: {
    title: 'Locking in ν',
    problem:
      'A swirl that changes no volume, so that solution and load stay bounded as ν nears 0.5.',
    rule: 'Locking costs at least one order. At ν = 0.499999 the displacement must lose less than half of one.',
  },
  oscillation: {
    title: 'Oscillation at small τk',
    problem:
      'A sealed bracket without storage takes a sudden load. The roughness is the pressure’s jump between neighbours over the pressure, both as root mean squares in the free half.',
    rule: 'The jumps of a smooth pressure fall like h, and those of a spurious mode do not fall. At τk(λ + 2μ)/h² = 10⁻⁶ they must fall faster than √h.',
  },
  overshoot: {
    title: 'Overshoot at a drain',
    problem:
      'The first step of Terzaghi’s column, whose true pressure lies between 0 and the load.',
    rule: 'As τk vanishes, the excess either vanishes too or tends to a fixed share of the load. At τk(λ + 2μ)/h² = 10⁻⁶ it must be below 1 %.',
  },
  'inf-sup': {
    title: 'Inf–sup constant',
    problem:
      'A square held on three sides, without storage or flow. β² is the least eigenvalue of the pressure’s Schur complement, stabilisation included, against its mass matrix over λ + 2μ.',
    rule: 'In an unstable pair β is zero or falls like h. It must exceed 10⁻³, and fall more slowly than √h.',
  },
  mass: {
    title: 'Mass balance of cells',
    problem:
      'The smooth solution again. The measure is the fluid that cells gain from nowhere, over their turnover.',
    rule: 'A conservative scheme leaves only rounding, below 10⁻¹⁰.',
  },
  stretch: {
    title: 'Stretched cells',
    problem:
      'Terzaghi’s column, made ever wider on the same number of cells. The true solution does not depend on the width.',
    rule: 'On cells of 1000:1, halving the layers and the steps must reduce the pressure’s error at an order of at least ½. A flux that locks gains nothing.',
  },
  'pressure-robustness': {
    title: 'Pressure robustness',
    problem:
      'A force that is a gradient acts on a clamped square without storage. The pressure bears all of it, and the true displacement is zero.',
    rule: 'The false displacement of a robust scheme vanishes like τk. It must fall faster than √(τk), or be below 10⁻¹⁰.',
  },
  iterations: {
    title: 'Iterations',
    problem:
      'The bracket, over h, ν and k, under the scheme’s block preconditioner or the iterative solver that the scenario names.',
    rule: 'Without robustness, counts grow like 1/h, √λ or 1/√k. Every run must converge in 200 iterations, and the last step of each sweep may multiply the count by √2 and add 2.',
  },
  cost: {
    title: 'Error against time',
    problem:
      'The smooth solution on ever finer meshes, under the automatic solver. The error is the larger of the relative ones of ∇u and p.',
    rule: 'There is no threshold. Times cover assembly, set-up and solution on this machine, and vary from run to run.',
  },
};

export type TestName = keyof typeof catalogue;

export const testNames = Object.keys(catalogue) as TestName[];
