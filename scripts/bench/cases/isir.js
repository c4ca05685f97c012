const { compareDecoding, readline } = require('../decoding.js');

exports.run = (bench) => {
  const peers = [{ ...readline, target: 8 }];
  return compareDecoding(bench, { layoutId: 'isir/2026-27', format: 'ndjson', growth: 7, peers });
};
