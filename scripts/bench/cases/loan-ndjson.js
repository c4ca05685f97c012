const { compareDecoding, duckdb } = require('../decoding.js');

exports.run = (bench) => {
  bench.needPeerPackages();
  return compareDecoding(bench, {
    layoutId: 'oig/loan',
    format: 'ndjson',
    growth: 5,
    peers: [duckdb],
  });
};
