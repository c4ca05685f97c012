const { compareDecoding, duckdb, gawk } = require('../decoding.js');

exports.run = (bench) => {
  bench.needPeerPackages();
  const peers = [{ ...duckdb, target: 6 }];
  if (bench.has('gawk')) peers.push({ ...gawk, target: 1.5 });
  return compareDecoding(bench, { layoutId: 'oig/loan', format: 'csv', growth: 1.5, peers });
};
