import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { scanFile } from '../../src/envelope/scan.js';
import { openText } from '../../src/text/open-text.js';
import { plainFile } from '../../src/text/read-file.js';
import { readText } from '../../src/text/read-text.js';
import { batch, bytes, collect, ebcdic, inChunks, sha256 } from '../envelope/files.js';
import { scratch } from '../support/scratch.js';

const PAYLOAD = 'A 001 PEÑA, René\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

function save(content) {
  const file = path.join(scratch(), 'file');
  writeFileSync(file, content);
  return file;
}

describe.each([
  ['plain', bytes, 'latin1'],
  ['gzip', (text) => gzipSync(text), 'utf8'],
  ['utf-16le', (text) => utf16(`\ufeff${text}`), 'utf8'],
  ['utf-16le', utf16, 'utf8'],
  ['utf-16be', (text) => utf16(`\ufeff${text}`).swap16(), 'utf8'],
  ['utf-16be', (text) => utf16(text).swap16(), 'utf8'],
  ['ebcdic', ebcdic, 'latin1'],
  ['gzip+ebcdic', (text) => gzipSync(ebcdic(text)), 'latin1'],
  ['gzip+utf-16le', (text) => gzipSync(utf16(text)), 'utf8'],
] as const)('a file in %s', (form, write, textEncoding) => {
  test.each([
    ['with an envelope', batch('other\n') + batch(PAYLOAD)],
    ['without one', PAYLOAD],
  ])('is detected %s, and read again by offset', async (_, text) => {
    const scan = await scanFile(inChunks(write(text), 7));
    const extent = scan.extents.at(-1);
    const expected = Buffer.from(PAYLOAD, textEncoding);
    expect([scan.form, extent.fault, extent.sha256]).toEqual([form, undefined, sha256(expected)]);
    expect(await collect(readText(plainFile(save(write(text))), scan.form, extent))).toEqual(
      expected,
    );
  });
});

test('EBCDIC keeps its sort keys', async () => {
  const text = '\0\0\0 HEADER\n\xff\xff\xff TRAILER\n';
  const { extents } = await scanFile(inChunks(ebcdic(text)));
  expect(extents).toMatchObject([{ sha256: sha256(text), fault: undefined }]);
});

test('a setting decides the character set where the first bytes cannot', async () => {
  const file = ebcdic('..--..');
  expect((await scanFile(inChunks(file))).form).toBe('plain');
  expect(await scanFile(inChunks(file), { encoding: 'ebcdic' })).toMatchObject({
    form: 'ebcdic',
    extents: [{ sha256: sha256('..--..') }],
  });
});

test.each([
  [utf16(`${batch('a\n')}\n`).subarray(0, -1), 'unfinished'],
  [utf16(batch('\ud800\n')), 'broken'],
])('damaged UTF-16 %# is a fault, not a replacement character', async (file, kind) => {
  const { extents } = await scanFile(inChunks(file));
  expect(extents.at(-1).fault).toEqual({ kind, message: expect.stringContaining('UTF-16') });
});

describe('XML in UTF-16', () => {
  const xml = (encoding) =>
    `<?xml version="1.0" encoding=${encoding}?>\n<a>${'é'.repeat(2000)}</a>\n`;
  const textOf = async (text, size) =>
    String(await collect((await openText(inChunks(utf16(`\ufeff${text}`), size))).chunks));

  test.each([7, 100_000])('declares the UTF-8 that it becomes, in chunks of %i', async (size) => {
    expect(await textOf(xml('"UTF-16"'), size)).toBe(xml('"UTF-8" '));
    expect(await textOf(batch(xml("'utf-16le'")) + batch(xml('"UTF-16"')), size)).toBe(
      batch(xml('"UTF-8"   ')) + batch(xml('"UTF-8" ')),
    );
  });

  test('keeps a declaration that is only quoted in the text', async () => {
    const quoting = `<a><![CDATA[\n${xml('"UTF-16"')}]]></a>`;
    expect(await textOf(quoting, 7)).toBe(quoting);
  });
});

// RFC 4880: a packet's tag, its length, and its version.
test.each([
  ['an RSA key', '85010c03'],
  ['an elliptic-curve key', '845e03'],
  ['a key, in the new packet format', 'c1c04c03'],
  ['a passphrase', '8c0d04'],
  ['a passphrase, in the new packet format', 'c32e04'],
])('a file that PGP has encrypted to %s is named as such', async (_, packet) => {
  const file = Buffer.concat([Buffer.from(packet, 'hex'), randomBytes(500)]);
  expect((await openText(inChunks(file))).binary).toBe('a PGP-encrypted message');
});

describe('gzip', () => {
  const long = `${randomBytes(1_500_000).toString('hex')}\n`;
  const whole = gzipSync(batch('a\n') + batch(long), { level: 1 });
  const faults = async (file) => (await scanFile(inChunks(file))).extents.map(({ fault }) => fault);

  test('is read across members, and up to zero padding', async () => {
    const member = gzipSync(batch('a\n'));
    const file = Buffer.concat([member, member, Buffer.alloc(200_000)]);
    expect(await faults(file)).toEqual([undefined, undefined]);
  });

  test('that is cut short leaves the batches before the cut good and readable', async () => {
    const cut = whole.subarray(0, -1000);
    const { form, extents } = await scanFile(inChunks(cut));
    expect(extents.map(({ fault }) => fault?.kind)).toEqual([undefined, 'unfinished']);
    expect(extents[1].fault.message).toBe(`the gzip data is cut short at byte ${cut.length}`);
    for (const extent of extents) {
      expect(sha256(await collect(readText(plainFile(save(cut)), form, extent)))).toBe(
        extent.sha256,
      );
    }
  });

  test('with a wrong checksum discredits every batch in it', async () => {
    const file = Buffer.from(whole);
    file[file.length - 6] ^= 1;
    const corrupt = { kind: 'broken', message: expect.stringMatching(/gzip data is corrupt/) };
    expect(await faults(file)).toEqual([corrupt, corrupt]);
  });

  test.each(['', '\0'])('followed by %j and other data is broken', async (gap) => {
    const file = Buffer.concat([gzipSync(batch('a\n')), bytes(gap + batch('b\n'))]);
    expect((await faults(file))[0].kind).toBe('broken');
  });

  test('that holds 10 GB of nothing is refused early, and its source is still drained', async () => {
    const member = gzipSync(Buffer.alloc(10e6, 'x'));
    let given = 0;
    async function* bomb() {
      for (; given < 1000; given++) yield member;
    }
    const [extent] = (await scanFile(bomb())).extents;
    expect(extent.fault.message).toMatch(/expands more than the limit of 500 times/);
    expect(extent.end).toBeLessThan(100e6);
    expect(given).toBe(1000);
  });
});

describe('reading a range again', () => {
  const content = randomBytes(3_500_000);

  test('gives exactly its bytes across several reads', async () => {
    const range = { start: 5, end: 3_400_000 };
    const text = await collect(readText(plainFile(save(content)), 'plain', range));
    expect(text.equals(content.subarray(5, 3_400_000))).toBe(true);
  });

  test('fails where the file has shrunk', async () => {
    const reading = collect(readText(plainFile(save('abc')), 'plain', { start: 0, end: 4 }));
    await expect(reading).rejects.toThrow(/shorter than when it was scanned/);
  });

  test('stops on an abort', async () => {
    const signal = AbortSignal.abort(new Error('stopping'));
    const reading = collect(
      readText(plainFile(save(content)), 'plain', { start: 0, end: 9 }, signal),
    );
    await expect(reading).rejects.toThrow('stopping');
  });
});
