import { Server } from 'node:net';
import { listenSchema } from '../../src/config/listen.js';
import { paced } from '../../src/daemon/paced.js';
import { hostNameIn } from '../../src/system/host-name.js';
import { TestSite } from '../support/site.js';
import { ask, serve } from './serve.js';

const listening = (listen) => serve(new TestSite({}, { listen: { port: 0, ...listen } }));

afterEach(() => jest.restoreAllMocks());

test('the page answers only to its names, and scrapers to any', async () => {
  const { url } = await listening({ hostNames: ['Saigd.example.edu', '2001:DB8:0::1'] });
  const expected = {
    'localhost:1': 200,
    '[::1]:9724': 200,
    'SAIGD.example.edu.:443': 200,
    '[2001:db8::1]': 200,
    'other.example': 421,
    'localhost.other.example': 421,
    'other.example@localhost': 421,
    'saigd.example.edu.other.example': 421,
  };
  const statuses = {};
  for (const host of Object.keys(expected))
    statuses[host] = (await ask(url, { headers: { host } })).status;
  expect(statuses).toEqual(expected);

  const headers = { host: 'other.example', 'x-forwarded-host': 'localhost' };
  expect((await ask(url, { headers })).status).toBe(421);
  for (const route of ['metrics', 'healthz?probe=1'])
    expect((await ask(url + route, { headers, method: 'POST' })).status).toBe(200);
});

test('it is read-only, forbids scripts and frames, and is not cached', async () => {
  const { url } = await listening({});
  expect(await ask(url, { method: 'HEAD' })).toMatchObject({
    status: 200,
    body: '',
    headers: {
      'content-security-policy': expect.stringMatching(
        /^default-src 'none'; style-src 'sha256-[^ ]+';.* frame-ancestors 'none'$/,
      ),
      'cache-control': 'no-store',
    },
  });
  expect(await ask(url, { method: 'POST' })).toMatchObject({
    status: 405,
    headers: { allow: 'GET, HEAD' },
  });
  expect((await ask(`${url}batch/1`)).status).toBe(404);
});

test.each([
  ['127.0.0.1', { page: false }, 404],
  ['::1', {}, 200],
  ['0.0.0.0', {}, 404],
  ['::', {}, 404],
  ['192.0.2.7', {}, 404],
  ['0.0.0.0', { page: true }, 200],
])('on %s with %j, / gives %d', async (address, listen, status) => {
  // The server stays on loopback, and only says that it is elsewhere.
  const real = Server.prototype.address;
  jest.spyOn(Server.prototype, 'address').mockImplementation(function () {
    return { ...real.call(this), address };
  });
  const { url } = await listening(listen);
  expect([(await ask(url)).status, (await ask(`${url}healthz`)).status]).toEqual([status, 200]);
});

test('a ledger that cannot be read gives 503, and no cause', async () => {
  const { url, ledger } = await listening({});
  jest.spyOn(ledger.reports, 'latest').mockRejectedValueOnce(new Error('secret'));
  expect(await ask(url)).toMatchObject({ status: 503, body: expect.not.stringMatching(/secret/) });
  expect((await ask(url)).status).toBe(200);
});

test.each(['https://saigd.example.edu', '*.example.edu', 'a b', 'example.edu/saigd'])(
  '%s is refused as a host name',
  (name) => {
    expect(hostNameIn(name)).toBeUndefined();
    expect(() => listenSchema.parse({ hostNames: name })).toThrow('must be a host name');
  },
);

test('a flood shares one run, and no one gets a run that began before the call', async () => {
  let [runs, late] = [0, []];
  const run = paced(async () => {
    if (++runs === 1) late = Array.from({ length: 100 }, run);
    return runs;
  });
  expect(new Set(await Promise.all(Array.from({ length: 100 }, run)))).toEqual(new Set([1]));
  expect(new Set(await Promise.all(late))).toEqual(new Set([2]));
});
