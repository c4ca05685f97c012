import { text } from 'node:stream/consumers';
import { EncodeError, decode, encode, unwrap, validate, wrap } from '../../src/index.js';
import { PAYLOAD, layoutDir, toArray } from './refunds.js';

const layoutDirs = [layoutDir()];
const firstMessage = async (source, options?) =>
  (await validate(source, options)).batches[0].findings[0].message;

describe('a message names an option, and no command-line flag,', () => {
  test('where no layout fits', async () => {
    const advice = /; give one with the `layout` option \(`listLayouts\(\)` lists them\)$/;
    await expect(toArray(decode('?\n'))).rejects.toThrow(advice);
    expect(await firstMessage('?\n')).toMatch(advice);
  });

  test('where a header lacks a value', async () => {
    await expect(
      text(encode([{ file_id: '42', status_code: 'P' }], { layout: 'cod/receipt' })),
    ).rejects.toThrow(/give the value with the `values` option$/);
  });

  test.each([[[{}]], ['{}\n']])('where the type of %j is unclear', async (input) => {
    await expect(text(encode(input, { layout: 'cod/send' }))).rejects.toThrow(
      /; the `record` option can say it too$/,
    );
  });
});

describe('a string that looks like a path', () => {
  const HINT = /looks like a path.*pass createReadStream\(path\)/;
  const refunds = { layoutDirs, layout: 'refunds' };
  const address = { mailbox: 'TG50012', messageClass: 'REFUNDOP' };

  let warn;
  beforeEach(() => (warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {})));
  afterEach(() => warn.mockRestore());

  test.each(['rates.dat', 'IDSA26OP.001', '/srv/in box/rates', '../rates', 'C:\\iam\\rates'])(
    'gets a hint that does not quote it: %s',
    async (source) => {
      const message = await firstMessage(source, refunds);
      expect(message).toMatch(HINT);
      expect(message).not.toContain(source);
    },
  );

  test('gets the hint in what decode and encode throw', async () => {
    await expect(toArray(decode('rates.dat'))).rejects.toThrow(HINT);
    const encoding = text(encode('rates.csv', refunds));
    await expect(encoding).rejects.toThrow(HINT);
    await expect(encoding).rejects.toBeInstanceOf(EncodeError);
  });

  test('is still content to wrap and unwrap, which warn', async () => {
    expect(await text(wrap('rates.dat', address))).toContain('\nrates.dat\n');
    expect(await toArray(unwrap('rates.dat'))).toHaveLength(1);
    const warning = [expect.stringMatching(HINT), { code: 'SAIGD_PATH_AS_SOURCE' }];
    expect(warn.mock.calls).toEqual([warning, warning]);
  });

  test.each(['rates.dat\n', Buffer.from('rates.dat'), 'DSAMPLE    a.dat', 'X0012.500', 'a,b.csv'])(
    'is not %j',
    async (source) => {
      expect(await firstMessage(source, refunds)).not.toMatch(HINT);
    },
  );

  test('is not a good payload', async () => {
    expect((await validate(PAYLOAD, refunds)).ok).toBe(true);
    await text(wrap(PAYLOAD, address));
    expect(warn).not.toHaveBeenCalled();
  });
});
