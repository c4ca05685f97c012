const { assertSameBytes, makeLoanBatch, withMailbox } = require('../mailbox.js');

const RAW = [{ type: 'raw', dir: 'out' }];

exports.run = async (bench) => {
  bench.needDisk(bench.bytes * 5);
  const { file, wrapped, bytes, megabytes } = await makeLoanBatch(bench, bench.bytes);

  await withMailbox(bench, {}, async (mailbox) => {
    const sftp = { name: 'sftp get, sync', run: () => mailbox.get(wrapped, { sync: true }) };
    const polling = (route) => ({
      name: 'saigd',
      run: () => mailbox.pollOf(wrapped, { class: 'NIGLOAOP', ...route }),
    });
    const title = (what) =>
      `A poll of ${megabytes} MB over OpenSSH: fetch, hash, archive, sync, ${what}`;

    const raw = polling({ layout: 'none', deliver: RAW });
    await bench.compare(title('raw delivery'), raw, [sftp], bytes);
    await raw.run();
    assertSameBytes(file, bench.file('out/NIGLOAOP-1.dat'));
    console.log('  The delivery agrees with the payload.');

    await bench.compare(
      title('every field checked, raw delivery'),
      polling({ deliver: RAW }),
      [sftp],
      bytes,
    );
    await bench.compare(
      title('every field checked, CSV delivery'),
      polling({ deliver: [{ type: 'csv', dir: 'out' }] }),
      [sftp],
      bytes,
    );
  });
};
