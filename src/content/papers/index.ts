import type { Paper } from '../../studies/reproduction/paper.ts';

export const papers: Paper[] = [
  {
    id: 'adler2023',
    authors: ['Adler', 'He', 'Hu', 'MacLachlan', 'Ohm'],
    year: 2023,
    title: 'Monolithic multigrid for a reduced-quadrature discretization of poroelasticity',
    source: 'SIAM J. Sci. Comput. 45',
    load: () => import('./adler2023.ts'),
  },
  {
    id: 'rodrigo2018',
    authors: ['Rodrigo', 'Hu', 'Ohm', 'Adler', 'Gaspar', 'Zikatanov'],
    year: 2018,
    title: 'New stabilized discretizations for poroelasticity and the Stokes’ equations',
    source: 'Comput. Methods Appl. Mech. Engrg. 341, 467–484',
    load: () => import('./rodrigo2018.ts'),
  },
  {
    id: 'niu2021',
    authors: ['Niu', 'Rui', 'Hu'],
    year: 2021,
    title: 'A stabilized hybrid mixed finite element method for poroelasticity',
    source: 'Comput. Geosci. 25, 757–774',
    load: () => import('./niu2021.ts'),
  },
  {
    id: 'rodrigo2023',
    authors: ['Rodrigo', 'Gaspar', 'Adler', 'Hu', 'Ohm', 'Zikatanov'],
    year: 2023,
    title: 'Parameter-robust preconditioners for Biot’s model',
    source: 'SeMA Journal 81, 51–80',
    load: () => import('./rodrigo2023.ts'),
  },
  {
    id: 'pedelariva2024',
    authors: ['Pé de la Riva', 'Gaspar', 'Hu', 'Adler', 'Rodrigo', 'Zikatanov'],
    year: 2024,
    title:
      'Oscillation-free numerical schemes for Biot’s model and their iterative coupling solution',
    source: 'Preprint',
    load: () => import('./pedelariva2024.ts'),
  },
  {
    id: 'lee2019',
    authors: ['Lee', 'Piersanti', 'Mardal', 'Rognes'],
    year: 2019,
    title:
      'A mixed finite element method for nearly incompressible multiple-network poroelasticity',
    source: 'SIAM J. Sci. Comput. 41',
    load: () => import('./lee2019.ts'),
  },
  {
    id: 'ju2019',
    authors: ['Ju', 'Cai', 'Li', 'Tian'],
    year: 2019,
    title:
      'Parameter-robust multiphysics algorithms for Biot model with application in brain edema simulation',
    source: 'arXiv:1906.08802',
    load: () => import('./ju2019.ts'),
  },
  {
    id: 'cai2023',
    authors: ['Cai', 'Lei', 'Li', 'Sun', 'Wang'],
    year: 2023,
    title:
      'An iteratively decoupled algorithm for multiple-network poroelastic model with applications in brain edema simulations',
    source: 'arXiv:2310.15457',
    load: () => import('./cai2023.ts'),
  },
  {
    id: 'boon2021',
    authors: ['Boon', 'Kuchta', 'Mardal', 'Ruiz-Baier'],
    year: 2021,
    title:
      'Robust preconditioners for perturbed saddle-point problems and conservative discretizations of Biot’s equations utilizing total pressure',
    source: 'SIAM J. Sci. Comput. 43',
    load: () => import('./boon2021.ts'),
  },
  {
    id: 'hong2019',
    authors: ['Hong', 'Kraus', 'Lymbery', 'Philo'],
    year: 2019,
    title:
      'Conservative discretizations and parameter-robust preconditioners for Biot and multiple-network flux-based poroelasticity models',
    source: 'Numer. Linear Algebra Appl. 26, e2242',
    load: () => import('./hong2019.ts'),
  },
  {
    id: 'hong2020-split',
    authors: ['Hong', 'Kraus', 'Lymbery', 'Wheeler'],
    year: 2020,
    title:
      'Parameter-robust convergence analysis of fixed-stress split iterative method for multiple-permeability poroelasticity systems',
    source: 'Multiscale Model. Simul. 18, 916–941',
    load: () => import('./hong2020-split.ts'),
  },
  {
    id: 'hong2020-uzawa',
    authors: ['Hong', 'Kraus', 'Lymbery', 'Philo'],
    year: 2020,
    title:
      'Parameter-robust Uzawa-type iterative methods for double saddle point problems arising in Biot’s consolidation and multiple-network poroelasticity models',
    source: 'Math. Models Methods Appl. Sci. 30, 2523–2555',
    load: () => import('./hong2020-uzawa.ts'),
  },
  {
    id: 'kraus2021',
    authors: ['Kraus', 'Lederer', 'Lymbery', 'Schöberl'],
    year: 2021,
    title:
      'Uniformly well-posed hybridized discontinuous Galerkin/hybrid mixed discretizations for Biot’s consolidation model',
    source: 'Comput. Methods Appl. Mech. Engrg. 384, 113991',
    load: () => import('./kraus2021.ts'),
  },
  {
    id: 'hong2022',
    authors: ['Hong', 'Kraus', 'Kuchta', 'Lymbery', 'Mardal', 'Rognes'],
    year: 2022,
    title: 'Robust approximation of generalized Biot–Brinkman problems',
    source: 'J. Sci. Comput. 93, 77',
    load: () => import('./hong2022.ts'),
  },
  {
    id: 'hong2023',
    authors: ['Hong', 'Kraus', 'Lymbery', 'Philo'],
    year: 2023,
    title:
      'A new practical framework for the stability analysis of perturbed saddle-point problems and applications',
    source: 'Math. Comp. 92, 607–634',
    load: () => import('./hong2023.ts'),
  },
  {
    id: 'bause2022',
    authors: ['Bause', 'Lymbery', 'Osthues'],
    year: 2022,
    title: 'C¹-conforming variational discretization of the biharmonic wave equation',
    source: 'Comput. Math. Appl. 119, 208–219',
    load: () => import('./bause2022.ts'),
  },
  {
    id: 'badia2023',
    authors: ['Badia', 'Hornkjøl', 'Khan', 'Mardal', 'Martín', 'Ruiz-Baier'],
    year: 2023,
    title:
      'Efficient and reliable divergence-conforming methods for an elasticity-poroelasticity interface problem',
    source: 'Preprint',
    load: () => import('./badia.ts'),
  },
  {
    id: 'lee2023',
    authors: ['Lee', 'Moore'],
    year: 2023,
    title:
      'Coupling nonconforming and enriched Galerkin methods for robust discretization and fast solvers of poroelasticity problems',
    source: 'Preprint',
    load: () => import('./lee-moore.ts'),
  },
  {
    id: 'ge2025',
    authors: ['Ge', 'Wang'],
    year: 2025,
    title:
      'A parallel solver with multiphysics finite element method for poroelasticity coupled with elasticity model',
    source: 'Preprint',
    load: () => import('./ge2025.ts'),
  },
  {
    id: 'tang2020',
    authors: ['Tang', 'Liu', 'Zhang', 'Feng'],
    year: 2020,
    title:
      'On the locking-free three-field virtual element methods for Biot’s consolidation model in poroelasticity',
    source: 'Accepted manuscript',
    load: () => import('./tang2020.ts'),
  },
  {
    id: 'kraus2015',
    authors: ['Kraus', 'Lymbery', 'Margenov'],
    year: 2015,
    title: 'Auxiliary space multigrid method based on additive Schur complement approximation',
    source: 'Numer. Linear Algebra Appl. 22, 965–986',
    load: () => import('./high-contrast/asmg.ts'),
  },
  {
    id: 'kraus2016-schwarz',
    authors: ['Kraus', 'Lymbery'],
    year: 2016,
    title:
      'Auxiliary space multigrid method for elliptic problems with highly varying coefficients',
    source: 'Domain Decomposition Methods in Science and Engineering XXII',
    load: () => import('./high-contrast/schwarz.ts'),
  },
  {
    id: 'kraus2016-hdiv',
    authors: ['Kraus', 'Lazarov', 'Lymbery', 'Margenov', 'Zikatanov'],
    year: 2016,
    title:
      'Preconditioning heterogeneous H(div) problems by additive Schur complement approximation and applications',
    source: 'SIAM J. Sci. Comput. 38',
    load: () => import('./high-contrast/hdiv.ts'),
  },
  {
    id: 'kraus2018',
    authors: ['Kraus', 'Lymbery'],
    year: 2018,
    title: 'Incomplete factorization by local exact factorization (ILUE)',
    source: 'Math. Comput. Simul. 145, 50–61',
    load: () => import('./high-contrast/ilue.ts'),
  },
];
