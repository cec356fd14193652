import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A layer imports only from those before it. The last two are both fronts, and neither imports the other. */
const LAYERS = ['ranges', 'kernel', 'files', 'logs', 'criteria', 'kinds', 'causes', 'scan', 'reports', 'editor', 'cli'];

function layerRules(layer) {
  const barred = LAYERS.filter((other, i) => other !== layer && (i > LAYERS.indexOf(layer) || other === 'editor'));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})/`, message: 'Imports point to earlier layers only.' }];
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns, paths: layer === 'editor' ? [] : ['vscode'] }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/kernel/assembly/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // Prettier moves a long body to a line of its own, where it needs braces to be read safely.
  { rules: { curly: ['error', 'multi-line'] } },
  LAYERS.map(layerRules),
  // AssemblyScript has integers of 64 bits.
  { files: ['src/kernel/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
