import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { open } from 'node:fs/promises';
import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { scratch } from '../support/scratch.js';
import { startSftpServer } from '../support/sftp-server.js';
import {
  closing,
  connect,
  content,
  fetchFile,
  gather,
  listNames,
  sha256,
  transportFor,
} from './support.js';

function directory() {
  const [inbox, outbox] = [scratch(), scratch()];
  return { inbox, outbox, settings: { type: 'directory', inbox, outbox, mode: 0o600 } as const };
}

async function sftp() {
  const server = await closing(startSftpServer(scratch()));
  return { inbox: server.inbox, outbox: server.outbox, settings: server.settings() };
}

describe.each([
  ['directory', directory],
  ['sftp', sftp],
])('the %s transport', (_type, makeFolders) => {
  async function setUp(changes = {}, signal?: AbortSignal) {
    const folders = await makeFolders();
    const connection = await connect({ ...folders.settings, ...changes }, signal);
    const arriving = (name: string) => path.join(folders.inbox, name);
    const leaving = (name: string) => path.join(folders.outbox, name);
    return { ...connection, folders, arriving, leaving };
  }

  test('lists finished regular files only', async () => {
    const { inbox, arriving } = await setUp();
    const unfinished = ['.hidden', 'c.part', 'd.FILEPART', 'e.tmp', '~$f', '_saigd-0a-1-1.tmp'];
    const ofWindows = ['Thumbs.db', 'THUMBS.DB', 'desktop.ini', 'Desktop.ini'];
    for (const name of ['b é.dat', 'a.dat', ...unfinished, ...ofWindows]) {
      fs.writeFileSync(arriving(name), 'abc');
      fs.utimesSync(arriving(name), 1_700_000_000, 1_700_000_000);
    }
    fs.mkdirSync(arriving('folder'));
    fs.symlinkSync(arriving('a.dat'), arriving('link'));
    expect(await inbox.list()).toEqual([
      { name: 'a.dat', size: 3, modifiedMs: 1_700_000_000_000 },
      { name: 'b é.dat', size: 3, modifiedMs: 1_700_000_000_000 },
    ]);
  });

  test('leaves files with unsafe names, and says so once without quoting them', async () => {
    const { inbox, settings } = await makeFolders();
    for (const name of ['good', 'line\nbreak', '..\\up', 'a\\b', 'bell\x07']) {
      fs.writeFileSync(path.join(inbox, name), 'x');
    }
    const transport = transportFor(settings);
    const connection = await transport.connect();
    expect(await listNames(connection.inbox)).toEqual(['good']);
    await connection.inbox.list();
    expect(transport.notes).toEqual([expect.stringMatching(/^3 file\(s\) in \S+ are left[ -~]+$/)]);
  });

  test.each(['../password', '..', '', 'a\0b'])('no call takes the name %j', async (name) => {
    const { inbox, outbox } = await setUp();
    const calls = [
      () => inbox.stat(name),
      () => inbox.remove(name),
      () => gather(inbox.read({ name, size: 1, modifiedMs: 0 }, 0)),
      () => outbox.put(name, content('x')),
      () => outbox.rename('a', name),
      () => outbox.remove(name),
    ];
    for (const call of calls) await expect(call()).rejects.toThrow('not a plain file name');
  });

  test('reads from any offset up to the listed size, or to the end if the file shrank', async () => {
    const { inbox, arriving } = await setUp();
    const bytes = randomBytes(1_200_001);
    fs.writeFileSync(arriving('a'), bytes);
    const [file] = await inbox.list();
    fs.appendFileSync(arriving('a'), 'written later');
    for (const offset of [0, 70_001, bytes.length]) {
      expect(sha256(await gather(inbox.read(file, offset)))).toBe(sha256(bytes.subarray(offset)));
    }
    fs.truncateSync(arriving('a'), 100_000);
    expect(sha256(await gather(inbox.read(file, 0)))).toBe(sha256(bytes.subarray(0, 100_000)));
  });

  test('reads past 4 GiB', async () => {
    const { inbox, arriving } = await setUp();
    const descriptor = fs.openSync(arriving('sparse'), 'w');
    fs.writeSync(descriptor, 'across the edge', 2 ** 32 - 6);
    fs.closeSync(descriptor);
    expect(String(await fetchFile(inbox, 'sparse', 2 ** 32 + 1))).toBe('the edge');
  });

  test('does not follow a link that replaces a file after the listing', async () => {
    const { inbox, arriving } = await setUp();
    const secret = path.join(scratch(), 'secret');
    fs.writeFileSync(secret, 'secret');
    fs.writeFileSync(arriving('a'), 'public');
    const [file] = await inbox.list();
    fs.rmSync(arriving('a'));
    fs.symlinkSync(secret, arriving('a'));
    await expect(gather(inbox.read(file, 0))).rejects.toThrow('no longer a regular file');
    expect(await inbox.stat('a')).toBeUndefined();
  });

  test('a removed file is gone, and can be removed again', async () => {
    const { inbox, arriving } = await setUp();
    fs.writeFileSync(arriving('a'), 'x');
    await inbox.remove('a');
    await inbox.remove('a');
    expect(await inbox.stat('a')).toBeUndefined();
  });

  test('a missing folder is an error, not an empty one or proof that a file is gone', async () => {
    const { inbox, outbox, folders, check } = await setUp();
    fs.rmSync(folders.outbox, { recursive: true });
    await expect(check()).rejects.toThrow(/no such file/i);
    fs.rmSync(folders.inbox, { recursive: true });
    const calls = [() => inbox.list(), () => inbox.stat('a'), () => outbox.names()];
    for (const call of calls) await expect(call()).rejects.toThrow(/no such file/i);
  });

  test('puts a private file over an earlier attempt, and renames it', async () => {
    const { outbox, leaving } = await setUp();
    const bytes = randomBytes(700_000);
    await outbox.put('.a', content(bytes, bytes));
    await outbox.put('.a', content('head', '', bytes));
    expect(await outbox.names()).toEqual(['.a']);
    await outbox.rename('.a', 'a');
    expect(await outbox.names()).toEqual(['a']);
    const expected = Buffer.concat([Buffer.from('head'), bytes]);
    expect(sha256(fs.readFileSync(leaving('a')))).toBe(sha256(expected));
    expect(fs.statSync(leaving('a')).mode & 0o777).toBe(0o600);
  });

  test('the source of a put may reuse its buffer', async () => {
    const { outbox, leaving } = await setUp();
    async function* reusing() {
      const buffer = Buffer.alloc(100_000);
      for (const letter of 'abc') yield buffer.fill(letter);
    }
    await outbox.put('a', reusing());
    const expected = [...'abc'].map((letter) => letter.repeat(100_000)).join('');
    expect(sha256(fs.readFileSync(leaving('a')))).toBe(sha256(Buffer.from(expected)));
  });

  test('a put fails with its source', async () => {
    const { outbox } = await setUp();
    async function* broken() {
      yield Buffer.from('half');
      throw new Error('archive unreadable');
    }
    await expect(outbox.put('.a', broken())).rejects.toThrow('archive unreadable');
  });

  test('a hidden file that someone has removed is certain not to have been renamed', async () => {
    const { outbox } = await setUp();
    await expect(outbox.rename('.a', 'a')).rejects.toMatchObject({ name: 'NotDone' });
  });

  test('a rename never replaces a file', async () => {
    const { outbox, leaving } = await setUp();
    fs.writeFileSync(leaving('a'), 'theirs');
    await outbox.put('.a', content('ours'));
    await expect(outbox.rename('.a', 'a')).rejects.toThrow('already exists');
    expect(fs.readFileSync(leaving('a'), 'utf8')).toBe('theirs');
    await outbox.remove('.a');
    await outbox.remove('.a');
    expect(await outbox.names()).toEqual(['a']);
  });

  test('without an outbox it receives, and says what to set for sending', async () => {
    const { outbox, check } = await setUp({ outbox: undefined });
    expect((await check()).at(-1)).toMatch(/^inbox .*: 0 file\(s\) waiting$/);
    await expect(outbox.put('a', content('x'))).rejects.toThrow('set `outbox`');
    await expect(outbox.names()).rejects.toThrow('set `outbox`');
  });

  test('an abort fails a read in flight', async () => {
    const stopping = new AbortController();
    const { inbox, arriving } = await setUp({}, stopping.signal);
    fs.writeFileSync(arriving('a'), Buffer.alloc(3_000_000));
    const reading = inbox.read(await inbox.stat('a'), 0)[Symbol.asyncIterator]();
    await reading.next();
    stopping.abort();
    const rest = gather({ [Symbol.asyncIterator]: () => reading });
    await expect(rest).rejects.toThrow('saigd is stopping');
  });
});

describe('the directory transport alone', () => {
  test('a pipe that replaces a file does not hang the read', async () => {
    const { inbox, settings } = directory();
    execFileSync('mkfifo', [path.join(inbox, 'a')]);
    const reading = (await connect(settings)).inbox.read({ name: 'a', size: 1, modifiedMs: 0 }, 0);
    await expect(gather(reading)).rejects.toThrow('no longer a regular file');
  });

  test('a put does not write through a link, and sets the mode whatever the umask', async () => {
    const { outbox, settings } = directory();
    const other = path.join(scratch(), 'other');
    fs.writeFileSync(other, 'untouched');
    fs.symlinkSync(other, path.join(outbox, '.a'));
    await (await connect({ ...settings, mode: 0o666 })).outbox.put('.a', content('x'));
    expect(fs.readFileSync(other, 'utf8')).toBe('untouched');
    expect(fs.lstatSync(path.join(outbox, '.a')).mode).toBe(0o100666);
  });

  test('syncs the file and the folder on a put, and the folder after a rename', async () => {
    const folders = directory();
    const { outbox } = await connect(folders.settings);
    const handle = await open(folders.outbox);
    const synced = [];
    const spy = jest
      .spyOn(Object.getPrototypeOf(handle), 'sync')
      .mockImplementation(async function (this: typeof handle) {
        const stats = await this.stat();
        synced.push(stats.isFile() ? stats.size : fs.readdirSync(folders.outbox));
      });
    await handle.close();
    await outbox.put('.a', content('abc'));
    await outbox.rename('.a', 'a');
    spy.mockRestore();
    expect(synced).toEqual([3, ['.a'], ['a']]);
  });
});
