import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { codPayload } from '../support/batches.js';
import { scratch } from '../support/scratch.js';
import { startSftpServer } from '../support/sftp-server.js';
import { TestSite } from '../support/site.js';

test('two daemons exchange send files and their receipts over SFTP', async () => {
  const root = scratch();
  const server = await startSftpServer(root);
  for (const folder of ['transit', 'nslds', 'cod']) mkdirSync(path.join(root, folder));
  const over = (inbox, outbox) => ({
    schedule: '* * * * * *',
    transport: { ...server.settings({ inbox, outbox }), mode: '0600' },
  });
  const nslds = new TestSite(over('/nslds', '/cod'));
  const cod = new TestSite({
    ...over('/cod', '/transit'),
    id: 'TG71900',
    routes: [{ class: 'CODRCTOP', layout: 'cod/receipt' }],
    send: [{ dir: 'send', to: 'TG50012', class: 'CODSNDIN', layout: 'cod/send' }],
  });
  cod.put('send/1.dat', codPayload(1));
  cod.put('send/2.dat', codPayload(2, { details: 2 }));

  const daemons = [cod.start(), nslds.start()];
  try {
    await daemons[0].logged('batch.sent', 2);
    // The test is the network between them, and it loses a record of the second file.
    const second = path.join(root, 'transit/CODSNDIN-2.dat');
    writeFileSync(second, readFileSync(second, 'utf8').replace(/^THD.*\n/m, ''));
    for (const name of ['CODSNDIN-1.dat', 'CODSNDIN-2.dat'])
      renameSync(path.join(root, 'transit', name), path.join(root, 'nslds', name));
    await Promise.all(
      ['batch.acknowledged', 'batch.refused'].map((event) => daemons[0].logged(event)),
    );

    const history = JSON.parse((await cod.saigd('history', '--json', '--direction', 'out')).stdout);
    expect(history).toMatchObject([
      { batch: 1, fileId: '00000001', state: 'acknowledged' },
      { batch: 2, fileId: '00000002', state: 'refused' },
    ]);
    expect(nslds.list('out')).toEqual(['CODSNDIN-1.ndjson']);
    expect(await Promise.all(daemons.map((daemon) => daemon.stop()))).toEqual([0, 0]);
  } finally {
    await server.close();
  }
});
