const { compareDecoding, readline } = require('../decoding.js');

exports.run = (bench) => {
  const peers = [{ ...readline, target: 8 }];
  return compareDecoding(bench, { layoutId: 'cod/send', format: 'ndjson', growth: 5, peers });
};
