import { gzipSync } from 'node:zlib';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { COD_ROUTE, TestSite } from '../support/site.js';

test('get gives back what came and what went, with its envelope or without', async () => {
  const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
  const site = new TestSite({ routes: [COD_ROUTE], send });
  const second = codBatch(2, { batchId: 'B2' }).replaceAll('\n', '\r\n');
  site.put('inbox/joined', gzipSync(codBatch(1) + second + codBatch(3)));
  site.put('inbox/bare', 'no envelope\n');
  site.put('inbox/broken', codBatch(6).replace('O*N95TG50012', 'O*N95TG59999'));
  site.put('send/good', codPayload(4));
  site.put('send/bad', codPayload(5, { claimed: 2 }));
  await site.once();

  const history = JSON.parse((await site.saigd('history', '--json')).stdout);
  const numberOf = (wanted) =>
    history.find((view) => Object.entries(wanted).every(([key, value]) => view[key] === value))
      .batch;
  const get = (wanted, ...flags) => site.saigd('get', String(numberOf(wanted)), ...flags);

  expect((await get({ file: 'joined', batchId: 'B2' }, '--envelope')).stdout).toBe(second);
  expect((await get({ file: 'good' }, '--envelope')).stdout).toBe(
    envelope(codPayload(4), { to: 'TG71900' }),
  );
  expect((await get({ file: 'bad' })).stdout).toBe(codPayload(5, { claimed: 2 }));
  const receipt = await get({ file: null, receiptFor: numberOf({ batchId: 'B2' }) }, '--envelope');
  expect(site.list('outbox').map((name) => site.read(`outbox/${name}`))).toContain(receipt.stdout);
  expect(await get({ file: 'broken' })).toMatchObject({
    stdout: codPayload(6),
    stderr: expect.stringContaining('may be incomplete or wrong'),
  });
  expect(await get({ file: 'bare' }, '--envelope')).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('came without an envelope'),
  });
});
