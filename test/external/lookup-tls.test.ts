import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { TLSSocket } from 'node:tls';
import { lookup } from '../../src/index.js';
import { PERSON, envelope, response, startEsb } from '../support/esb.js';
import { parseLines, saigd } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';

const dir = scratch();
const file = (name: string) => path.join(dir, name);
const read = (name: string) => readFileSync(file(name), 'utf8');
const openssl = (args: string) =>
  execFileSync('openssl', args.trim().split(' '), { cwd: dir, stdio: 'pipe' });

function certify(name: string, ca?: string, host = 'IP:127.0.0.1') {
  const signer = ca ? `-CA ${ca}.crt -CAkey ${ca}.key -addext subjectAltName=${host}` : '';
  const key = `-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${name}.key`;
  openssl(`req -x509 -days 2 ${key} -out ${name}.crt -subj /CN=${name} ${signer}`);
}

beforeAll(() => {
  certify('ca');
  certify('stranger');
  certify('server', 'ca');
  certify('elsewhere', 'ca', 'DNS:esb.example');
  certify('school', 'ca');
  writeFileSync(file('passphrase'), 'open sesame\n');
  openssl('pkey -in school.key -aes256 -passout file:passphrase -out locked.key');
  writeFileSync(file('both.pem'), `\ufeff${read('school.key')}${read('school.crt')}`);
  writeFileSync(file('headers'), 'X-Site: 7\n');
});

/** It demands a client certificate from the CA, and notes whose it was. */
async function start(name = 'server') {
  const clients = [];
  const tls = { cert: read(`${name}.crt`), key: read(`${name}.key`), ca: read('ca.crt') };
  const esb = await startEsb(
    (reply) => {
      clients.push((reply.socket as TLSSocket).getPeerCertificate().subject.CN);
      reply.end(envelope(response()));
    },
    { ...tls, requestCert: true },
  );
  return { ...esb, clients };
}

const USUAL = { caFile: 'ca.crt', certFile: 'school.crt', keyFile: 'school.key' };

function call(url: string, names: object) {
  const files = Object.entries({ ...USUAL, ...names }).map(([key, name]) => [
    key,
    name && file(name),
  ]);
  return lookup('loans', PERSON, { url, ...Object.fromEntries(files) });
}

test.each([
  ['a certificate and its key', {}],
  ['both in one file', { certFile: 'both.pem', keyFile: undefined }],
  ['an encrypted key', { keyFile: 'locked.key', passphraseFile: 'passphrase' }],
])('the server knows the client by %s', async (_, names) => {
  const { url, clients } = await start();
  expect((await call(url, names)).records).toHaveLength(2);
  expect(clients).toEqual(['school']);
});

test.each([
  ['server', { caFile: undefined }, "the server's certificate is not trusted"],
  ['server', { caFile: 'stranger.crt' }, "the server's certificate is not trusted"],
  ['elsewhere', {}, "the server's certificate is for another host"],
  ['server', { certFile: undefined, keyFile: undefined }, 'client certificate'],
  ['server', { certFile: 'stranger.crt', keyFile: 'stranger.key' }, 'client certificate'],
  ['server', { keyFile: 'stranger.key' }, 'the key does not belong'],
  ['server', { keyFile: undefined }, 'there is no private key'],
  ['server', { keyFile: 'locked.key' }, 'its passphrase is missing or wrong'],
  ['server', { keyFile: 'locked.key', passphraseFile: 'headers' }, 'missing or wrong'],
])('%s gets no request with %p', async (server, names, message) => {
  const { url, calls } = await start(server);
  await expect(call(url, names)).rejects.toThrow(message);
  expect(calls).toEqual([]);
});

test('the command takes each file, and checks the server whatever the environment says', async () => {
  const { url, calls } = await start();
  const files = '--cert school.crt --key locked.key --passphrase-file passphrase --headers headers';
  const args = `lookup loans --url ${url} --action urn:a ${files}`.split(' ');
  const env = { NODE_TLS_REJECT_UNAUTHORIZED: '0' };
  const options = { input: JSON.stringify(PERSON), cwd: dir, env };

  expect(await saigd(args, options)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not trusted'),
  });
  expect(calls).toEqual([]);

  const { code, stdout } = await saigd([...args, '--ca', 'ca.crt'], options);
  expect(code).toBe(0);
  expect(parseLines(stdout)).toMatchObject([{ _record: 'response' }, { opb: '4100.00' }]);
  expect(calls[0].request.headers).toMatchObject({
    'x-site': '7',
    'content-type': expect.stringContaining('action="urn:a"'),
  });
});
