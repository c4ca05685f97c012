const { execFileSync } = require('node:child_process');
const { closeSync, fsyncSync, openSync, statSync, writeFileSync } = require('node:fs');
const { fieldOf } = require('../../dist/layout/totals.js');
const { openCatalogue } = require('../../dist/library/catalogue.js');
const { SAIGD } = require('./measure.js');

/** Far more than a processor's branch predictor could learn by heart. */
const SAMPLE_BYTES = 16e6;

/**
 * Writes a payload of about `bytes`: the details of `saigd sample`, over and over, between its
 * header and its trailer. The layout may have one of each, with totals that grow with the details.
 */
function makePayload(file, layoutId, bytes) {
  const layout = openCatalogue().get(layoutId);
  const sample = (records) => {
    const args = [...SAIGD.slice(1), 'sample', layoutId, '--records', String(records)];
    return execFileSync(SAIGD[0], args, { encoding: 'latin1', maxBuffer: Infinity });
  };
  const wanted = Math.ceil((200 * Math.min(SAMPLE_BYTES, bytes)) / sample(200).length);
  const lines = sample(wanted).split(/(?<=\n)/);
  const has = (role) => layout.records.some((record) => record.role === role);
  const header = has('header') ? lines.shift() : '';
  let trailer = has('trailer') ? lines.pop() : '';

  const details = Buffer.from(lines.join(''), 'latin1');
  const repeats = Math.max(1, Math.round(bytes / details.length));
  for (const total of layout.totals) {
    const { at, length } = fieldOf(layout, total.field);
    const value = String(BigInt(trailer.substr(at - 1, length)) * BigInt(repeats));
    trailer =
      trailer.slice(0, at - 1) + value.padStart(length, '0') + trailer.slice(at - 1 + length);
  }

  const out = openSync(file, 'w');
  writeFileSync(out, header, 'latin1');
  for (let i = 0; i < repeats; i++) writeFileSync(out, details);
  writeFileSync(out, trailer, 'latin1');
  fsyncSync(out); // Or the first program to be timed would share the machine with the write-back.
  closeSync(out);
  return { file, layout, bytes: statSync(file).size, distinctRecords: lines.length };
}

module.exports = { makePayload };
