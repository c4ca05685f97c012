import { writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { EncodeError, LookupError, UsageError, lookup } from '../../src/index.js';
import { checkUrl } from '../../src/library/lookup/url.js';
import { PERSON, envelope, fault, response, startEsb } from '../support/esb.js';
import { scratch } from '../support/scratch.js';

const SECRETS = /900112222|sample|s3cret|2000/i;
const answering = (body = envelope(response())) => startEsb((reply) => reply.end(body));
const errorOf = (call: Promise<unknown>) => call.catch((error) => error);
/** All that a logger could print of an error, but for the paths in its stack. */
const printed = (error) =>
  inspect(error, { depth: 9 }).replace(/^ +at .*/gm, '') + JSON.stringify(error);

function fileOf(content: string | Buffer) {
  const file = path.join(scratch(), 'file');
  writeFileSync(file, content);
  return file;
}

describe('the request', () => {
  test.each([
    ['loans', 'http://fsa.ed.gov/nslds'],
    ['teach', 'http://fsa.ed.gov/nslds/teach'],
  ] as const)("for %s is as the ESB's schema has it", async (kind, namespace) => {
    const { url, calls } = await answering(envelope(response(PERSON.ssn, 'N')));
    await lookup(kind, PERSON, { url });
    const [{ request, body }] = calls;
    expect(body).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>' +
        '<env:Envelope xmlns:env="http://www.w3.org/2003/05/soap-envelope"><env:Body>' +
        `<BORROWERREQUEST xmlns="${namespace}"><SSN>900112222</SSN>` +
        '<DATEOFBIRTH>2000-02-29</DATEOFBIRTH>' +
        '<FIRSTTWOCHARSOFLASTNAME>SA</FIRSTTWOCHARSOFLASTNAME>' +
        '</BORROWERREQUEST></env:Body></env:Envelope>',
    );
    expect(request).toMatchObject({ method: 'POST', url: '/nslds' });
    expect(request.headers).toMatchObject({
      'content-type': 'application/soap+xml; charset=utf-8',
      'content-length': String(body.length),
    });
  });

  test('carries the action, the query, and headers from a file that Windows saved', async () => {
    const { url, calls } = await answering();
    const text = '\ufeffAuthorization: Bearer a:b \r\n\r\n# a note\r\nX-Site:7\r\n';
    await lookup('loans', PERSON, {
      url: `${url.replace('127.0.0.1', 'localhost')}?v=2`,
      action: 'urn:DirectLoanLookup',
      headersFile: fileOf(Buffer.from(text, 'utf16le')),
    });
    expect(calls[0].request.url).toBe('/nslds?v=2');
    expect(calls[0].request.headers).toMatchObject({
      'content-type': 'application/soap+xml; charset=utf-8; action="urn:DirectLoanLookup"',
      authorization: 'Bearer a:b',
      'x-site': '7',
    });
  });

  test.each([
    [{ last_name: ' núñez' }, '>NU<'],
    [{ last_name: 'O' }, '>O<'],
    [{ last_name: "O'Sample" }, '>OS<'],
    [{ last_name: 'd’Ample' }, '>DA<'],
    [{ last_name: 'ʻAmple' }, '>AM<'],
    [{ last_name: 'A - Sample' }, '>AS<'],
    [{ last_name: null }, '>NL<'],
    [{ ssn: '900-11-2222' }, '>900112222<'],
  ])('with %j has %s', async (given, sent) => {
    const { url, calls } = await answering(envelope(response(PERSON.ssn, 'N')));
    await lookup('teach', { ...PERSON, ...given }, { url });
    expect(calls[0].body).toContain(sent);
  });

  test.each([
    [{ ssn: '90011222' }, 'ssn: must be 9 digits'],
    [{ ssn: '900112222</SSN>' }, 'ssn: must be 9 digits'],
    [{ ssn: undefined }, 'ssn: is required'],
    [{ date_of_birth: '2001-02-29' }, 'date_of_birth: '],
    [{ date_of_birth: null }, 'date_of_birth: is required'],
    [{ last_name: null }, 'last_name: is required'],
    [{ last_name: 'Øample' }, 'last_name: does not start with two letters'],
    [{ last_name: 'S<mple' }, 'last_name: does not start with two letters'],
    [{ last_name: '-' }, 'last_name: does not start with two letters'],
    [{ lastname: 'Sample' }, 'lastname: not a field'],
    [{ _record: 'response' }, '_record: must be request'],
  ])('with %j is refused, and not sent', async (given, message) => {
    const { url, calls } = await answering();
    const error = await errorOf(lookup('loans', { ...PERSON, ...given }, { url }));
    expect(error).toBeInstanceOf(EncodeError);
    expect(error.message).toContain(message);
    expect(printed(error)).not.toMatch(SECRETS);
    expect(calls).toEqual([]);
  });
});

describe('the URL check', () => {
  test.each([
    'https://esb.example/nslds?key=1',
    'http://localhost:8080/',
    'http://127.8.9.10/',
    'http://[::1]:8080/',
  ])('allows %s', (url) => expect(checkUrl(url).href).toBe(url));

  test.each([
    ['http://esb.example/?key=s3cret', 'plain HTTP'],
    ['http://192.0.2.1/', 'plain HTTP'],
    ['http://0.0.0.0/', 'plain HTTP'],
    ['http://[2001:db8::1]/', 'plain HTTP'],
    ['http://127.0.0.1.example/', 'plain HTTP'],
    ['http://localhost.example/', 'plain HTTP'],
    ['http://localhost@esb.example/', 'no user name or password'],
    ['https://me:s3cret@esb.example/', 'no user name or password'],
    ['ftp://esb.example/', 'start with https://'],
    ['esb.example/?key=s3cret', 'start with https://'],
  ])('refuses %s', async (url, message) => {
    const error = await errorOf((async () => checkUrl(url))());
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(message);
    expect(printed(error)).not.toMatch(SECRETS);
  });
});

test('wrong options are refused before any call, and no secret is quoted', async () => {
  const { url, calls } = await answering();
  const secure = url.replace('http', 'https');
  for (const [options, message] of [
    [{ headersFile: fileOf('A: 1\nBearer s3cret') }, 'line 2 of the headers file must be'],
    [{ headersFile: fileOf('A: “s3cret”') }, 'in ASCII'],
    [{ headersFile: fileOf('A:') }, 'must be "Name: value"'],
    [{ headersFile: fileOf('A: s3cret\na: 2') }, 'repeats the name'],
    [{ headersFile: fileOf('Content-Length: 1') }, 'only saigd may set'],
    [{ headersFile: 'Authorization: s3cret' }, 'cannot read the headers file (ENOENT)'],
    [{ action: 'a"b' }, 'must be a URI'],
    [{ timeoutSeconds: 0 }, 'the timeout must be'],
    [{ timeoutSeconds: NaN }, 'the timeout must be'],
    [{ caFile: fileOf('') }, 'needs a URL that starts with https://'],
    [{ url: secure, caFile: fileOf('s3cret') }, 'the CA file holds no certificate'],
    [{ url: secure, certFile: fileOf('') }, 'the certificate file holds no certificate'],
    [{ url: secure, keyFile: fileOf('s3cret') }, 'needs a certificate file too'],
  ] as const) {
    const error = await errorOf(lookup('loans', PERSON, { url, ...options }));
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(message);
    expect(printed(error)).not.toMatch(SECRETS);
  }
  expect(calls).toEqual([]);
});

describe('the reply', () => {
  test('gives its records', async () => {
    const { url } = await answering(envelope(`IA0000PS${response()}`));
    expect(await lookup('loans', PERSON, { url })).toMatchObject({
      records: [
        { _record: 'response', ssn: '900112222', reason_status: 'O' },
        { _record: 'loan', response_ssn: '900112222', loan_sequence_number: 1, opb: '4100.00' },
      ],
      warnings: [],
    });
  });

  test("may give the SSN as the schema's int, without its leading zeros", async () => {
    const { url } = await answering(envelope(response('112222', 'N')));
    const { records } = await lookup('loans', { ...PERSON, ssn: '000112222' }, { url });
    expect(records).toMatchObject([{ ssn: '000112222', reason_status: 'N' }]);
  });

  test('has a warning if NSLDS left loans out', async () => {
    const { url } = await answering(envelope(response(PERSON.ssn, 'OM')));
    const { warnings } = await lookup('loans', PERSON, { url });
    expect(warnings).toMatchObject([{ field: 'reason_status' }]);
  });

  const good = envelope(response());
  const forever = (piece: string, headers = {}) => {
    return (reply: ServerResponse) => {
      reply.writeHead(200, headers);
      const timer = setInterval(() => reply.write(piece), 10);
      reply.on('close', () => clearInterval(timer));
    };
  };
  const cut = (reply: ServerResponse) =>
    reply.writeHead(200, { 'content-length': 9999 }).write(good, () => reply.destroy());

  test.each<[string, string, (reply: ServerResponse) => unknown]>([
    ['http', '401 Unauthorized', (reply) => reply.writeHead(401, 's3cret').end('900112222')],
    ['http', '500 Internal Server Error', (reply) => reply.writeHead(500).end(good)],
    ['http', 'no redirect', (reply) => reply.writeHead(307, { location: '/?s3cret' }).end()],
    ['fault', 'SOAP fault (Sender)', (reply) => reply.end(fault('900112222'))],
    ['fault', 'SOAP fault', (reply) => reply.end(fault('').replace('Sender', 'Sample'))],
    ['system-error', '(S)', (reply) => reply.end(envelope(response(PERSON.ssn, 'S')))],
    ['reply', 'another SSN', (reply) => reply.end(envelope(response('900113333')))],
    ['reply', 'or date of birth', (reply) => reply.end(good.replace('02/29', '02/28'))],
    ['reply', 'repeat the SSN', (reply) => reply.end(envelope(response('900-11-3333')))],
    ['reply', 'no status', (reply) => reply.end(envelope('<XML><NSLDS/></XML>'))],
    ['reply', 'exactly one response', (reply) => reply.end(good + good)],
    ['reply', 'cannot be read', (reply) => reply.end()],
    ['reply', 'cannot be read', (reply) => reply.end('<html><Sample>900112222</html>')],
    ['reply', 'cannot be read', (reply) => reply.end(gzipSync(good))],
    ['reply', 'opb', (reply) => reply.end(good.replace('4100.00', 'Sample'))],
    ['reply', 'longer than 1000000 bytes', forever(' '.repeat(300_000))],
    ['connection', 'closed the connection', (reply) => reply.destroy()],
    ['connection', 'closed the connection', cut],
    ['connection', 'not valid HTTP', (reply) => reply.socket.end('900112222 s3cret\r\n\r\n')],
  ])('%# fails as %s, with "%s", after one call', async (failure, message, answer) => {
    const { url, calls } = await startEsb(answer);
    const error = await errorOf(lookup('loans', PERSON, { url: `${url}?key=s3cret` }));
    expect(error).toBeInstanceOf(LookupError);
    expect(error).toMatchObject({ failure, message: expect.stringContaining(message) });
    expect(printed(error)).not.toMatch(SECRETS);
    expect(calls).toHaveLength(1);
  });

  test("keeps a fault's text for a caller that asks for it", async () => {
    const { url } = await startEsb((reply, body) =>
      reply.writeHead(400).end(fault('No Sample', `<![CDATA[${body}]]>`)),
    );
    const error = await errorOf(lookup('teach', PERSON, { url }));
    expect(error.fault).toEqual({
      code: 'Sender',
      subcode: 'esb:Invalid',
      reason: 'No Sample',
      detail: expect.stringContaining('<SSN>900112222</SSN>'),
    });
    expect(printed(error)).not.toMatch(SECRETS);
  });

  test.each<[string, (reply: ServerResponse) => unknown]>([
    ['never comes', () => {}],
    ['trickles', forever(' ')],
    [
      'has no length and never ends',
      (reply) => reply.socket.write(`HTTP/1.0 200 OK\r\n\r\n${good}`),
    ],
  ])('times out if it %s', async (_, answer) => {
    const { url } = await startEsb(answer);
    await expect(lookup('loans', PERSON, { url, timeoutSeconds: 0.3 })).rejects.toMatchObject({
      failure: 'timeout',
      message: 'the call did not end within 0.3 s',
    });
  });

  test('is not waited for once the signal aborts', async () => {
    const stop = new AbortController();
    const { url } = await startEsb(() => stop.abort('enough'));
    await expect(lookup('loans', PERSON, { url, signal: stop.signal })).rejects.toBe('enough');
  });
});
