import { once } from 'node:events';
import { type IncomingMessage, type OutgoingHttpHeaders, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Listen } from '../config/listen.js';
import { statusOf } from '../operate/status.js';
import type { Context } from '../step/context.js';
import { addressWithPort, hostNameIn } from '../system/host-name.js';
import { Metrics } from './metrics.js';
import { paced } from './paced.js';
import { PAGE_HEADERS, renderPage } from './page/page.js';

/** Leaves the daemon file descriptors for its own work. */
const MOST_CONNECTIONS = 500;
const LOOPBACK_ADDRESS = /^((::ffff:)?127\.|::1$)/;
const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '::1'];

export interface Listener {
  /** Such as `http://127.0.0.1:9724/`. */
  readonly url: string;
  close(): void;
}

interface Reply {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly body: string | Buffer;
}

/** Serves the status page, `/metrics` and `/healthz`. It changes nothing. */
export async function startListener(listen: Listen, current: () => Context): Promise<Listener> {
  const metrics = new Metrics();
  current().log.listen(metrics.hear);
  const server = createServer();
  server.maxConnections = MOST_CONNECTIONS;
  await once(server.listen({ host: listen.host, port: listen.port }), 'listening');
  const { address, port } = server.address() as AddressInfo;

  const hasPage = listen.page ?? LOOPBACK_ADDRESS.test(address);
  const routes = new Map<string | undefined, (request: IncomingMessage) => Promise<Reply>>([
    ['/', hasPage ? pageRoute(listen, current) : () => Promise.resolve(PAGE_IS_OFF)],
    ['/metrics', paced(() => metricsReply(metrics, current()))],
    ['/healthz', paced(() => healthReply(current()))],
  ]);
  server.on('request', (request, response) => {
    const reply = routes.get(request.url?.split('?')[0])?.(request) ?? Promise.resolve(NOT_FOUND);
    void reply
      .catch(() => plain(503, 'the ledger or dataDir cannot be read'))
      .then(({ status, headers, body }) => response.writeHead(status, headers).end(body));
  });

  const place = addressWithPort(listen.host, port);
  const served = `${hasPage ? 'the status page, ' : ''}/metrics and /healthz`;
  current().log.event('listener.started', `serving ${served} on ${place}`, { port });
  return { url: `http://${place}/`, close: () => server.close().closeAllConnections() };
}

const NOT_FOUND = plain(404, 'try /, /metrics or /healthz');
const PAGE_IS_OFF = plain(404, 'the status page is off (listen.page); try /metrics or /healthz');

/**
 * Any web site can point a name of its own at this address, and have a visitor's browser read the
 * page for it. That request bears the site's name, so only known names are answered.
 */
function pageRoute(
  { host, hostNames }: Listen,
  current: () => Context,
): (request: IncomingMessage) => Promise<Reply> {
  const known = [...LOOPBACK_NAMES, host, ...hostNames].flatMap((name) => hostNameIn(name) ?? []);
  const render = paced(async () => Buffer.from(await renderPage(current())));
  return async ({ method, headers }) => {
    if (!known.includes(hostNameIn(headers.host ?? '') ?? ''))
      return plain(
        421,
        'the status page is not served under this name; add it to listen.hostNames',
      );
    if (method !== 'GET' && method !== 'HEAD')
      return plain(405, 'the status page is read-only', { allow: 'GET, HEAD' });
    return { status: 200, headers: PAGE_HEADERS, body: await render() };
  };
}

async function metricsReply(metrics: Metrics, context: Context): Promise<Reply> {
  const { ledger, settings, archive, now } = context;
  const statuses = await statusOf(ledger, settings, now());
  const body = await metrics.render(statuses, await archive.freeBytes());
  return { status: 200, headers: { 'content-type': metrics.contentType }, body };
}

async function healthReply({ ledger, settings, now }: Context): Promise<Reply> {
  const statuses = await statusOf(ledger, settings, now());
  const healthy = statuses.every(({ state }) => state !== 'failing' && state !== 'login-refused');
  const mailboxes = Object.fromEntries(statuses.map(({ mailbox, state }) => [mailbox, state]));
  return {
    status: healthy ? 200 : 503,
    headers: { 'content-type': 'application/json' },
    body: `${JSON.stringify({ status: healthy ? 'ok' : 'failing', mailboxes })}\n`,
  };
}

function plain(status: number, line: string, headers: OutgoingHttpHeaders = {}): Reply {
  return { status, headers: { 'content-type': 'text/plain', ...headers }, body: `${line}\n` };
}
