const { execFileSync } = require('node:child_process');
const { assertSameBytes, makeLoanBatch, withMailbox } = require('../mailbox.js');
const { SAIGD } = require('../measure.js');

const ROUTE = { class: 'NIGLOAOP', layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] };

exports.run = async (bench) => {
  bench.needDisk(bench.bytes * 5);
  const { file, wrapped, bytes, megabytes } = await makeLoanBatch(bench, bench.bytes);
  const identityFile = bench.file('archive.key');
  execFileSync(SAIGD[0], [...SAIGD.slice(1), 'keygen', identityFile]);

  await withMailbox(bench, {}, async (mailbox) => {
    const polling = (name, settings) => ({
      name,
      run: () => mailbox.pollOf(wrapped, ROUTE, settings),
    });
    const encrypted = polling('saigd, encrypted', { encryption: { identityFile } });
    await bench.compare(
      `A poll of ${megabytes} MB over OpenSSH into an encrypted archive, with a raw delivery`,
      encrypted,
      [polling('saigd, plain')],
      bytes,
    );
    await encrypted.run();
    assertSameBytes(file, bench.file('out/NIGLOAOP-1.dat'));
    console.log('  The delivery agrees with the payload.');
  });
};
