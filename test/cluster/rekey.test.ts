import { hostname } from 'node:os';
import { useDatabase } from '../ledger/database.js';
import { codBatch } from '../support/batches.js';
import { EncryptedSite } from '../support/encrypted-site.js';

const database = useDatabase();

test("with a PostgreSQL ledger, rekey waits for every host's daemon to stop, and is in the trail", async () => {
  const ssn = '987654321';
  const ledger = database.newLedger();
  const site = new EncryptedSite();
  site.configure({}, { ledger });
  site.put('inbox/a', codBatch(1, { ssn }));
  const daemon = site.start();
  await daemon.logged('receipt.sent');

  site.configure({}, { ledger, encryption: { identityFile: (await site.key('key')).file } });
  expect(await site.saigd('rekey')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`saigd is running on ${hostname()}`),
  });
  await daemon.stop();

  expect((await site.saigd('rekey')).stdout).toContain('1 files converted');
  expect(site.holding(ssn)).toEqual([]);
  expect((await site.saigd('audit')).stdout).toContain(': rekey');
});
