import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { layers } from './layers';

export default defineConfig(
  { ignores: ['**/dist', '**/generated', '**/.turbo', '.cache'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/src/**/*.ts'],
    ignores: ['**/*.test.ts', '**/test-support.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      // A message with hints is a list, which a plain template or `join` would garble.
      '@typescript-eslint/no-base-to-string': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', '**/test-support.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // A released signature stays as it is written, so a wider one is added beside it.
  { files: ['packages/*/src/**'], rules: { '@typescript-eslint/unified-signatures': 'off' } },
  // AssemblyScript has true 64-bit integer literals.
  { files: ['packages/*/kernel/**'], rules: { 'no-loss-of-precision': 'off' } },
  layers,
);
