import { codPayload, envelope, thd } from '../support/batches.js';
import { answers } from '../support/routes.js';
import { COD_ROUTE, TestSite } from '../support/site.js';

const BAD = thd().replace('0123450', '01234XX');

function payloadWith(bad, details) {
  let payload = codPayload(7, { details });
  for (let line = 0; line < bad; line++) payload = payload.replace(thd(), BAD);
  return payload;
}

async function receive(payload, route = {}) {
  const site = new TestSite({ routes: [{ ...COD_ROUTE, onError: 'skip', ...route }] });
  site.put('inbox/a', envelope(payload));
  await site.once();
  return site;
}

test.each([
  [2, 2, undefined, 'R'],
  [1, 2, undefined, 'P'],
  [2, 100, '2%', 'P'],
  [3, 100, '2%', 'R'],
  [1, 100, 0, 'R'],
])(
  '%d bad details of %d under maxSkipped %s are answered %s',
  async (bad, details, maxSkipped, status) => {
    expect(answers(await receive(payloadWith(bad, details), { maxSkipped }))).toEqual([
      `00000007${status}`,
    ]);
  },
);

test('get gives the payload back, and with --skipped every line that was left out', async () => {
  const payload = payloadWith(1200, 1201);
  const site = await receive(payload);
  expect((await site.saigd('get', '1')).stdout).toBe(payload);
  expect((await site.saigd('get', '1', '--skipped')).stdout).toBe(`${BAD}\n`.repeat(1200));
});

test('check warns of skip with raw or a receipt, and of CSV whose rows cannot be joined', async () => {
  const csv = (lineNumbers) => ({
    layout: 'loan-transfer',
    deliver: [{ type: 'csv', dir: 'out', lineNumbers }],
  });
  const site = new TestSite({
    routes: [
      { ...COD_ROUTE, onError: 'skip', deliver: [{ type: 'raw', dir: 'out' }] },
      { class: 'UNJOINED', ...csv(false) },
      { class: 'ISJOINED', ...csv(true) },
    ],
  });
  expect((await site.saigd('check')).stdout.match(/^warning .*/gm)).toEqual([
    expect.stringMatching(/CODSNDIN: .*raw delivery still gets the bad records/),
    expect.stringMatching(/CODSNDIN: .*told P/),
    expect.stringMatching(/UNJOINED: .*add lineNumbers/),
  ]);
});

test.each([
  [1, 0],
  [5, 1],
])(
  "an envelope's trailer that counts %d for one detail gives %d warning(s)",
  async (count, warnings) => {
    const site = new TestSite();
    site.put(
      'inbox/a',
      envelope(codPayload(7)).replace(/(O\*N95.*BAT=,) {9}/, `$1${String(count).padStart(9)}`),
    );
    await site.once();
    expect((await site.batches())[0]).toMatchObject({ state: 'delivered', warnings });
  },
);
