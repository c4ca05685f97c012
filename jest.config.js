const { availableParallelism } = require('node:os');

// `commonjs` turns `await import()` into `require()`, which is all that jest can run.
const tsconfig = { target: 'es2023', module: 'commonjs', isolatedModules: true, rootDir: '.' };

/** Packages that come only as ES modules, and that tests load in their own process. */
const ES_MODULES = '(age-encryption|@noble|@scure)';

module.exports = {
  // `src` is a root so that coverage also counts the files that no test loads.
  roots: ['<rootDir>/test', '<rootDir>/src'],
  // `npm run test:external` runs what needs OpenSSH or ED's sample files.
  testPathIgnorePatterns: ['<rootDir>/test/external/'],
  globalSetup: '<rootDir>/test/support/jest-setup.js',
  testEnvironment: '<rootDir>/test/support/jest-environment.js',
  testEnvironmentOptions: { globalsCleanup: 'off' },
  setupFiles: ['<rootDir>/test/support/shared-packages.js'],
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }],
    [`/node_modules/${ES_MODULES}/.*\\.js$`]: [
      'ts-jest',
      { tsconfig: { ...tsconfig, allowJs: true }, diagnostics: false },
    ],
  },
  transformIgnorePatterns: [`/node_modules/(?!${ES_MODULES}/)`],
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  testTimeout: 120_000,
  // Many tests mostly wait for a daemon or a server, so a small machine runs more than it has cores.
  maxWorkers: Math.max(4, availableParallelism()),
  // Coverage counts what runs inside jest, and not the processes and threads that a test starts.
  collectCoverageFrom: ['src/**/*.ts'],
  coverageReporters: ['text-summary', 'html'],
};
