// Loaded into saigd with `node --require`, because most of a start goes on finding and compiling a
// thousand modules. A process that ends by itself saves those that it had to compile in the folder
// WARM_START, and later ones load them from there.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const v8 = require('node:v8');
const vm = require('node:vm');

/** Saved code cannot call `import()`, so for saigd's own modules that becomes `require`, as in jest. */
function sourceOf(filename) {
  const text = fs.readFileSync(filename, 'utf8').replace(/^#!.*/, '');
  const body = text.replaceAll("await import('.", "await require('.");
  if (/\bimport\(|^(import|export) /m.test(body)) return undefined;
  return Buffer.from(`(function (exports, require, module, __filename, __dirname) {${body}\n})`);
}

function rememberPaths(paths) {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, parent, ...rest) {
    const key = `${parent?.path} ${request}`;
    if (!paths.has(key)) paths.set(key, resolve.call(this, request, parent, ...rest));
    return paths.get(key);
  };
}

/** Returns each module that it loads, as it loads them. */
function loadFrom(modules) {
  const loaded = new Map();
  const loadAsUsual = Module._extensions['.js'];
  Module._extensions['.js'] = (module, filename) => {
    const { source = sourceOf(filename), cachedData } = modules.get(filename) ?? {};
    if (!source) return loadAsUsual(module, filename);
    const script = new vm.Script(source.toString(), { filename, cachedData });
    loaded.set(filename, { source, script });
    const require = Object.assign((id) => module.require(id), {
      resolve: (id) => Module._resolveFilename(id, module),
      cache: Module._cache,
      main: process.mainModule,
    });
    const { exports } = module;
    script.runInThisContext().call(exports, exports, require, module, filename, module.path);
  };
  return loaded;
}

function warmStart(file) {
  const { paths, modules } = fs.existsSync(file)
    ? v8.deserialize(fs.readFileSync(file))
    : { paths: new Map(), modules: new Map() };
  rememberPaths(paths);
  const loaded = loadFrom(modules);
  // `saigd run` tunes the garbage collector, after which V8 would refuse all saved code.
  v8.setFlagsFromString = () => {};

  process.on('exit', () => {
    if ([...loaded.keys()].every((filename) => modules.has(filename))) return;
    for (const [filename, { source, script }] of loaded)
      modules.set(filename, { source, cachedData: script.createCachedData() });
    try {
      fs.writeFileSync(`${file}.${process.pid}`, v8.serialize({ paths, modules }));
      fs.renameSync(`${file}.${process.pid}`, file);
    } catch {
      // The test may have limited what this process can write. A later one saves them.
    }
  });
}

const folder = process.env.WARM_START;
delete process.env.WARM_START; // saigd's threads and commands are left alone.
const kind =
  process.argv[2] === 'run' ? 'daemon' : process.argv.includes('-c') ? 'ledger' : 'files';
if (folder) warmStart(path.join(folder, `${kind}-${v8.cachedDataVersionTag()}`));
