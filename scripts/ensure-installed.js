// Lets `npm start` and `npm test` work alone on a fresh clone.
const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const path = require('node:path');
const { dependencies, devDependencies } = require('../package.json');

const root = path.join(__dirname, '..');
// npm writes its hidden lock file last, so an install that was cut short has none.
const installed = [
  '.package-lock.json',
  ...Object.keys({ ...dependencies, ...devDependencies }),
].every((name) => existsSync(path.join(root, 'node_modules', name)));

// `npm ci` builds too, through the `prepare` script.
const command = installed ? ['run', '--silent', 'build'] : ['ci', '--include=dev'];
execFileSync('npm', command, { cwd: root, stdio: 'inherit' });
