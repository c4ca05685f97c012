// Loaded into saigd with `node --require` by the soak, where most of a kill's cost is the next
// start. The first process to end by itself saves the modules that it has found and compiled to the
// file WARM_START, and later ones load them from there.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const v8 = require('node:v8');
const vm = require('node:vm');

// `saigd run` sets this later, and code that was compiled under other flags is refused.
v8.setFlagsFromString('--no-incremental-marking');

const file = process.env.WARM_START;
const isSaved = fs.existsSync(file);
const saved = isSaved
  ? v8.deserialize(fs.readFileSync(file))
  : { paths: new Map(), modules: new Map() };
const scripts = new Map();

const resolve = Module._resolveFilename;
Module._resolveFilename = function (request, parent, ...rest) {
  const key = `${parent?.path} ${request}`;
  if (!saved.paths.has(key)) saved.paths.set(key, resolve.call(this, request, parent, ...rest));
  return saved.paths.get(key);
};

/** Compiled code that is saved cannot use `import()`, so that becomes `require`, as it does in jest. */
function sourceOf(filename) {
  const text = fs.readFileSync(filename, 'utf8').replace(/^#!.*/, '');
  const body = text.replaceAll('await import(', 'await require(');
  return `(function (exports, require, module, __filename, __dirname) {${body}\n})`;
}

Module._extensions['.js'] = (module, filename) => {
  const { source = sourceOf(filename), cachedData } = saved.modules.get(filename) ?? {};
  const script = new vm.Script(source, { filename, cachedData });
  scripts.set(filename, { source, script });
  const require = Object.assign((id) => module.require(id), {
    resolve: (id) => Module._resolveFilename(id, module),
    main: process.mainModule,
  });
  const { exports } = module;
  script
    .runInThisContext()
    .call(exports, exports, require, module, filename, path.dirname(filename));
};

process.on('exit', () => {
  if (isSaved) return;
  for (const [filename, { source, script }] of scripts)
    saved.modules.set(filename, { source, cachedData: script.createCachedData() });
  fs.writeFileSync(`${file}.${process.pid}`, v8.serialize(saved));
  fs.renameSync(`${file}.${process.pid}`, file);
});
