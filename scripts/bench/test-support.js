const { readFileSync } = require('node:fs');
const path = require('node:path');
const { compileFunction } = require('node:vm');
const typescript = require('typescript');

/** Loads a module of test/support that needs nothing but Node, such as its OpenSSH server. */
function loadTestSupport(name) {
  const source = readFileSync(path.join(__dirname, '../../test/support', `${name}.ts`), 'utf8');
  const code = typescript.transpile(source, { module: 'commonjs', target: 'es2023' });
  const exports = {};
  compileFunction(code, ['exports', 'require'])(exports, require);
  return exports;
}

module.exports = { loadTestSupport };
