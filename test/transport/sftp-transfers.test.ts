import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { scratch } from '../support/scratch.js';
import { type Call, STATUS, startSftpServer } from '../support/sftp-server.js';
import { until } from '../support/site.js';
import {
  closing,
  connect,
  content,
  failure,
  fetchFile,
  gather,
  listNames,
  sha256,
} from './support.js';

const BYTES = randomBytes(1_000_003);
const FILE = { mode: 0o100644, uid: 0, gid: 0, size: 1, atime: 0, mtime: 0 };

async function setUp(changes = {}) {
  const server = await closing(startSftpServer(scratch()));
  fs.writeFileSync(path.join(server.inbox, 'a'), BYTES);
  const count = (request: string) => server.requests.filter((name) => name === request).length;
  return { server, count, ...(await connect(server.settings(changes))) };
}

/** Holds requests, and serves each group that arrives together last first. */
function reversing() {
  const held: Call[] = [];
  const fault = (call: Call) => {
    fault.most = Math.max(fault.most, held.push(call));
    if (held.length > 1) return;
    setTimeout(() => {
      for (const each of held.splice(0).reverse()) each.serve();
    }, 20);
  };
  fault.most = 0;
  return fault;
}

/** Gives at most `cap(n)` bytes for the nth read. */
function short(cap: (n: number) => number) {
  let n = 0;
  return (call: Call) => {
    call.args[2] = Math.min(call.args[2], cap(n++));
    call.serve();
  };
}

/** Refuses a read that does not start where the last one on its handle ended. */
function sequential(cap: (n: number) => number) {
  const ends = new Map<string, number>();
  const serve = short(cap);
  return (call: Call) => {
    const [handle, position] = call.args;
    if (position !== (ends.get(String(handle)) ?? 0)) return call.refuse();
    serve(call);
    ends.set(String(handle), position + call.args[2]);
  };
}

/** Refuses a read while another is unanswered. */
function oneAtATime() {
  let busy = false;
  return (call: Call) => {
    if (busy) return call.refuse();
    busy = true;
    setTimeout(() => {
      busy = false;
      call.serve();
    }, 1);
  };
}

describe('reading', () => {
  const uneven = (n: number) => 1 + (((n + 3) * 7919) % 40_000);

  test.each([
    ['answers out of order', reversing],
    ['caps reads at 8 KB', () => short(() => 8192)],
    ['gives replies of any length', () => short(uneven)],
    ['reads only in sequence', () => sequential(() => 16_384)],
    ['reads only in sequence, with replies of any length', () => sequential(uneven)],
    ['refuses overlapping reads', oneAtATime],
  ])('a server that %s gives the same bytes, whole or resumed', async (_behaviour, fault) => {
    const { server, inbox } = await setUp();
    for (const offset of [0, 654_321]) {
      server.faults.read = fault();
      expect(sha256(await fetchFile(inbox, 'a', offset))).toBe(sha256(BYTES.subarray(offset)));
    }
  });

  test('reads overlap, and stop at their limit while the reader is slow', async () => {
    const { inbox, count } = await setUp({ concurrentReads: 8 });
    for await (const chunk of inbox.read(await inbox.stat('a'), 0)) {
      await until(() => count('read') >= 1 + 8);
      await inbox.stat('a'); // The server has now seen all that was asked before.
      expect(count('read')).toBe(1 + 8);
      expect(sha256(chunk)).toBe(sha256(BYTES.subarray(0, chunk.length)));
      break;
    }
    expect(count('close')).toBe(1);
  });

  test('with concurrentReads 1, one file is open and one request in flight', async () => {
    const { server, inbox, outbox } = await setUp({ concurrentReads: 1 });
    server.faults.read = server.faults.write = oneAtATime();
    const [first, second] = await Promise.all([
      fetchFile(inbox, 'a'),
      fetchFile(inbox, 'a'),
      outbox.put('b', content(BYTES)),
    ]);
    expect([sha256(first), sha256(second)]).toEqual([sha256(BYTES), sha256(BYTES)]);
    const handles = server.requests.filter((name) => name === 'open' || name === 'close');
    expect(handles.join(' ')).toBe('open close open close open close');
  });

  test('a server without LSTAT can be read', async () => {
    const { server, inbox } = await setUp();
    server.faults.lstat = (call) => call.refuse(STATUS.OP_UNSUPPORTED);
    expect(sha256(await fetchFile(inbox, 'a'))).toBe(sha256(BYTES));
  });

  test('a small file takes one read', async () => {
    const { server, inbox } = await setUp();
    await gather(inbox.read({ name: 'a', size: 500, modifiedMs: 0 }, 0));
    expect(server.requests).toEqual(['open', 'lstat', 'read', 'close']);
  });

  test('a read that keeps failing is an error, with the text of the server made safe', async () => {
    const { server, inbox, count } = await setUp();
    server.faults.read = (call) =>
      call.args[1] > 500_000 ? call.refuse(STATUS.FAILURE, 'I/O\r\n\x1b[2Jerror') : call.serve();
    expect((await failure(fetchFile(inbox, 'a'))).message).toBe(
      `cannot read /inbox/a on 127.0.0.1:${server.port}: I/O [2Jerror`,
    );
    expect(count('close')).toBe(count('open'));
  });

  test('a general failure is proof of absence only if the listing agrees', async () => {
    const { server, inbox } = await setUp();
    server.faults.lstat = server.faults.remove = (call) => call.refuse();
    await expect(inbox.stat('a')).rejects.toThrow('cannot look at /inbox/a');
    await expect(inbox.remove('a')).rejects.toThrow('cannot remove /inbox/a');
    expect(await inbox.stat('b')).toBeUndefined();
    await inbox.remove('b');
  });
});

describe('writing', () => {
  test('writes overlap up to their limit, and land in any order', async () => {
    const { server, outbox } = await setUp({ concurrentReads: 8 });
    const fault = (server.faults.write = reversing());
    await outbox.put('b', content(BYTES));
    expect(sha256(fs.readFileSync(path.join(server.outbox, 'b')))).toBe(sha256(BYTES));
    expect(fault.most).toBeGreaterThan(1);
    expect(fault.most).toBeLessThanOrEqual(8);
  });

  test('a put resolves only when a slow server has closed the file', async () => {
    const { server, inbox, outbox } = await setUp();
    let closed = false;
    server.faults.close = async (call) => {
      await inbox.stat('a'); // A round trip, in which a put that did not wait would resolve.
      closed = true;
      call.serve();
    };
    await outbox.put('b', content('x'));
    expect(closed).toBe(true);
  });

  test('a file lands on a server with no SETSTAT, fsync or posix-rename', async () => {
    const { server, outbox } = await setUp({ mode: 0o640 });
    await outbox.put('.b', content('receipt'));
    await outbox.rename('.b', 'b');
    expect(fs.readFileSync(path.join(server.outbox, 'b'), 'utf8')).toBe('receipt');
  });

  test.each([
    ['open', 'create'],
    ['write', 'write'],
    ['close', 'close'],
  ])('a refused %s fails the put', async (request, action) => {
    const { server, outbox } = await setUp();
    server.faults[request] = (call: Call) => call.refuse(STATUS.PERMISSION_DENIED);
    await expect(outbox.put('b', content(BYTES))).rejects.toThrow(
      `cannot ${action} /outbox/b on 127.0.0.1:${server.port}: Permission denied`,
    );
  });
});

describe('listing', () => {
  /** Lists the pages that `page` makes, until it returns nothing. */
  function pages(page: (n: number) => object[] | undefined) {
    let n = 0;
    return ({ id, sftp, refuse }: Call) => {
      const entries = page(n++);
      if (entries) sftp.name(id, entries as never);
      else refuse(STATUS.EOF);
    };
  }
  const named = (filename: string) => ({ filename, attrs: FILE });
  const thousands = (n: number) => Array.from({ length: 2000 }, (_, i) => named(`${n}-${i}`));

  test('holds 50,000 entries', async () => {
    const { server, inbox } = await setUp();
    server.faults.readdir = pages((n) => (n < 25 ? thousands(n) : undefined));
    expect((await inbox.list()).length).toBe(50_000);
  });

  test.each([
    ['new names', thousands, 'more than 250000 entries'],
    ['the same name', () => [named('a')], 'does not end'],
    ['. and ..', () => [named('.'), named('..')], 'does not end'],
    ['empty replies', () => [], 'does not end'],
  ])('of %s without end is refused', async (_what, page, message) => {
    const { server, inbox } = await setUp();
    server.faults.readdir = pages(page);
    await expect(inbox.list()).rejects.toThrow(message);
    expect((await inbox.stat('a')).size).toBe(BYTES.length);
  });

  test('that fails half-way is not taken for a whole one', async () => {
    const { server, inbox, outbox } = await setUp();
    const failHalfWay = (call: Call) => {
      call.sftp.name(call.id, [named('a')] as never);
      server.faults.readdir = (next) => next.refuse();
    };
    server.faults.readdir = failHalfWay;
    await expect(inbox.list()).rejects.toThrow('cannot list /inbox');
    server.faults.readdir = failHalfWay;
    expect(await outbox.names()).toBeUndefined();
  });

  test('gives no name that could steer a path, and no name twice', async () => {
    const { server, inbox } = await setUp();
    const names = [
      '../password',
      '/etc/passwd',
      'x/../../y',
      'a\0b',
      'bad\ufffd',
      'x'.repeat(5000),
    ];
    server.faults.readdir = pages((n) => (n < 2 ? [...names, 'a'].map(named) : undefined));
    expect(await listNames(inbox)).toEqual(['a']);
  });

  test('without attributes is filled in, and its folders are still told apart', async () => {
    const { server, inbox } = await setUp();
    const entries = [
      { filename: 'a', longname: '-rw-r--r-- 1 ftp ftp a' },
      { filename: 'sub', longname: 'drwxr-xr-x 1 ftp ftp sub', attrs: { size: 0 } },
    ];
    server.faults.readdir = pages((n) => (n === 0 ? entries : undefined));
    expect(await inbox.list()).toMatchObject([{ name: 'a', size: BYTES.length }]);
  });
});
