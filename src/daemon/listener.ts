import { once } from 'node:events';
import { type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { statusOf } from '../operate/status.js';
import type { Context } from '../step/context.js';
import { Metrics } from './metrics.js';

export interface Listener {
  close(): void;
}

/** Serves `/metrics` and `/healthz`. It changes nothing, and shows nothing from any file. */
export async function startListener(
  address: { host: string; port: number },
  current: () => Context,
): Promise<Listener> {
  const metrics = new Metrics();
  current().log.listen(metrics.hear);

  async function answer(route: string | undefined, response: ServerResponse): Promise<void> {
    if (route !== '/metrics' && route !== '/healthz')
      return void response.writeHead(404).end('try /metrics or /healthz\n');
    const { ledger, settings, archive, now } = current();
    const statuses = await statusOf(ledger, settings, now());
    if (route === '/metrics') {
      const text = await metrics.render(statuses, await archive.freeBytes());
      return void response.writeHead(200, { 'content-type': metrics.contentType }).end(text);
    }
    const healthy = statuses.every(({ state }) => state !== 'failing' && state !== 'login-refused');
    const mailboxes = Object.fromEntries(statuses.map(({ mailbox, state }) => [mailbox, state]));
    response.writeHead(healthy ? 200 : 503, { 'content-type': 'application/json' });
    response.end(`${JSON.stringify({ status: healthy ? 'ok' : 'failing', mailboxes })}\n`);
  }

  const server = createServer((request, response) => {
    answer(request.url?.split('?')[0], response).catch(() =>
      response.writeHead(503).end('the ledger or dataDir cannot be read\n'),
    );
  });
  await once(server.listen(address), 'listening');
  const { port } = server.address() as AddressInfo;
  current().log.event(
    'listener.started',
    `serving /metrics and /healthz on ${address.host}:${port}`,
    { port },
  );
  return { close: () => server.close().closeAllConnections() };
}
