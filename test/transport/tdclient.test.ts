import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Install } from '../../src/transport/tdclient/install.js';
import { OutputReader } from '../../src/transport/tdclient/output.js';
import { type GatewayOutbox, type Inbox, LoginRefused } from '../../src/transport/transport.js';
import { scratch } from '../support/scratch.js';
import { until } from '../support/site.js';
import { TLS_SECRET, installTdclient } from '../support/tdclient.js';
import { content, failure, gather, transportFor } from './support.js';

const ADDRESS = { mailbox: 'TG71900', messageClass: 'CODSNDIN', batchId: '' };
const everything = () => true;
const onLinux = process.platform === 'linux' ? test : test.skip;

async function setUp(changes = {}, signal?: AbortSignal) {
  const client = installTdclient(scratch());
  const transport = transportFor(client.settings(changes));
  const connection = await transport.connect(signal);
  const { inbox } = connection;
  const send = (beforeSending = async () => {}, address = ADDRESS) =>
    (connection.outbox as GatewayOutbox).send(content('O*N05', ' batch'), address, beforeSending);
  return { client, transport, connection, inbox, send };
}

async function received(inbox: Inbox) {
  const files = await inbox.list();
  return Promise.all(files.map(async (file) => String(await gather(inbox.read(file, 0)))));
}

/** Resolves once a waiting run has twice found the install in use. */
async function foundBusyTwice() {
  const tries = jest.spyOn(Install.prototype, 'tryTake');
  // A run tries again only after it was refused.
  await until(() => tries.mock.calls.length > 2).finally(() => tries.mockRestore());
}

describe('receiving', () => {
  test('takes the wanted classes, one run each, and names those left waiting', async () => {
    const { client, inbox, transport } = await setUp();
    client.post('IDSA26OP', 'first,');
    client.post('TRALRTOP', 'unwanted');
    client.post('IDSA26OP', 'second');
    client.post('NSLCDROP', 'third');

    expect(await inbox.collect((name) => name !== 'TRALRTOP')).toEqual(['TRALRTOP']);

    expect(await received(inbox)).toEqual(['first,second', 'third']);
    expect(client.waiting()).toBe(1);
    const [query, receive, ...rest] = client.runs().map(({ args }) => args.join('|'));
    const spool = `${transport.spoolDir}/\\S+`;
    expect(query).toMatch(
      RegExp(
        `^network=SAIGPORTAL\\|ftpuserid=TG50012\\|reset\\|query_status=AVAILABLE\\|query_list\\|query_file=${spool}$`,
      ),
    );
    expect(receive).toMatch(
      RegExp(
        `^network=SAIGPORTAL\\|ftpuserid=TG50012\\|reset\\|transfer=\\(name=\\w+ receive=${spool} receiveclass=IDSA26OP\\)$`,
      ),
    );
    expect(rest).toHaveLength(1);
  });

  test('never appends to a file that an earlier poll received', async () => {
    const { client, inbox } = await setUp();
    for (const text of ['monday', 'tuesday']) {
      client.post('IDSA26OP', text);
      await inbox.collect(everything);
    }
    expect(await received(inbox)).toEqual(['monday', 'tuesday']);
  });

  test('an empty mailbox, and a class that has emptied since the query, are successes', async () => {
    const { client, inbox, transport } = await setUp();
    expect(await inbox.collect(everything)).toEqual([]);
    client.post('IDSA26OP', 'taken by someone else');
    client.script({ receive: { silent: true } });
    await inbox.collect(() => {
      const mailbox = path.join(client.installDir, 'mailbox');
      for (const name of fs.readdirSync(mailbox)) fs.rmSync(path.join(mailbox, name));
      return true;
    });
    expect(await inbox.list()).toEqual([]);
    expect(transport.notes).toContain('TDClient: No files found on server to be received');
  });

  test('keeps what a failed run received, and goes on to the other classes', async () => {
    const { client, inbox } = await setUp();
    client.post('IDSA26OP', 'before the bad exit');
    client.post('NSLCDROP', 'after it');
    client.script({
      IDSA26OP: { silent: true, exitCode: 3 },
      NSLCDROP: { silent: true, exitCode: 221 },
    });
    await expect(inbox.collect(everything)).rejects.toThrow(
      'cannot receive IDSA26OP: TDClient exited with code 3 without reporting success',
    );
    expect(await received(inbox)).toEqual(['before the bad exit', 'after it']);
  });

  test('lists no file while it is written, and finishes it when the daemon stops', async () => {
    const stopping = new AbortController();
    const { client, inbox, transport } = await setUp({}, stopping.signal);
    client.post('IDSA26OP', 'halfHALF');
    client.post('IGCO26OP', 'not begun');
    client.script({ receive: { hold: true } });
    const collecting = failure(inbox.collect(everything));
    await client.holding();
    expect(await inbox.list()).toEqual([]);
    stopping.abort();
    client.release();
    expect((await collecting).name).toBe('AbortError');
    expect(await received((await transport.connect()).inbox)).toEqual(['halfHALF']);
    expect(client.waiting()).toBe(1);
  });

  test('a class that the other side made up reaches no argument and no log', async () => {
    const { client, inbox, transport } = await setUp();
    client.post('X) send=/etc/passwd', 'odd');
    expect(await inbox.collect(everything)).toEqual([]);
    expect(client.runs().map(({ job }) => job)).toEqual(['query']);
    expect(transport.notes).toContain('1 file(s) are left: a class is not 8 letters or digits');
    expect(transport.notes.join()).not.toContain('passwd');
  });

  test('exit code 0 is success, unless TDClient reports another status', async () => {
    const { client, inbox } = await setUp();
    client.post('IDSA26OP', 'quietly');
    client.script({ query: { silent: true }, receive: { silent: true } });
    expect(await inbox.collect(everything)).toEqual([]);
    expect(await received(inbox)).toEqual(['quietly']);
    client.script({ query: { status: 'FAILURE (000012)' } });
    await expect(inbox.collect(everything)).rejects.toThrow('a status other than success');
  });

  test('a listed class that gives no file and no reason is warned of', async () => {
    const { client, inbox, transport } = await setUp();
    client.post('IDSA26OP', 'stuck');
    client.script({ receive: { doNothing: true } });
    await inbox.collect(everything);
    expect(transport.notes.join()).toContain('IDSA26OP was listed, but TDClient gave no file');
  });

  test('a run whose supervisor is killed has no known outcome, and the next one works', async () => {
    const { client, inbox, send } = await setUp();
    client.script({ send: { hold: true } });
    const sending = send();
    await client.holding();
    process.kill(client.runs()[0].parent, 'SIGKILL');
    client.release();
    expect(await sending).toEqual({
      outcome: 'uncertain',
      reason: 'the process that watched TDClient was killed by SIGKILL',
    });
    expect(await inbox.collect(everything)).toEqual([]);
  });

  test('numbered files of one run keep their order, however fast they are moved', async () => {
    const { inbox, transport } = await setUp();
    const numbers = Array.from({ length: 12 }, (_, index) => String(index + 1).padStart(3, '0'));
    const folder = path.join(transport.spoolDir, '.receiving');
    fs.mkdirSync(folder, { recursive: true });
    for (const number of numbers) fs.writeFileSync(path.join(folder, `IDSA26OP.${number}`), number);
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now());
    expect(await received(inbox).finally(() => clock.mockRestore())).toEqual(numbers);
  });

  test('a run is killed at its time limit', async () => {
    const { client, inbox } = await setUp({ timeoutSeconds: 0.3 });
    client.script({ query: { hold: true } });
    await expect(inbox.collect(everything)).rejects.toThrow('killed at its time limit of 0.3 s');
  });
});

describe('after the daemon is killed during a receive', () => {
  async function orphan() {
    const { client, inbox, transport } = await setUp();
    client.post('IDSA26OP', 'halfHALF');
    client.script({ receive: { hold: true } });
    const daemon = spawn(process.execPath, [
      '-e',
      `const [index, settings, spoolDir] = process.argv.slice(1);
       require(index)
         .createTransport(JSON.parse(settings), { mailbox: 'TG50012', spoolDir, note() {} })
         .connect(new AbortController().signal)
         .then(({ inbox }) => inbox.collect(() => true));`,
      path.join(__dirname, '..', '..', 'dist', 'transport', 'transports.js'),
      JSON.stringify(client.settings()),
      transport.spoolDir,
    ]);
    await client.holding();
    expect(await inbox.list()).toEqual([]);
    daemon.kill('SIGKILL');
    await once(daemon, 'exit');
    return { client, inbox };
  }

  onLinux('the orphan is waited for, and its file processed though the log-in fails', async () => {
    const { client, inbox } = await orphan();
    client.setPassword('expired');
    expect(await inbox.list()).toEqual([]);
    const collecting = failure(inbox.collect(everything));
    await foundBusyTwice();
    expect(client.runs()).toHaveLength(2);

    client.release();
    expect(await collecting).toBeInstanceOf(LoginRefused);
    expect(await received(inbox)).toEqual(['halfHALF']);
  });

  onLinux('the orphan outlives a leap of the clock, and its arguments hold no digest', async () => {
    const { client, inbox } = await orphan();
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 86_400_000);
    expect(await inbox.list().finally(() => clock.mockRestore())).toEqual([]);
    const supervisor = fs.readFileSync(`/proc/${client.runs()[1].parent}/cmdline`, 'utf8');
    expect(supervisor).not.toMatch(/[0-9a-f]{64}/);

    client.release();
    await until(async () => (await inbox.list()).length > 0);
    expect(await received(inbox)).toEqual(['halfHALF']);
  });

  onLinux('an orphan past its time limit is killed, and its file listed with no run', async () => {
    const { client, inbox } = await orphan();
    const clock = jest.spyOn(os, 'uptime').mockReturnValue(os.uptime() + 91);
    await until(async () => (await inbox.list()).length > 0);
    clock.mockRestore();
    expect(await received(inbox)).toEqual(['half']);
    expect(client.runs()).toHaveLength(2);
  });
});

describe('sending', () => {
  test('hands over the file with the secfile, and keeps no copy', async () => {
    const { client, send, transport } = await setUp();
    let runsBefore;
    const result = await send(async () => void (runsBefore = client.runs().length));
    expect({ result, runsBefore }).toEqual({ result: { outcome: 'sent' }, runsBefore: 0 });
    expect(client.sent()).toEqual(['O*N05 batch']);
    expect(client.runs()[0].args).toEqual([
      'network=SAIGPORTAL',
      'ftpuserid=TG50012',
      'reset',
      expect.stringMatching(
        /^transfer=\(name=\w+ senduserid=TG71900 send=\S+ other_comp_parms='secfile=\S+\/secfile'\)$/,
      ),
    ]);
    expect(fs.readdirSync(transport.spoolDir, { recursive: true })).toEqual(['.receiving']);
  });

  test.each([
    [{ exitCode: 221 }, 'sent'],
    [{ silent: true }, 'sent'],
    [{ status: 'FAILURE (000012)' }, 'uncertain'],
    [{ silent: true, exitCode: 221 }, 'uncertain'],
    [{ exitCode: 1 }, 'uncertain'],
    [{ failBefore: true }, 'uncertain'],
  ])('a run that ends as %j is %s', async (fault, outcome) => {
    const { client, send } = await setUp();
    client.script({ send: fault });
    expect((await send()).outcome).toBe(outcome);
  });

  test('a run in hand outlasts a stop, and no other starts', async () => {
    const stopping = new AbortController();
    const { client, send } = await setUp({}, stopping.signal);
    client.script({ send: { hold: true } });
    const sending = send();
    await client.holding();
    stopping.abort();
    client.release();
    expect(await sending).toEqual({ outcome: 'sent' });
    await expect(send()).rejects.toThrow('aborted');
    expect(client.runs()).toHaveLength(1);
  });

  test('throws where it is certain that nothing left', async () => {
    const { client, send } = await setUp();
    await expect(send(() => Promise.reject(new Error('ledger full')))).rejects.toThrow('ledger');
    await expect(send(undefined, { ...ADDRESS, mailbox: 'TG1 x=y' })).rejects.toThrow('mailbox id');
    await expect((await setUp({ secfile: undefined })).send()).rejects.toThrow('set `secfile`');
    fs.rmSync(path.join(client.installDir, 'tdclientc'));
    await expect(send()).rejects.toThrow('could not be started (ENOENT)');
    expect(client.runs()).toEqual([]);
  });
});

test.each([
  ['Exit status: SUCCESS (000000)\r\n', ['success']],
  ['Exit status: 000000\n', []],
  ['Exit status: -1', ['otherStatus']],
  ['Exit status:\tFAILURE (000123)\r', ['otherStatus']],
  ['Exit status: (000123) FAILED\n', ['otherStatus']],
  [`Exit status: FAILED ${'because '.repeat(50)}\n`, ['otherStatus']],
  ['530 FTP Login Failed.\n', ['loginFailed']],
])('output %# is read the same whole and byte by byte', (text, lines) => {
  for (const chunks of [[text], [...text]]) {
    const reader = new OutputReader();
    for (const chunk of chunks) reader.read(Buffer.from(chunk));
    expect(reader.end()).toEqual(lines);
  }
});

describe('the install', () => {
  test('a refused log-in stops every further run of that poll', async () => {
    const { client, inbox, send } = await setUp();
    client.setPassword('expired');
    const errors = await Promise.all([failure(send()), failure(inbox.collect(everything))]);
    for (const error of errors) expect(error).toBeInstanceOf(LoginRefused);
    expect(client.runs()).toHaveLength(1);
  });

  test('a client that goes on after a refused log-in is killed before it can try again', async () => {
    const { client, connection } = await setUp({ timeoutSeconds: 600 });
    client.setPassword('expired');
    client.script({ check: { hold: true } });
    await expect(connection.check()).rejects.toBeInstanceOf(LoginRefused);
  });

  test('two mailboxes take turns', async () => {
    const { client, connection } = await setUp();
    const other = await transportFor(client.settings(), { mailbox: 'TG50013' }).connect();
    client.script({ check: { hold: true } });
    const first = connection.check();
    await client.holding();
    client.script({});
    const second = other.check();
    await foundBusyTwice();
    expect(client.runs()).toHaveLength(1);
    client.release();
    expect([(await first)[0], (await second)[0]]).toEqual([
      'TDClient logged in to SAIGPORTAL as TG50012',
      'TDClient logged in to SAIGPORTAL as TG50013',
    ]);
  });

  test('a check takes nothing, logs only known lines and passes on no secret', async () => {
    const { client, connection, transport } = await setUp();
    client.post('IDSA26OP', 'waiting');
    process.env.SAIGD_TEST_PASSWORD = 'secret';
    await connection.check().finally(() => delete process.env.SAIGD_TEST_PASSWORD);
    client.setPassword('expired');
    const error = await failure(connection.check());

    const [{ args, variables }] = client.runs();
    expect(args).toEqual(['network=SAIGPORTAL', 'ftpuserid=TG50012', 'reset', 'query_list']);
    expect(variables).not.toContain('SAIGD_TEST_PASSWORD');
    expect(client.waiting()).toBe(1);
    expect(transport.notes).toEqual([
      'TDClient: Exit status: SUCCESS (000000)',
      'TDClient: Exit status: SUCCESS (000000)',
      'TDClient: FTP login failed',
    ]);
    expect(error.message).not.toContain(TLS_SECRET);
  });

  test.each(['with space', 'with)paren', "with'quote"])('refuses the path %s', async (name) => {
    const client = installTdclient(scratch());
    const spoolDir = path.join(scratch(), name);
    const connection = await transportFor(client.settings(), { spoolDir }).connect();
    await expect(connection.inbox.collect(everything)).rejects.toThrow('cannot be given the path');
    await expect(connection.check()).rejects.toThrow('cannot be given the path');
    expect(client.runs()).toEqual([]);
  });

  test('a missing install is named, and does not hide the files received earlier', async () => {
    const { client, inbox } = await setUp();
    client.post('IDSA26OP', 'earlier');
    await inbox.collect(everything);
    fs.rmSync(client.installDir, { recursive: true });
    await expect(inbox.collect(everything)).rejects.toThrow(`installDir ${client.installDir}`);
    expect(await received(inbox)).toEqual(['earlier']);
  });

  test('runs that rewrite the ini file leave the stamp alone, also one that dies', async () => {
    const { client, connection, transport } = await setUp();
    const first = await transport.stamp();
    client.script({}, { rewritesIni: true });
    await connection.check();
    expect(await transport.stamp()).toBe(first);

    client.script({ check: { hold: true } }, { rewritesIni: true });
    const checking = failure(connection.check());
    await client.holding();
    expect(await transport.stamp()).toBe(first);
    const { pid, parent } = client.runs().at(-1);
    for (const each of [parent, pid]) process.kill(each, 'SIGKILL');
    await checking;
    expect(await transport.stamp()).toBe(first);

    client.setPassword('new');
    expect(await transport.stamp()).not.toBe(first);
  });

  test('the credential stamp follows what the ini files say', async () => {
    const { client, transport } = await setUp();
    const first = await transport.stamp();
    client.setPassword('good');
    expect(await transport.stamp()).toBe(first);
    fs.mkdirSync(path.join(client.installDir, 'maint'));
    fs.writeFileSync(path.join(client.installDir, 'maint', 'TDCLIENT.INI'), 'PASSWORD=new');
    expect(await transport.stamp()).not.toBe(first);
  });
});
