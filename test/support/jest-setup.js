// Runs once, before jest starts its workers, which inherit these variables.
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');

module.exports = () => {
  // For what test files share. It is new for each run, so it holds nothing of an earlier build.
  const folder = mkdtempSync(path.join(tmpdir(), 'saigd-run-'));
  process.env.TEST_RUN_DIR = folder;
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));

  // Node parses these certificates at each start, and only the tests that run npm need them.
  process.env.TEST_REGISTRY_CA_CERTS ??= process.env.NODE_EXTRA_CA_CERTS ?? '';
  delete process.env.NODE_EXTRA_CA_CERTS;
};
