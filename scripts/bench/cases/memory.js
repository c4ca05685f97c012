const { makePayload } = require('../data.js');
const { SAIGD, measure } = require('../measure.js');

/** Takes nothing for five seconds, and then all that comes. */
const SLOW_READER = '"$@" | { sleep 5; cat; }';

exports.run = async (bench) => {
  bench.needDisk(bench.bytes);
  const { file, bytes } = makePayload(bench.file('payload.dat'), 'oig/loan', bench.bytes);
  const running = (script, layout) => ({
    name: 'saigd',
    run: () =>
      measure(['sh', '-c', script, 'sh', ...SAIGD, 'decode', file, '--layout', layout], {
        dir: bench.dir,
      }),
  });
  await bench.compare(
    'Memory: oig/loan as ndjson, to a reader that stalls',
    running(SLOW_READER, 'oig/loan'),
    [],
    bytes,
  );
  await bench.compare(
    'Memory: an error on every line',
    running('"$@"; test $? = 1', 'oig/financ-prof'),
    [],
    bytes,
  );
};
