// Jest loads every module again for each test file. These packages are large, and no test changes
// them, so each worker loads them once. They see neither fake timers nor a test file's `process`.
/* global jest, requireOnce */
for (const name of ['kysely', 'ssh2', 'winston', 'yaml', 'zod'])
  jest.doMock(name, () => requireOnce(name));
