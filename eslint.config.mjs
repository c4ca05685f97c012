import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.mjs';

/** The folders of `src/`, highest first. A folder imports only from the rows below its own. */
const LAYERS = [
  ['cli'],
  ['demo'],
  ['daemon'],
  ['notify'],
  ['inbound', 'outbound', 'watch', 'operate'],
  ['intake'],
  ['step'],
  ['archive', 'tries'],
  ['config'],
  ['delivery'],
  ['ledger', 'transport'],
  ['log'],
  ['library'],
  ['formats'],
  ['envelope', 'layout'],
  ['text', 'yaml'],
  ['system'],
];

const importsPointDown = LAYERS.flatMap((row, depth) =>
  row.map((folder) => {
    const barred = LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== folder);
    const regex = `^(\\.\\./)+(${barred.join('|')})/`;
    const patterns = [{ regex, message: 'Imports point one way: see docs/architecture.md.' }];
    return {
      files: [`src/${folder}/**`],
      rules: { 'no-restricted-imports': ['error', { patterns }] },
    };
  }),
);

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { saigd: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'saigd/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      eqeqeq: 'error',
    },
  },
  {
    // The types of these settings are inferred from their schemas.
    files: ['src/{transport,delivery}/*/settings.ts', 'src/yaml/setting-values.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  {
    files: ['test/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  importsPointDown,
);
