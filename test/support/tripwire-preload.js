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
let allowedSteps = Number(process.env.TRIPWIRE_STEPS ?? Infinity);
/** The ledger's connections that are inside a transaction. */
const inTransaction = new Set();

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

/**
 * With TRIPWIRE_STEPS, the daemon stands still after that many steps, says so on standard error,
 * and reads from standard input how many more it may take. It never stands on the ledger's locks.
 */
function count(step) {
  if (step.startsWith('sync ') || --allowedSteps > 0 || inTransaction.size > 0) return;
  fs.writeSync(2, 'standing still\n');
  const answer = Buffer.alloc(32);
  allowedSteps = Number(answer.toString('latin1', 0, fs.readSync(0, answer))) || die();
}

/** Returns the rule, and the function to call once the step has been taken. */
function begin(step) {
  const [rule = {}, call] = [ruleFor(step), ++calls];
  trace(rule.fail ? 'fail' : 'begin', call, step);
  if (rule.fail) throw Object.assign(new Error(`${rule.fail}: tripped`), { code: rule.fail });
  return [rule, () => (trace('end', call, step), rule.kill ? die() : count(step))];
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
  let saved = 0;
  for (const method of ['run', 'all']) {
    const original = statement[method];
    statement[method] = function (...args) {
      const { source, database } = this;
      const writes = /^(insert|update|delete)/.test(source);
      if (writes) written.push(`${source} ${JSON.stringify(args[0])}`);
      if (source === 'rollback') written = [];
      if (source.startsWith('savepoint')) saved = written.length;
      if (source.startsWith('rollback to')) written.length = saved;
      if (source.startsWith('begin')) inTransaction.add(database);
      if (source === 'commit' || source === 'rollback') inTransaction.delete(database);
      if (database.inTransaction ? source !== 'commit' : !writes) return original.apply(this, args);
      const synchronous = database.prepare('pragma synchronous').pluck().get();
      const [, end] = begin(`ledger synchronous=${synchronous} ${written.splice(0).join('; ')}`);
      const result = original.apply(this, args);
      end();
      return result;
    };
  }
}

/** On PostgreSQL a step is a commit, and tells nothing more. */
function hookPostgres() {
  const { prototype } = require('pg').Client;
  const original = prototype.query;
  prototype.query = function (query, ...rest) {
    const result = original.call(this, query, ...rest);
    if (/^(begin|start transaction)/.test(query)) inTransaction.add(this);
    if (query !== 'commit' && query !== 'rollback') return result;
    const [, end] = begin(`ledger ${query}`);
    return result.finally(() => (inTransaction.delete(this), end()));
  };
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
  if (process.env.TRIPWIRE_POSTGRES) hookPostgres();
}
