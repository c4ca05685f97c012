import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { LoginRefused } from '../../src/transport/transport.js';
import { startProxy } from '../support/proxy.js';
import { scratch } from '../support/scratch.js';
import { startSftpServer } from '../support/sftp-server.js';
import { closing, connect, content, failure, fetchFile, listNames } from './support.js';

async function setUp() {
  const server = await closing(startSftpServer(scratch()));
  const proxy = await closing(startProxy(server.port));
  fs.writeFileSync(path.join(server.inbox, 'a'), Buffer.alloc(2_000_000));
  return { server, proxy, settings: server.settings({ port: proxy.port }) };
}

afterEach(() => void jest.useRealTimers());

/** Stops the clock of deadlines, so that a test can move it. Sockets work as ever. */
function stopClock() {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] });
}

const turnUntil = async (done: () => boolean) => {
  while (!done()) await new Promise(setImmediate);
};

describe('a server that stops answering', () => {
  test('fails the log-in at its deadline', async () => {
    const { proxy, settings } = await setUp();
    proxy.stall();
    await expect(connect({ ...settings, timeoutSeconds: 0.2 })).rejects.toThrow(
      `127.0.0.1:${proxy.port} gave no answer for 0.2 s`,
    );
  });

  test('fails a transfer at its deadline, and the next poll works', async () => {
    const { proxy, settings } = await setUp();
    const { inbox } = await connect(settings);
    stopClock();
    proxy.afterBytes(500_000, () => proxy.stall());
    let error;
    void failure(fetchFile(inbox, 'a')).then((thrown) => (error = thrown));
    await turnUntil(() => proxy.bytesDown > 500_000);
    await turnUntil(() => (jest.advanceTimersByTime(1000), error));
    expect(error.message).toContain('gave no answer for 60 s');
    jest.useRealTimers();
    proxy.resume();
    expect(await fetchFile((await connect(settings)).inbox, 'a')).toHaveLength(2_000_000);
  });

  test('cannot hide a lost request behind answers to later ones', async () => {
    const { server, settings } = await setUp();
    const { inbox } = await connect(settings);
    server.faults.remove = () => {};
    stopClock();
    const removing = failure(inbox.remove('a'));
    jest.advanceTimersByTime(59_000);
    await inbox.stat('a');
    jest.advanceTimersByTime(1000);
    expect((await removing).message).toContain('gave no answer for 60 s');
  });

  test('is told from one that is only slow', async () => {
    const { server, settings } = await setUp();
    const { inbox } = await connect(settings);
    const held = [];
    server.faults.lstat = (call) => held.push(call);
    stopClock();
    const calls = [inbox.stat('a'), inbox.stat('a'), inbox.stat('a')];
    await turnUntil(() => held.length === 3);
    for (const call of calls) {
      jest.advanceTimersByTime(40_000);
      held.shift().serve();
      expect((await call).size).toBe(2_000_000);
    }
  });

  test('is found out by keepalives while the connection is idle', async () => {
    const { proxy, settings } = await setUp();
    stopClock();
    const { inbox } = await connect(settings);
    proxy.stall();
    jest.advanceTimersByTime(90_000);
    await expect(inbox.list()).rejects.toThrow('Keepalive timeout');
  });

  test('does not hang the close', async () => {
    const { proxy, settings } = await setUp();
    const connection = await connect(settings);
    proxy.stall();
    stopClock();
    const closed = connection.close();
    jest.advanceTimersByTime(2000);
    await expect(closed).resolves.toBeUndefined();
  });

  test('does not hold up an abort of the log-in', async () => {
    const { server, settings } = await setUp();
    const stopping = new AbortController();
    server.login = () => stopping.abort();
    await expect(connect(settings, stopping.signal)).rejects.toThrow('saigd is stopping');
    await expect(connect(settings, stopping.signal)).rejects.toThrow('saigd is stopping');
  });
});

describe('a reset', () => {
  const LOST = /connection/;

  test('in the handshake or after the password is an error, and no refusal', async () => {
    const { server, proxy, settings } = await setUp();
    proxy.afterBytes(1, () => proxy.reset());
    const inHandshake = await failure(connect(settings));
    server.login = (request) =>
      request.method === 'password' ? proxy.reset() : request.reject(['password']);
    for (const error of [inHandshake, await failure(connect(settings))]) {
      expect(error.message).toMatch(LOST);
      expect(error).not.toBeInstanceOf(LoginRefused);
    }
  });

  test('while idle fails the next call', async () => {
    const { proxy, settings } = await setUp();
    const sockets = () =>
      process.getActiveResourcesInfo().filter((kind) => kind === 'TCPSocketWrap').length;
    const before = sockets();
    const { inbox } = await connect(settings);
    proxy.reset();
    await turnUntil(() => sockets() <= before);
    await expect(inbox.stat('a')).rejects.toThrow(LOST);
  });

  test('in a read or a put fails it', async () => {
    const { server, proxy, settings } = await setUp();
    proxy.afterBytes(500_000, () => proxy.reset());
    await expect(fetchFile((await connect(settings)).inbox, 'a')).rejects.toThrow(LOST);
    server.faults.write = () => proxy.reset();
    const { outbox } = await connect(settings);
    await expect(outbox.put('b', content(Buffer.alloc(2_000_000)))).rejects.toThrow(LOST);
  });

  test('during the close is passed over', async () => {
    const { proxy, settings } = await setUp();
    const connection = await connect(settings);
    const closed = connection.close();
    proxy.reset();
    await expect(closed).resolves.toBeUndefined();
  });
});

test('a port that nothing listens on is named', async () => {
  const { proxy, settings } = await setUp();
  await proxy.close();
  await expect(connect(settings)).rejects.toThrow(`ECONNREFUSED 127.0.0.1:${settings.port}`);
});

test.each([
  ['ends the session', ({ sftp }) => sftp.end()],
  ['sends a reply that cannot be read', ({ sftp, id }) => sftp.data(id, Buffer.alloc(300_000))],
])('a server that %s fails every call at once', async (_what, fault) => {
  const { server, settings } = await setUp();
  const { inbox } = await connect({ ...settings, timeoutSeconds: 600 });
  server.faults.lstat = fault;
  await expect(inbox.stat('a')).rejects.toThrow(`127.0.0.1:${settings.port}`);
  await expect(listNames(inbox)).rejects.toThrow(`127.0.0.1:${settings.port}`);
});

test('200 polls, some of them reset, leave no listener, handle or warning behind', async () => {
  const { server, proxy, settings } = await setUp();
  let polls = 0;
  server.faults.opendir = (call) => (++polls % 10 === 0 ? proxy.reset() : call.serve());
  const script = `(async () => {
    const [index, settings] = process.argv.slice(1);
    const transport = require(index).createTransport(JSON.parse(settings), {});
    const { signal } = new AbortController();
    let failed = 0;
    for (let poll = 0; poll < 200; poll++) {
      const { inbox, close } = await transport.connect(signal);
      const stats = () => Promise.all(Array.from({ length: 12 }, () => inbox.stat('a')));
      await inbox.list().then(stats, () => failed++);
      await close();
    }
    const hasSocket = () => process.getActiveResourcesInfo().includes('TCPSocketWrap');
    for (const end = Date.now() + 30_000; hasSocket() && Date.now() < end; ) {
      await require('timers/promises').setTimeout(5);
    }
    const listeners = require('events').getEventListeners(signal, 'abort').length;
    const handles = process.getActiveResourcesInfo().filter((kind) => kind !== 'PipeWrap');
    console.log(JSON.stringify({ failed, listeners, handles }));
  })()`;
  const index = path.join(__dirname, '..', '..', 'dist', 'transport', 'transports.js');
  const args = ['-e', script, index, JSON.stringify(settings)];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ failed: 20, listeners: 0, handles: [] });
});
