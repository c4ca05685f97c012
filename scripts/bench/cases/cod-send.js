const { compareDecoding, readline } = require('../decoding.js');

exports.run = (bench) => {
  return compareDecoding(bench, {
    layoutId: 'cod/send',
    format: 'ndjson',
    growth: 5,
    peers: [readline],
  });
};
