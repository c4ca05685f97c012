// Compiles src/ to dist/, and makes schemas/. Types are checked by `npm run lint`, so
// that a build takes seconds.
const { execFileSync } = require('node:child_process');
const { existsSync, readdirSync, rmSync } = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const tsc = require.resolve('typescript/bin/tsc');

execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: root, stdio: 'inherit' });

// What an earlier build left of a moved file could still be loaded: formats are found by name.
for (const file of readdirSync(path.join(root, 'dist'), { recursive: true })) {
  const source = file.replace(/\.(js|d\.ts)$/, '.ts');
  if (source !== file && !existsSync(path.join(root, 'src', source)))
    rmSync(path.join(root, 'dist', file));
}

const { BUILT_IN_LAYOUTS, PARSED_LAYOUTS } = require('../dist/layout/catalogue.js');
require('../dist/layout/load/prebuild.js').prebuild(BUILT_IN_LAYOUTS, PARSED_LAYOUTS);
require('./write-schemas.js');
