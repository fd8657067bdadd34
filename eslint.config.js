import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A layer may import only those before it. */
const LAYERS = [
  'base',
  'gpu',
  'workloads',
  'engine',
  'strategies',
  'analysis',
  'scenario',
  'validation',
  'lessons',
  'drawing',
  'formats',
  'importers',
  'cli',
  'state',
  'charts',
  'ui',
];

const TESTS = ['**/*.test.ts', 'src/testing/**', 'e2e/**'];
const DOM_GLOBALS = Object.keys(globals.browser).filter(
  (name) => !(name in globals['shared-node-browser']) || ['navigator', 'localStorage'].includes(name),
);

function layerRules(layer, index) {
  const patterns = [
    {
      group: LAYERS.slice(index + 1).map((later) => `../**/${later}/**`),
      message: 'Imports point to earlier layers.',
    },
    { group: layer === 'cli' ? [] : ['node:*', '**/cli/**'], message: 'This layer must run in a browser.' },
    { group: layer === 'ui' ? [] : ['react', 'react-dom', 'radix-ui'], message: 'React belongs in ui/.' },
  ];
  return {
    files: [`src/${layer}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: patterns.filter(({ group }) => group.length > 0) }],
      'no-restricted-globals': index < LAYERS.indexOf('state') ? ['error', ...DOM_GLOBALS] : 'off',
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['src/ui/**'], ...reactHooks.configs.flat.recommended },
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetI|i)nnerHTML$/]',
          message: 'Users’ text must stay text.',
        },
      ],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/{base,gpu,workloads,engine,strategies}/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-properties': [
        'error',
        ...['random', 'exp', 'log', 'pow'].map((property) => ({
          object: 'Math',
          property,
          message: 'A timeline must be the same in every JavaScript engine.',
        })),
      ],
    },
  },
  ...LAYERS.map(layerRules),
);
