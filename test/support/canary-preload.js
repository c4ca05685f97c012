// Loaded into a real saigd with `node --require`. For each write to a file it adds a line to
// CANARY_LOG: `clear PATH` where the bytes hold the text CANARY, and else `other PATH`. So it also
// sees files that have no name, or that last only a moment.
const fs = require('node:fs');
const { Readable } = require('node:stream');

const { CANARY, CANARY_LOG } = process.env;
const log = fs.openSync(CANARY_LOG, 'a');
const { writeSync } = fs;

function look(file, data) {
  const place = typeof file === 'number' ? fs.readlinkSync(`/proc/self/fd/${file}`) : file;
  const bytes = Buffer.concat([data].flat().map((piece) => Buffer.from(piece)));
  writeSync(log, `${bytes.includes(CANARY) ? 'clear' : 'other'} ${place}\n`);
  return data;
}

function watched(file, data) {
  if (!data[Symbol.asyncIterator]) return look(file, data);
  return Readable.from(data, { highWaterMark: 0 }).map((piece) => look(file, Buffer.from(piece)));
}

function hook(owner, methods, fileOf) {
  for (const method of methods) {
    const original = owner[method];
    owner[method] = function (...args) {
      const at = fileOf ? 0 : 1;
      args[at] = watched(fileOf ?? args[0], args[at]);
      return original.apply(this, args);
    };
  }
}

const WHOLE = ['writeFile', 'appendFile'];
const ALL = [...WHOLE, 'write', 'writev'];
hook(fs, [...ALL, ...ALL.map((name) => `${name}Sync`)]);
hook(fs.promises, WHOLE);
const { open } = fs.promises;
fs.promises.open = async (file, ...rest) => {
  const handle = await open(file, ...rest);
  hook(handle, ALL, file);
  return handle;
};
