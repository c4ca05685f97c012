import { codPayload, envelope } from '../support/batches.js';
import { COD_ROUTE, TestSite, only } from '../support/site.js';

const RAW = { layout: 'none', deliver: [{ type: 'raw', dir: 'out' }] };

async function receive(name, content, mailbox = {}) {
  const site = new TestSite({
    routes: [{ class: ['IDSA??OP', 'OURSFILE'], ...RAW }, COD_ROUTE],
    ...mailbox,
  });
  site.put(`inbox/${name}`, content);
  return Object.assign(site, { log: await site.once() });
}

test.each([
  ['ISR_IDSA27OP_20261220_010101.txt', {}, 'IDSA27OP-1.dat'],
  ['2026-12-20 idsa28op.dat', {}, 'IDSA28OP-1.dat'],
  ['daily.oursfile.7', {}, 'OURSFILE-1.dat'],
  ['students.txt', { defaultClass: 'IDSA27OP' }, 'IDSA27OP-1.dat'],
  ['idsa26op.001', { defaultClass: 'IDSA27OP' }, 'IDSA26OP-1.dat'],
])('a file named %s with %j is delivered as %s', async (name, mailbox, delivered) => {
  expect((await receive(name, 'text\n', mailbox)).list('out')).toEqual([delivered]);
});

test('a file with no class is held, gets no receipt, and goes on with replay --class', async () => {
  const site = await receive('from the bank', codPayload(7));
  expect(only(site.log, 'batch.held')[0].message).toContain('saigd replay 1 --class');
  expect(await site.saigd('replay', '1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--class'),
  });
  expect(site.list('outbox')).toEqual([]);

  await site.saigd('replay', '1', '--class', 'codsndin');
  await site.once();
  expect([site.list('out'), site.list('outbox')]).toEqual([
    ['CODSNDIN-1.ndjson'],
    ['CODRCTOP-2.dat'],
  ]);
});

test("replay --class does not overrule an envelope's", async () => {
  const site = await receive('a', envelope('text\n', { messageClass: 'UNROUTED' }));
  expect((await site.saigd('replay', '1', '--class', 'OURSFILE')).code).toBe(2);
});
