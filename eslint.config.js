import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const inCore = (folders) => `^(\\.\\./)+(${folders})/`;

const plainNode = {
  regex: '^(electron|react)($|[/-])|/(electron|renderer)/',
  message: 'core is plain Node: no Electron, no React.',
};
const upward = (folders) => ({
  regex: inCore(folders),
  allowTypeImports: true,
  message: 'Imports point one way: cli, web -> api -> transfer -> the rest.',
});

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results', 'test/data'] },
  js.configs.recommended,
  ts.configs.strict,
  { files: ['**/*.{js,mjs,cjs}'], rules: { 'no-undef': 'off' } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['{core,electron,renderer}/**/*.{ts,tsx}'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(['core/**'], plainNode, upward('cli|web|api|transfer')),
  forbid(['core/transfer/**'], plainNode, upward('cli|web|api')),
  forbid(['core/api/**'], plainNode, upward('cli|web')),
  forbid(['core/{cli,web}/**'], plainNode, {
    regex: inCore('transfer|databases|files|gpfdist|guards|store|strategies|network'),
    message: 'Go through core/api.',
  }),
  forbid(['electron/**'], { regex: '/core/(?!api/|cli/|web/)|/renderer/', message: 'Go through core/api.' }),
  forbid(['renderer/**'], {
    regex: '^(node:|electron$)|/electron/|/core/(?!api/public$)',
    message: 'The renderer sees only core/api/public.',
  }),
);
