const { readdirSync } = require('node:fs');
const { assertSameBytes, makeLoanBatch, withMailbox } = require('../mailbox.js');

exports.run = async (bench) => {
  bench.needDisk(bench.bytes);
  const { wrapped, bytes, megabytes } = await makeLoanBatch(bench, bench.bytes / 5);

  await withMailbox(bench, { roundTripMs: 50 }, async (mailbox) => {
    // With no route the batch is held, so the run is the fetch into the archive and no more.
    const saigd = { name: 'saigd', run: () => mailbox.pollOf(wrapped) };
    const sftp = {
      name: 'sftp get',
      run: () => mailbox.get(wrapped, { sync: false }),
    };
    await bench.compare(
      `A fetch of ${megabytes} MB with 50 ms of round trip`,
      saigd,
      [sftp],
      bytes,
    );

    await saigd.run();
    const archived = readdirSync(bench.file('data/archive'), { recursive: true }).find((name) =>
      name.includes('/'),
    );
    assertSameBytes(wrapped, bench.file(`data/archive/${archived}`));
    console.log('  The archive agrees with the file.');
  });
};
