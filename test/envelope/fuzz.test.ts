import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { scanFile } from '../../src/envelope/scan.js';
import { wrapPayload } from '../../src/envelope/wrap.js';
import { InputError } from '../../src/system/errors.js';
import { HEADER, TRAILER, batch, bytes, collect, inChunks, sha256, split } from './files.js';

const SEEDED = { seed: 20260301, numRuns: 600 };

const MARKERS = ['O*N05', 'O*N95', 'O*N01', 'O*N99', 'O*N', 'O*', 'O', ',CLS=', ',BAT='];
const FILLING = ['\n', '\n', '\r\n', '\r', ' ', ' '.repeat(47), '\x1a', '\xef\xbb\xbf', '<', ','];
const fragments = (...more) =>
  fc
    .array(fc.constantFrom(...MARKERS, ...FILLING, 'record', 'x'.repeat(140), ...more), {
      maxLength: 25,
      size: 'max',
    })
    .map((parts) => parts.join(''));
const chunkSize = fc.integer({ min: 1, max: 120 });

test('any text gives ordered, truly hashed extents, however it is cut into chunks', () =>
  fc.assert(
    fc.asyncProperty(fragments(HEADER, TRAILER, batch('a\n')), chunkSize, async (file, size) => {
      const extents = await split(file);
      expect(await split(file, {}, size)).toEqual(extents);
      expect(extents.length).toBeGreaterThan(0);
      let position = 0;
      for (const { address, start, end, payload, fault, sha256: hash } of extents) {
        expect(position <= start && start <= end && end <= file.length).toBe(true);
        expect(hash).toBe(sha256(payload));
        if (fault) expect(fault.message).toMatch(/line \d+|^the file/);
        else if (!address) expect(extents.length).toBe(1);
        position = end;
      }
    }),
    SEEDED,
  ));

test('whatever is wrapped is either refused or read back as that one batch', () =>
  fc.assert(
    fc.asyncProperty(fragments(), chunkSize, fc.string(), async (payload, size, batchId) => {
      const address = { mailbox: 'TG71900', messageClass: 'COMRECIN', batchId };
      const file = await collect(wrapPayload(inChunks(payload, size), address)).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
      });
      if (!file) return;
      const extents = await split(file.toString('latin1'));
      expect(extents).toMatchObject([{ address, fault: undefined }]);
      expect(extents[0].payload.slice(0, payload.length)).toBe(payload);
      expect(extents[0].payload.slice(payload.length)).toMatch(/^\r?\n?$/);
    }),
    SEEDED,
  ));

test('damaged gzip never gives a good batch with other bytes', () => {
  const payload = Array.from({ length: 50 }, (_, index) => `record ${index ** 3}\n`).join('');
  const file = gzipSync(batch(payload));
  return fc.assert(
    fc.asyncProperty(fc.nat(file.length - 1), fc.nat(255), chunkSize, async (at, byte, size) => {
      const damaged = Buffer.from(file).fill(byte, at, at + 1);
      for (const extent of (await scanFile(inChunks(damaged, size))).extents) {
        if (extent.address && !extent.fault) expect(extent.sha256).toBe(sha256(payload));
      }
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

test('random bytes behind any opening give a result', () => {
  const openings = fc.constantFrom(
    '',
    '\x1f\x8b\x08',
    '\xff\xfe',
    '\xfe\xff',
    '\xd6\x5c\xd5',
    HEADER,
  );
  return fc.assert(
    fc.asyncProperty(openings, fc.uint8Array({ maxLength: 400, size: 'max' }), async (a, b) => {
      const { extents } = await scanFile(inChunks(Buffer.concat([bytes(a), b]), 50));
      expect(extents.filter(({ address, fault }) => address && !fault)).toEqual([]);
    }),
    SEEDED,
  );
});
