import js from '@eslint/js';
import importX from 'eslint-plugin-import-x';
import { createNodeResolver } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each folder of src may import only from those before it. */
const LAYERS = [
  'base',
  'math',
  'nurbs',
  'tessellate',
  'scene',
  'view',
  'render',
  'helpers',
  'io',
  'q3',
  'wasm',
  'viewer',
  'cli',
];

function layerRules(layer, index) {
  const later = LAYERS.slice(index + 1);
  const patterns = [
    {
      regex: `^(qd3d|(\\.\\./)+(index|nurbs|io|q3|wasm|viewer)\\.js$)`,
      message: 'Import the module, not an entry point.',
    },
  ];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})/`, message: `src/${layer} may not import a later layer.` });
  }
  if (layer !== 'cli') patterns.push({ regex: '^node:', message: 'Only src/cli may use Node.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default ts.config(
  { ignores: ['dist', 'site', 'coverage', '.scratch'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } }, rules: { eqeqeq: ['error', 'smart'] } },
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-nodejs-modules': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['src/cli/**'], rules: { 'import-x/no-nodejs-modules': 'off' } },
  LAYERS.map(layerRules),
  {
    files: ['examples/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: '/src/', message: 'Examples use the public API.' }] }],
    },
  },
);
