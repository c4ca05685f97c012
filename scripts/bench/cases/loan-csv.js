const { compareDecoding, duckdb, gawk } = require('../decoding.js');

exports.run = (bench) => {
  bench.needPeerPackages();
  const peers = bench.has('gawk') ? [duckdb, gawk] : [duckdb];
  return compareDecoding(bench, { layoutId: 'oig/loan', format: 'csv', growth: 1.5, peers });
};
