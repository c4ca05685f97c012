import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface Office {
  readonly url: string;
  /** The messages that have come since the last call. */
  take(): string[];
  close(): void;
}

/** A webhook on loopback, in place of the aid office's email. */
export async function startOffice(): Promise<Office> {
  const messages: string[] = [];
  const server = createServer((request, response) => {
    json(request).then(
      (body) => {
        const { subject, text } = body as { subject: string; text: string };
        messages.push(`${subject}\n\n${text}`);
        response.end();
      },
      () => response.writeHead(400).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    take: () => messages.splice(0),
    close: () => server.close().closeAllConnections(),
  };
}
