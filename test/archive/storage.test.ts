import { randomBytes } from 'node:crypto';
import { appendFileSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { Encrypter } from 'age-encryption';
import { readIdentities } from '../../src/archive/age/identity-file.js';
import { PartialCopy } from '../../src/archive/partial-copy.js';
import { Storage } from '../../src/archive/storage.js';
import { decrypt, newKey } from '../support/encrypted-site.js';
import { scratch } from '../support/scratch.js';

const CHUNK = 65_536;
const NEVER = new AbortController().signal;
const dir = scratch();
let [key, storage, files] = [undefined, undefined, 0];

beforeAll(async () => {
  key = await newKey(path.join(dir, 'key'));
  storage = new Storage(dir, { identityFile: key.file, recipients: [] });
});

async function collect(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(Buffer.from(chunk));
  return Buffer.concat(all);
}

async function store(content: Buffer, into = storage) {
  const stored = { path: path.join(dir, `file-${++files}`), size: content.length };
  const writer = await into.create(stored.path);
  await writer.write(content.subarray(0, 7), content.subarray(7, CHUNK));
  await writer.write(content.subarray(CHUNK));
  await writer.finish();
  return stored;
}

async function encrypt(content: Buffer) {
  const encrypter = new Encrypter();
  encrypter.addRecipient(key.publicKey);
  return Buffer.from(await encrypter.encrypt(new Uint8Array(content)));
}

test.each([0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 16 * CHUNK, 17 * CHUNK + 5])(
  'a file of %d bytes goes to and from the age package',
  async (size) => {
    const content = randomBytes(size);
    const stored = await store(content);
    expect((await decrypt(readFileSync(stored.path), key)).equals(content)).toBe(true);

    writeFileSync(stored.path, await encrypt(content));
    expect((await collect(storage.source(stored).read())).equals(content)).toBe(true);
  },
);

test('any range is read, and from its own chunks alone', async () => {
  const content = randomBytes(18 * CHUNK);
  const stored = await store(content);
  const read = (start, end) => collect(storage.source(stored).read({ start, end }));
  const edges = [0, 1, CHUNK - 1, CHUNK, CHUNK + 1, 17 * CHUNK + 1, 18 * CHUNK, Infinity];
  for (const start of edges.slice(0, -1))
    for (const end of edges.filter((end) => end >= start))
      expect((await read(start, end)).equals(content.subarray(start, end))).toBe(true);

  const bytes = readFileSync(stored.path);
  bytes[bytes.length - 1] ^= 1;
  bytes[1000] ^= 1;
  writeFileSync(stored.path, bytes);
  expect((await read(CHUNK, 17 * CHUNK)).equals(content.subarray(CHUNK, 17 * CHUNK))).toBe(true);
  await expect(read(CHUNK - 1, CHUNK)).rejects.toThrow('chunk 1 has changed');
  await expect(read(CHUNK, 17 * CHUNK + 1)).rejects.toThrow('chunk 18 has changed');
});

test.each([
  ['loses its last chunk', (file) => truncateSync(file, statSync(file).size - CHUNK - 16)],
  ['grows', (file) => appendFileSync(file, 'x')],
  ['loses all but its first line', (file) => truncateSync(file, 30)],
  ['has a changed header', (file) => writeFileSync(file, readFileSync(file).fill('A', 40, 50))],
])('a file that %s is damaged, and no key is blamed', async (_, damage) => {
  const stored = await store(randomBytes(2 * CHUNK));
  damage(stored.path);
  await expect(collect(storage.source(stored).read())).rejects.toMatchObject({
    name: 'AgeDamaged',
  });
});

test('a payload that is an age file comes back as it is, from either kind of file', async () => {
  const payload = await encrypt(Buffer.from('inner'));
  for (const into of [storage, new Storage(scratch(), undefined)])
    expect(await collect(storage.source(await store(payload, into)).read())).toEqual(payload);
});

describe('a partial copy', () => {
  const content = randomBytes(4 * CHUNK);
  async function begun() {
    const file = path.join(dir, `${++files}.part`);
    const partial = new PartialCopy(storage, await storage.keys(), file);
    const { writer } = await partial.resume(0);
    await writer.write(content, Buffer.from('x'));
    await writer.close();
    return partial;
  }

  test.each([0, 1, 16, CHUNK + 5])(
    'torn %d bytes short goes on under a new key, whatever bytes come',
    async (lost) => {
      const partial = await begun();
      const before = readFileSync(partial.path);
      truncateSync(partial.path, before.length - lost);
      expect(await partial.length()).toBe(3 * CHUNK);

      const { writer, earlier } = await partial.resume(3 * CHUNK);
      const whole = Buffer.concat([await collect(earlier(NEVER)), Buffer.from('other bytes')]);
      await writer.write(Buffer.from('other bytes'));
      await writer.finish();
      const after = readFileSync(partial.path);
      expect(whole.subarray(0, 3 * CHUNK).equals(content.subarray(0, 3 * CHUNK))).toBe(true);
      expect((await decrypt(after, key)).equals(whole)).toBe(true);
      expect(after.includes(before.subarray(1000, 1032))).toBe(false);
    },
  );

  test('that is damaged is dropped, so that the next try starts afresh', async () => {
    const partial = await begun();
    writeFileSync(partial.path, readFileSync(partial.path).fill(0, 100_000, 100_100));
    const { writer, earlier } = await partial.resume(await partial.length());
    await expect(collect(earlier(NEVER))).rejects.toThrow('has changed');
    await writer.close();
    expect(await partial.length()).toBe(0);
  });
});

describe('a key file', () => {
  const read = (content) => {
    writeFileSync(path.join(dir, 'trial.key'), content);
    return readIdentities(path.join(dir, 'trial.key'));
  };

  test('is read however an editor saved it', async () => {
    const text = `\ufeff# created\r\n\r\n ${key.secret} \r\n`;
    for (const content of [key.secret, text, Buffer.from(text, 'utf16le')])
      expect(await read(content)).toEqual([{ secret: key.secret, publicKey: key.publicKey }]);
  });

  test('with a mistake is explained, and never quoted', async () => {
    for (const [content, cause] of [
      ['', 'holds no key'],
      [`#\n${key.secret.slice(0, -1)}`, 'line 2: the key is cut short or mistyped'],
      [key.secret.toLowerCase(), 'expected an age key'],
      [key.publicKey, 'this is a public key'],
      ['-----BEGIN AGE ENCRYPTED FILE-----', 'passphrase'],
    ]) {
      const error = await read(content).catch((error) => error);
      expect(error.message).toContain(cause);
      expect(inspect(error).toUpperCase()).not.toContain(key.secret.slice(20, 40));
    }
    expect(inspect(storage, { depth: null })).not.toContain(key.secret);
  });
});
