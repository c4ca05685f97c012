// `commonjs` turns `await import()` into `require()`, which is all that jest can run.
const tsconfig = { target: 'es2023', module: 'commonjs', isolatedModules: true, rootDir: '.' };

module.exports = {
  roots: ['<rootDir>/test'],
  // `npm run test:external` runs what needs OpenSSH or ED's sample files.
  testPathIgnorePatterns: ['<rootDir>/test/external/'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig, diagnostics: false }] },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  testTimeout: 120_000,
  maxWorkers: '100%',
};
