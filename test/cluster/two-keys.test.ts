import { loadSite } from '../../src/config/load-site.js';
import { Daemon } from '../../src/daemon/daemon.js';
import { Log } from '../../src/log/log.js';
import { useDatabase } from '../ledger/database.js';
import { codBatch, receiptAnswer } from '../support/batches.js';
import { EncryptedSite } from '../support/encrypted-site.js';
import { only } from '../support/site.js';

const database = useDatabase();

test('a host that started with another key writes nothing, rejects nothing, and says what to do', async () => {
  const ledger = database.newLedger();
  const site = new EncryptedSite();
  const [first, second] = [await site.key('first'), await site.key('second')];
  const use = ({ file }, mailbox = {}) =>
    site.configure(mailbox, { ledger, encryption: { identityFile: file } });
  use(second);
  const log = [];
  const late = await Daemon.open(loadSite(site.config), new Log([(entry) => log.push(entry)]), {
    once: true,
  });

  use(first, { routes: [] });
  site.put('inbox/a', codBatch(1));
  await site.once();
  site.put('inbox/b', codBatch(2));
  await late.run();

  const advice = `${first.publicKey}, which this saigd has not loaded`;
  for (const event of ['file.failed', 'delivery.failed'])
    expect(only(log, event)[0].message).toContain(advice);
  expect([site.list('inbox'), site.list('outbox')]).toEqual([['b'], []]);

  use(first);
  await site.once({ now: () => Date.now() + 3_600_000 });
  const answers = site.list('outbox').map((name) => receiptAnswer(site.read(`outbox/${name}`)));
  expect(answers.sort()).toEqual(['00000001P', '00000002P']);
});
