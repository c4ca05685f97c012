const { compareDecoding, duckdb } = require('../decoding.js');

exports.run = (bench) => {
  bench.needPeerPackages();
  const peers = [{ ...duckdb, target: 5 }];
  return compareDecoding(bench, { layoutId: 'oig/loan', format: 'ndjson', growth: 5, peers });
};
