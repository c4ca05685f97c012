// Compiles src/ to dist/. Types are checked by `npm run lint`, so that a build takes seconds.
const { execFileSync } = require('node:child_process');
const path = require('node:path');

const root = path.join(__dirname, '..');
const tsc = require.resolve('typescript/bin/tsc');

execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: root, stdio: 'inherit' });
