const { compareDecoding, readline } = require('../decoding.js');

exports.run = (bench) => {
  return compareDecoding(bench, {
    layoutId: 'isir/2026-27',
    format: 'ndjson',
    growth: 7,
    peers: [readline],
  });
};
