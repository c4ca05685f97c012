import { wrapPayload } from '../../src/envelope/wrap.js';
import { InputError } from '../../src/system/errors.js';
import { ADDRESS, HEADER, TRAILER, batch, collect, inChunks } from './files.js';

const wrap = async (payload, address = ADDRESS) =>
  (await collect(wrapPayload(inChunks(payload), address))).toString('latin1');

test.each([
  ['a\nb\n', '\n', 'a\nb\n'],
  ['a\r\nb', '\r\n', 'a\r\nb\r\n'],
  ['<a/>', '\n', '<a/>\n'],
  ['REF*PO*N0512~O', '\n', 'REF*PO*N0512~O\n'],
  ['', '\n', ''],
])('%j is wrapped by column, with its own line ends', async (payload, end, body) => {
  expect(await wrap(payload)).toBe(HEADER.padEnd(92) + end + body + TRAILER.padEnd(92) + end);
});

test.each([
  [batch('a\n'), /^line 1: .*already wrapped/],
  [`a\n${TRAILER}\n${HEADER}\n`, /^line 2: .*envelope record/],
  [`a\nb\nname ${TRAILER}`, /^line 3: /],
  ['a\rO*N05', /^line 2: /],
  ['a\nO*N01\n', /^line 2: /],
  ['a\nO*N99\n', /^line 2: /],
])('payload %# cannot forge a batch', async (payload, message) => {
  await expect(wrap(payload)).rejects.toThrow(message);
});

test.each([
  { mailbox: 'TG1' },
  { mailbox: 'TG71900\n' },
  { messageClass: 'nslcdrop' },
  { batchId: 'a,b' },
  { batchId: 'a\nb' },
  { batchId: 'O*N95' },
  { batchId: ' a' },
  { batchId: 'x'.repeat(51) },
])('%j is no address', async (change) => {
  await expect(wrap('a\n', { ...ADDRESS, ...change })).rejects.toThrow(InputError);
});
