import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder of src imports only from those before it.
const layers = [
  'refusals',
  'kernels',
  'linalg',
  'mesh',
  'fem',
  'expressions',
  'language',
  'solvers',
  'time',
  'io',
  'physics',
  'scenario',
  'run',
  'analysis',
  'conformance',
  'studies',
  'content',
  'library',
  'worker',
  'cli',
  'app',
];

// A run asks Fourier analysis for its smoother's weights.
const exceptions = { run: '(?!fourier/method)' };

const pagePackages = {
  regex: '^(react|react-dom|three|zustand|@react-three/.*)(/|$)',
  message: 'Only src/app knows React and three.js.',
};

const layerRules = layers.slice(0, -1).map((layer, rank) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-globals': ['error', 'window', 'document'],
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          pagePackages,
          {
            regex: `^(\\.\\./)+(${layers.slice(rank + 1).join('|')})/${exceptions[layer] ?? ''}`,
            allowTypeImports: true,
            message: `src/${layer} imports only from the layers before it (docs/architecture.md).`,
          },
        ],
      },
    ],
  },
}));

export default typescript.config(
  { ignores: ['dist', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/app/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layerRules,
);
