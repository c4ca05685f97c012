import { execFileSync } from 'node:child_process';
import { createHmac } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { utils } from 'ssh2';
import { generateKey } from '../../src/demo/gateway.js';
import { describeError } from '../../src/system/errors.js';
import { loadHostTrust } from '../../src/transport/sftp/host-keys.js';
import { LoginRefused } from '../../src/transport/transport.js';
import { scratch } from '../support/scratch.js';
import { PASSWORD, USERNAME, startSftpServer } from '../support/sftp-server.js';
import { closing, connect, failure, transportFor } from './support.js';

const start = (options = {}) => closing(startSftpServer(scratch(), options));

function fileWith(text: string | Buffer) {
  const file = path.join(scratch(), 'file');
  fs.writeFileSync(file, text);
  return file;
}

describe('credentials', () => {
  test.each([
    ['no line end', Buffer.from(PASSWORD)],
    ['a BOM and CRLF', Buffer.from(`\ufeff${PASSWORD}\r\n`)],
    ['UTF-16', Buffer.from(`\ufeff${PASSWORD}\r\n`, 'utf16le')],
  ])('a password file with %s works', async (_form, bytes) => {
    const server = await start();
    const connection = await connect(server.settings({ passwordFile: fileWith(bytes) }));
    expect(await connection.check()).toEqual([
      `logged in to 127.0.0.1:${server.port} as ${USERNAME}; host key ${server.fingerprint}`,
      'inbox /inbox: 0 file(s) waiting',
      'outbox /outbox: can be listed',
    ]);
  });

  test('a password can come from the environment', async () => {
    const server = await start();
    const settings = server.settings({ passwordFile: undefined, passwordEnv: 'SAIGD_TEST_SFTP' });
    await expect(connect(settings)).rejects.toThrow('passwordEnv names is not set');
    process.env.SAIGD_TEST_SFTP = PASSWORD;
    await connect(settings).finally(() => delete process.env.SAIGD_TEST_SFTP);
    expect(server.logins).toEqual(['none', 'password']);
  });

  test('an encrypted key works, also with CRLF, and a wrong passphrase is no refusal', async () => {
    const key = utils.generateKeyPairSync('ecdsa', {
      bits: 256,
      passphrase: 'open sesame',
      cipher: 'aes256-ctr',
      rounds: 1,
    });
    const server = await start({ publicKey: key.public });
    const withPassphrase = (passphrase: string) =>
      server.settings({
        passwordFile: undefined,
        privateKeyFile: fileWith(key.private.replaceAll('\n', '\r\n')),
        passphraseFile: fileWith(`${passphrase}\r\n`),
      });
    const error = await failure(connect(withPassphrase('wrong')));
    expect(error.message).toContain('cannot use the privateKeyFile');
    expect(error).not.toBeInstanceOf(LoginRefused);
    expect(server.logins).toEqual([]);
    expect(await (await connect(withPassphrase('open sesame'))).inbox.list()).toEqual([]);
  });

  test('a new key is used at the next log-in, with no restart', async () => {
    const key = generateKey();
    const server = await start({ publicKey: key.publicKey });
    const privateKeyFile = fileWith(generateKey().privateKey);
    const transport = transportFor(server.settings({ passwordFile: undefined, privateKeyFile }));
    await expect(transport.connect()).rejects.toBeInstanceOf(LoginRefused);
    fs.writeFileSync(privateKeyFile, key.privateKey);
    expect(await (await transport.connect()).inbox.list()).toEqual([]);
  });

  test('an unknown key is a refusal', async () => {
    const server = await start({ publicKey: generateKey().publicKey });
    const privateKeyFile = fileWith(generateKey().privateKey);
    await expect(
      connect(server.settings({ passwordFile: undefined, privateKeyFile })),
    ).rejects.toThrow(new LoginRefused(`127.0.0.1:${server.port} refused the key of ${USERNAME}`));
  });

  test('a missing or empty secret file is an ordinary error, and costs no try', async () => {
    const server = await start();
    for (const passwordFile of [path.join(scratch(), 'missing'), fileWith('\r\n')]) {
      const error = await failure(connect(server.settings({ passwordFile })));
      expect(describeError(error)).toContain(passwordFile);
      expect(error).not.toBeInstanceOf(LoginRefused);
    }
    expect(server.logins).toEqual([]);
  });

  test('a wrong password is tried once though two methods take it, and is in no error', async () => {
    const server = await start();
    server.login = (request) => request.reject(['password', 'keyboard-interactive']);
    const error = await failure(connect(server.settings()));
    expect(error).toBeInstanceOf(LoginRefused);
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain(PASSWORD);
    expect(server.logins).toEqual(['none', 'password']);
  });

  test('the password works where only keyboard-interactive is offered', async () => {
    const server = await start();
    server.login = (request) => {
      if (request.method !== 'keyboard-interactive')
        return request.reject(['keyboard-interactive']);
      request.prompt([{ prompt: 'Password: ', echo: false }], ([answer]) =>
        answer === PASSWORD ? request.prompt([], () => request.accept()) : request.reject(),
      );
    };
    expect(await (await connect(server.settings())).inbox.list()).toEqual([]);
  });

  test('a second prompt is not answered', async () => {
    const server = await start();
    const answers = [];
    server.login = (request) => {
      if (request.method !== 'keyboard-interactive')
        return request.reject(['keyboard-interactive']);
      const ask = () =>
        request.prompt(
          'Password: ',
          (given) => Array.isArray(given) && answers.push(given) && ask(),
        );
      ask();
    };
    await expect(connect(server.settings())).rejects.toBeInstanceOf(LoginRefused);
    expect(answers).toEqual([[PASSWORD]]);
  });

  test('an expired password is a refusal', async () => {
    const server = await start();
    server.login = (request) =>
      request.method === 'password'
        ? request.requestChange('Expired', () => {})
        : request.reject(['password']);
    const error = await failure(connect(server.settings()));
    expect(error).toBeInstanceOf(LoginRefused);
    expect(error.message).toContain('the password has expired');
  });

  test('a server that takes no password refuses nothing', async () => {
    const server = await start();
    server.login = (request) => request.reject(['publickey']);
    const error = await failure(connect(server.settings()));
    expect(error.message).toContain('(it offers publickey)');
    expect(error).not.toBeInstanceOf(LoginRefused);
  });

  test('the stamp follows the secret, not its file, and is of no use without the spool', async () => {
    const server = await start();
    const transport = transportFor(server.settings());
    const first = await transport.stamp();
    fs.rmSync(server.passwordFile);
    fs.writeFileSync(server.passwordFile, PASSWORD);
    const restarted = transportFor(server.settings(), { spoolDir: transport.spoolDir });
    expect(await restarted.stamp()).toBe(first);
    expect(await transportFor(server.settings()).stamp()).not.toBe(first);
    fs.writeFileSync(server.passwordFile, 'another');
    expect(await transport.stamp()).not.toBe(first);
  });
});

describe('host keys', () => {
  test.each([
    ['another key is pinned', [generateKey().fingerprint], 'is not the pinned one'],
    ['none is pinned', undefined, 'no host key is pinned'],
  ])('where %s, nothing is sent and the fingerprint is shown', async (_case, hostKey, cause) => {
    const server = await start();
    const error = await failure(connect(server.settings({ hostKey })));
    expect(error.message).toContain(cause);
    expect(error.message).toContain(`set hostKey: ${server.fingerprint}`);
    expect(error).not.toBeInstanceOf(LoginRefused);
    expect(server.logins).toEqual([]);
  });

  test('any of several pinned keys will do', async () => {
    const server = await start();
    await connect(server.settings({ hostKey: [generateKey().fingerprint, server.fingerprint] }));
    expect(server.logins).toContain('password');
  });

  test('a key in known_hosts is accepted until it is revoked, even if also pinned', async () => {
    const server = await start();
    const entry = `[127.0.0.1]:${server.port} ${server.hostKey.publicKey}\r\n`;
    const revoked = fileWith(`${entry}@revoked * ${server.hostKey.publicKey}`);
    await expect(connect(server.settings({ knownHostsFile: revoked }))).rejects.toThrow('revoked');
    expect(server.logins).toEqual([]);
    await connect(server.settings({ hostKey: undefined, knownHostsFile: fileWith(entry) }));
  });

  const salt = Buffer.alloc(20, 7);
  const hashed = (name: string) =>
    `|1|${salt.toString('base64')}|${createHmac('sha1', salt).update(name).digest('base64')}`;
  const key = generateKey();

  test.each([
    ['mft.example.edu', 22, true],
    ['other.example.edu,MFT.example.edu', 22, true],
    ['mft.example.edu', 2222, false],
    ['[mft.example.edu]:2222', 2222, true],
    ['[mft.example.edu]:2222', 22, false],
    ['*.example.edu', 22, true],
    ['*.example.edu,!mft.*', 22, false],
    ['#mft.example.edu,*', 22, false],
    ['@cert-authority *.example.edu', 22, false],
    [hashed('mft.example.edu'), 22, true],
    [hashed('[mft.example.edu]:2222'), 2222, true],
    [hashed('other.example.edu'), 22, false],
  ])('the known_hosts entry %s on port %i: trusted is %s', async (hosts, port, trusted) => {
    const knownHostsFile = fileWith(`# comment\n\n${hosts} ${key.publicKey}\n`);
    const settings = { host: 'mft.example.edu', port, knownHostsFile } as never;
    const { pinned } = await loadHostTrust(settings, undefined);
    expect(pinned.has(key.fingerprint)).toBe(trusted);
  });
});

test('the SSH libraries are not loaded until a connection is made', () => {
  const index = path.join(__dirname, '..', '..', 'dist', 'transport', 'transports.js');
  const script = `require(process.argv[1]).createTransport({ type: 'sftp' }, {});
    console.log(Object.keys(require.cache).filter((file) => /node_modules.ssh2/.test(file)))`;
  expect(execFileSync(process.execPath, ['-e', script, index], { encoding: 'utf8' })).toBe('[]\n');
});
