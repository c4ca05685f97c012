// Lets `npm start` and `npm test` work alone on a fresh clone.
const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const installed = existsSync(path.join(root, 'node_modules', '.package-lock.json'));

// `npm ci` builds too, through the `prepare` script.
const command = installed ? ['run', '--silent', 'build'] : ['ci', '--include=dev'];
execFileSync('npm', command, { cwd: root, stdio: 'inherit' });
