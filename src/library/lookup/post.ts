import { once } from 'node:events';
import http, { type ClientRequest, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { errorCode } from '../../system/errors.js';
import type { Endpoint } from './endpoint.js';
import { LookupError } from './error.js';

export interface HttpReply {
  readonly status: number;
  readonly body: Buffer;
}

const CLOSED = /^(ECONNRESET|EPIPE)$/;

/** What the codes of Node's errors mean. The first that matches is used. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^ECONNREFUSED$/, 'nothing listens at that host and port'],
  [/^(ENOTFOUND|EAI_)/, "the host's name was not found"],
  [/ALERT/, 'the server refused the TLS connection; check the client certificate'],
  [/ALTNAME/, "the server's certificate is for another host"],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID)$/, "the server's certificate is not valid today"],
  [/CERT|SIGNATURE/, "the server's certificate is not trusted; give a CA file that has its issuer"],
  [/^(EPROTO$|ERR_SSL_)/, 'TLS failed; check the port and the client certificate'],
  [CLOSED, 'the server closed the connection before it had answered in full'],
  [/^HPE_/, 'the reply is not valid HTTP'],
];

/** Plain HTTP must not leave the machine, whatever a name server says of `localhost`. */
const toLoopback: LookupFunction = (_host, _options, found) => {
  const addresses = [
    { address: '127.0.0.1', family: 4 },
    { address: '::1', family: 6 },
  ];
  process.nextTick(found, null, addresses);
};

/** Posts once, on a connection of its own, and follows no redirect. Throws a LookupError. */
export async function post(
  endpoint: Endpoint,
  body: string,
  mostBytes: number,
): Promise<HttpReply> {
  const { timeoutSeconds, signal } = endpoint;
  signal?.throwIfAborted();
  const request = open(endpoint);
  // Not the socket's timeout, which starts again with each byte of a reply that trickles.
  const stop = new AbortController();
  const abort = (): void => {
    stop.abort();
    request.destroy();
  };
  const timer = setTimeout(abort, timeoutSeconds * 1000);
  signal?.addEventListener('abort', abort);
  // After the headers, a broken connection is an error of both the request and the response.
  request.on('error', () => {});
  try {
    request.end(body);
    const [response] = (await once(request, 'response', stop)) as [IncomingMessage];
    const reply = { status: response.statusCode ?? 0, body: await read(response, mostBytes) };
    // A reply with no stated length seems to end well when its connection is destroyed.
    stop.signal.throwIfAborted();
    return reply;
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof LookupError) throw error;
    if (!stop.signal.aborted) throw connectionError(errorCode(error) ?? 'no code', endpoint);
    throw new LookupError('timeout', `the call did not end within ${timeoutSeconds} s`);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    request.destroy();
  }
}

function open({ url, headers, secureContext }: Endpoint): ClientRequest {
  const options = { method: 'POST', headers, agent: false, autoSelectFamily: true };
  if (!secureContext) return http.request(url, { ...options, lookup: toLoopback });
  // Stated, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn the check off.
  const tls = { secureContext, rejectUnauthorized: true };
  return https.request(url, { ...options, ...tls });
}

async function read(response: AsyncIterable<Buffer>, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response) {
    bytes += chunk.length;
    if (bytes > mostBytes) {
      throw new LookupError('reply', `the reply is longer than ${mostBytes} bytes`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function connectionError(code: string, { secureContext }: Endpoint): LookupError {
  const cause = CAUSES.find(([codes]) => codes.test(code))?.[1] ?? 'the connection failed';
  const hint =
    secureContext && CLOSED.test(code) ? '; it may not accept the client certificate' : '';
  return new LookupError('connection', `${cause} (${code})${hint}`);
}
