// Compiles src/ to dist/. Types are checked by `npm run lint`, so that a build takes seconds.
const { execFileSync } = require('node:child_process');
const path = require('node:path');

const root = path.join(__dirname, '..');
const tsc = require.resolve('typescript/bin/tsc');

execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: root, stdio: 'inherit' });

const { BUILT_IN_LAYOUTS, PARSED_LAYOUTS } = require('../dist/layout/catalogue.js');
require('../dist/layout/load/prebuild.js').prebuild(BUILT_IN_LAYOUTS, PARSED_LAYOUTS);
