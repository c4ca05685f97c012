// Loaded into a real saigd with `node --require`. It describes each call that changes a file, the
// ledger or an SFTP server as a line, such as `rename /a /b`, traces those lines, and applies the
// rules of tripwire.ts to them.
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { isMainThread } = require('node:worker_threads');

const folder = process.env.TRIPWIRE_DIR;
const matches = new Map();
let calls = 0;

const die = () => process.kill(process.pid, 'SIGKILL');
const trace = (edge, call, step) =>
  fs.appendFileSync(path.join(folder, 'trace'), `${JSON.stringify({ edge, call, step })}\n`);

/** The first rule that applies now. The rules are read each time, so a test can fix a fault. */
function ruleFor(step) {
  const rules = JSON.parse(fs.readFileSync(path.join(folder, 'rules'), 'utf8'));
  return rules.find(({ at, from = 1 }) => {
    if (!new RegExp(at).test(step)) return false;
    matches.set(at, (matches.get(at) ?? 0) + 1);
    return matches.get(at) >= from;
  });
}

/** Returns the rule, and the function to call once the step has been taken. */
function begin(step) {
  const [rule = {}, call] = [ruleFor(step), ++calls];
  if (rule.fail) throw Object.assign(new Error(`${rule.fail}: tripped`), { code: rule.fail });
  trace('begin', call, step);
  return [rule, () => (trace('end', call, step), rule.kill && die())];
}

function hook(owner, method, describe) {
  const original = owner[method];
  owner[method] = async function (...args) {
    const step = describe.apply(this, args);
    if (!step) return original.apply(this, args);
    const [{ delayMs }, end] = begin(step);
    if (delayMs) await sleep(delayMs);
    const result = await original.apply(this, args);
    end();
    return result;
  };
}

function hookFiles() {
  const { promises } = fs;
  const verbs = { writeFile: 'write', appendFile: 'write', rm: 'remove', unlink: 'remove' };
  for (const [method, verb] of Object.entries(verbs))
    hook(
      promises,
      method,
      (file) => (verb === 'write' || fs.existsSync(file)) && `${verb} ${file}`,
    );
  hook(promises, 'mkdir', (dir) => !fs.existsSync(dir) && `mkdir ${dir}`);
  hook(promises, 'rename', (from, to) => `rename ${from} ${to}`);
  hook(promises, 'open', (file) => !fs.existsSync(file) && `create ${file}`);

  const { open } = promises;
  promises.open = async (file, ...rest) => {
    const handle = await open(file, ...rest);
    for (const method of ['write', 'writev']) hook(handle, method, () => `write ${file}`);
    hook(handle, 'sync', () => `sync ${file}`);
    return handle;
  };
}

/** A step is a whole transaction: its statements with their values, and how it is synced. */
function hookLedger() {
  const Database = require('better-sqlite3');
  const statement = Object.getPrototypeOf(new Database(':memory:').prepare('select 1'));
  let written = [];
  for (const method of ['run', 'all']) {
    const original = statement[method];
    statement[method] = function (...args) {
      const { source, database } = this;
      const writes = /^(insert|update|delete)/.test(source);
      if (writes) written.push(`${source} ${JSON.stringify(args[0])}`);
      if (source === 'rollback') written = [];
      if (database.inTransaction ? source !== 'commit' : !writes) return original.apply(this, args);
      const synchronous = database.prepare('pragma synchronous').pluck().get();
      const [, end] = begin(`ledger synchronous=${synchronous} ${written.splice(0).join('; ')}`);
      const result = original.apply(this, args);
      end();
      return result;
    };
  }
}

function hookSftp() {
  const { prototype } = require('ssh2/lib/protocol/SFTP.js').SFTP;
  for (const method of ['open', 'write', 'close', 'rename', 'unlink']) {
    const original = prototype[method];
    prototype[method] = function (...args) {
      const done = args.pop();
      const names = args.filter((arg) => typeof arg === 'string');
      const [, end] = begin(['sftp', method, ...names].join(' '));
      return original.call(this, ...args, (...results) => (end(), done(...results)));
    };
  }
}

if (isMainThread && folder) {
  delete process.env.TRIPWIRE_DIR; // The daemon's commands are left alone.
  hookFiles();
  hookLedger();
  if (process.env.TRIPWIRE_SFTP) hookSftp();
}
